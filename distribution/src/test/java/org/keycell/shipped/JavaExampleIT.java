package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExampleIT {
  @Test
  void theExampleInTheManualRunsOnSolverCoreAlone(@TempDir Path folder) throws Exception {
    Path source =
        Keycell.write(folder.resolve("Example.java"), Manual.blocks("docs/java.md", "java").get(0));
    Keycell.Result result =
        Keycell.finish(
            Keycell.process(
                Keycell.JAVA, "-cp", Keycell.HOME.resolve("solver-core/target/classes"), source));
    assertThat(result.expect(0).out()).isEqualTo(Manual.blocks("docs/java.md", "text").get(0));
  }
}
