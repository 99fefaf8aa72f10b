package org.keycell.shipped;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/**
 * Runs the tests of typed tables again, in a JVM that has Spark 3.5 in place of the embedded one.
 */
@Tag("slow")
class OldestSparkIT {
  @Test
  void typedTablesAreReadAlike() throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    entry.matches(".*(/test-classes|junit|opentest4j|assertj|byte-buddy|duckdb).*"))
            .collect(
                joining(
                    File.pathSeparator, Keycell.OLDEST_SPARK + "/jars/*:" + Keycell.JAR + ":", ""));
    ProcessBuilder tests =
        Keycell.process(
            Keycell.JAVA,
            Keycell.JVM_OPTIONS,
            Keycell.SHORT_LIVED,
            "-cp",
            classPath,
            OldestSparkIT.class.getName());
    assertThat(Keycell.finish(tests).expect(0).out())
        .containsPattern("Spark 3\\.5\\S*: [1-9]\\d+ passed");
  }

  public static void main(String[] args) {
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(
                    DiscoverySelectors.selectClass(TypedTablesIT.class),
                    DiscoverySelectors.selectClass(SessionIT.class),
                    DiscoverySelectors.selectClass(FaultsIT.class))
                .build(),
            results);
    results.getSummary().printFailuresTo(new PrintWriter(System.out, true), 8);
    System.out.println(
        "Spark "
            + HostSession.spark.version()
            + ": "
            + results.getSummary().getTestsSucceededCount()
            + " passed");
    System.exit(results.getSummary().getTotalFailureCount() == 0 ? 0 : 1);
  }
}
