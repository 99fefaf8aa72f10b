package org.keycell.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MeterTest {
  private static final long COPY_BYTES = Integer.BYTES * 500 * 500;

  private final Meter meter = new Meter();
  private final Costs costs =
      new Costs(Grid.of(500, 500, 1000, (r, c) -> r + c), Kernel.plain(), meter);

  @Test
  void aStepPaysOnceForACopyWhetherItMakesOrFindsIt() {
    for (int step = 0; step < 2; step++) {
      meter.start(true);
      costs.byColumn();
      costs.byColumn();
      assertThat(meter.bytes()).isBetween(COPY_BYTES, 2 * COPY_BYTES - 1);
    }
  }

  @Test
  void aStepDoesNotPayForACopyThatItLeavesAlone() {
    costs.byColumn();
    meter.start(true);

    assertThat(meter.bytes()).isBetween(0L, COPY_BYTES - 1);
  }

  @Test
  void bytesAreUnknownUnlessAskedFor() {
    meter.start(true);
    meter.lap();

    assertThat(meter.bytes()).isEqualTo(Allocation.UNKNOWN);
  }
}
