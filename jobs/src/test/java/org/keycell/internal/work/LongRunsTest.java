package org.keycell.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.store.Folder;

@Tag("slow")
class LongRunsTest {
  @Test
  void theDriverHearsTheGapOfALongSolveUntilTheNextBegins(@TempDir Path place) throws Exception {
    Folder folder = new Folder(place.toString(), new Configuration());
    LongRuns runs = new LongRuns(folder, "staging", 0, () -> false);
    runs.begin("north");
    Thread.sleep(2100);
    runs.solving(0.05);
    assertThat(LongRuns.any(folder, "staging")).isEqualTo("north: solving, at most 5% off");
    runs.begin("south");
    assertThat(LongRuns.any(folder, "staging")).isEmpty();
  }
}
