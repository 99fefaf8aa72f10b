package org.keycell.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study in one call, and what its report says. */
class StudyReportTest {
  @Test
  void theReportNamesTheLeaderAndKeepsNamesAsText(@TempDir Path folder) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "suites: [{name: '<b>&', files: '%s'}]"
                .formatted(Path.of("../data/kcm-literature.jsonl").toAbsolutePath()));
    Path out = folder.resolve("out");
    Results results =
        InProcessRunner.commands(new Configuration())
            .study(InProcessRunner.study(study.toString()), InProcessRunner.output(out.toString()));

    assertThat(results.manifest().rowCounts()).containsEntry("runs", 36L);
    assertThat(out.resolve("report.html"))
        .content(UTF_8)
        .contains("kcm starts closest to the optimum, 1.50% off", "&lt;b&gt;&amp;")
        .doesNotContain("<b>&");
    assertThat(out.resolve("tables/1-b-summary.tex"))
        .content(UTF_8)
        .contains("kcm & 1.50", "\\textless{}b");
  }
}
