package org.keycell.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter shown = new StringWriter();

  private Progress progress(boolean interactive) {
    return new Progress(
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(shown), interactive),
        "reading");
  }

  private static Progress.Count count(long done, double work) {
    return new Progress.Count(done, 5000, work, "");
  }

  @Test
  void aGapIsRoundedUp() {
    assertThat(Progress.ofGap(0.1201)).isEqualTo("solving, at most 13% off");
    assertThat(Progress.ofGap(0)).isEqualTo("certifying over all pairs");
  }

  @Test
  void thePercentageIsThatOfTheCountAndTheTimeLeftThatOfTheWork() {
    try (Progress progress = progress(false)) {
      assertThat(progress.line(count(0, 0), 5)).isEqualTo("0%  0 of 5,000  5 s");
      assertThat(progress.line(count(10, 0.09), 10)).isEqualTo("0%  10 of 5,000  10 s");
      assertThat(progress.line(count(1405, 0.49), 50))
          .isEqualTo("28%  1,405 of 5,000  50 s, about 51 s left");
      assertThat(progress.line(count(1405, 0.49), 52))
          .isEqualTo("28%  1,405 of 5,000  52 s, about 49 s left");
    }
  }

  @Test
  void aLogHearsOfTheCommandWithinASecondAndThenEveryTwo() {
    try (Progress progress = progress(false)) {
      IntStream.rangeClosed(1, 24).forEach(tick -> progress.tick(tick / 4.0));
    }
    assertThat(shown.toString().lines())
        .containsExactly("reading  0 s", "reading  2 s", "reading  4 s", "reading  6 s");
  }

  @Test
  void aNoteTakesTheLineAwayFirst() {
    try (Progress progress = progress(true)) {
      synchronized (progress) {
        progress.tick(0);
        progress.terminal().note("hello");
      }
    }
    assertThat(shown.toString()).contains("\rreading  0 s\r            \rhello\n");
  }

  @Test
  void workDoneTwiceDoesNotOverfillTheBar() {
    try (Progress progress = progress(true)) {
      assertThat(progress.line(count(5400, 1.2), 10))
          .startsWith("[" + "#".repeat(20) + "] 100%  5,000 of 5,000");
    }
  }
}
