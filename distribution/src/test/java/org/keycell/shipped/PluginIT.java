package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginIT {
  @TempDir Path folder;

  @Test
  void theManualsExampleGoesFromAnEmptyFolderToAComparison() throws Exception {
    String page = "docs/your-own-method.md";
    Keycell.write(folder.resolve("LargestFirst.java"), Manual.blocks(page, "java").get(0));
    Keycell.write(folder.resolve("mine.yaml"), Manual.blocks(page, "yaml").get(0));
    ProcessBuilder shell =
        Keycell.process("bash", "-ec", String.join("", Manual.blocks(page, "sh")))
            .directory(folder.toFile());
    shell.environment().put("KEYCELL", Keycell.HOME.toString());
    String out = Keycell.finish(shell).expect(0).out();
    assertThat(out)
        .contains("largest-first misses the optimum")
        .contains(Manual.blocks(page, "text").get(0));
  }

  @Test
  void aBadMethodFailsAloneAndEachRunIsMadeOnce() throws IOException {
    Path counter = folder.resolve("counter");
    Path good = PluginJars.build(folder.resolve("good.jar"), "good", PluginJars.counting(counter));
    Path bad =
        PluginJars.build(
            folder.resolve("bad.jar"),
            "bad",
            "if (t.rows() == 4) throw new Exception(\"four\");" + PluginJars.NORTH_WEST);
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            "{methods: [nwc, good, bad], suites: [{name: s, generate: {size: [3, 4], replicates:"
                + " 20}}]}");
    Tables out = new Tables(folder.resolve("out"));

    Keycell.Result result =
        Keycell.run("study", study, "--out", out.folder(), "--jars", good + "," + bad).expect(3);

    assertThat(result.err()).contains("20 runs failed").doesNotContain("\tat ");
    assertThat(counter).hasSize(40);
    assertThat(
            out.query(
                "select method, m, status, count(*), min(error) from $runs where method = 'bad'"
                    + " group by all order by all"))
        .containsExactly(
            "bad 3 optimal 20 null",
            "bad 4 failed 20 the method threw java.lang.IllegalStateException: four at"
                + " Plugin_bad_jar.java:5");
    assertThat(
            out.query(
                "select failed, arpd = first(arpd) over (order by method desc) from $summary where"
                    + " scenario is null order by method"))
        .containsExactly("20 false", "0 true", "0 true");
  }

  @Test
  void twoMethodsWithOneNameAreRefused() throws IOException {
    Path vam = PluginJars.build(folder.resolve("vam.jar"), "vam", "");
    Path first = PluginJars.build(folder.resolve("first.jar"), "twin", "");
    Path second = PluginJars.build(folder.resolve("second.jar"), "twin", "");
    assertThat(Keycell.run("methods", "--jars", vam).expect(2).err())
        .contains("two methods are named 'vam'", "a built-in one");
    assertThat(Keycell.run("methods", "--jars", first + "," + second).expect(2).err())
        .contains("Plugin_first_jar", "Plugin_second_jar");
  }
}
