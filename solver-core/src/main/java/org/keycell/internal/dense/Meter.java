package org.keycell.internal.dense;

import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Measures the steps that run on one table, one after another. A step is charged for each shared
 * copy of the table that it reads, whether it made it or found it, so that figures do not depend on
 * who ran first.
 */
public final class Meter {
  private final long[] copyNanos = new long[Costs.COPIES];
  private final long[] copyBytes = new long[Costs.COPIES];

  /** A bit for each copy that the present step has been charged for. */
  private int charged;

  /** The clock and the count of bytes at the start of the step, less what it is charged. */
  private long nanosBefore;

  private long bytesBefore;
  private boolean countsBytes;

  /** Starts a step. Counting its bytes takes a little time. */
  public void start(boolean withBytes) {
    charged = 0;
    bytesBefore = withBytes ? Allocation.soFar() : Allocation.UNKNOWN;
    countsBytes = bytesBefore != Allocation.UNKNOWN;
    nanosBefore = System.nanoTime();
  }

  /** Returns the bytes that the step has allocated, or {@link Allocation#UNKNOWN}. */
  public long bytes() {
    return countsBytes ? Allocation.soFar() - bytesBefore : Allocation.UNKNOWN;
  }

  /** Ends a step and returns its time. The next one begins, and its bytes are not counted. */
  public long lap() {
    long began = nanosBefore;
    start(false);
    return nanosBefore - began;
  }

  /** Makes a copy in the present step, and notes what later ones owe for it. */
  <T> T make(int copy, Supplier<T> maker, ToLongFunction<T> bytes) {
    long start = System.nanoTime();
    T made = maker.get();
    copyNanos[copy] = System.nanoTime() - start;
    copyBytes[copy] = bytes.applyAsLong(made);
    charged |= 1 << copy;
    return made;
  }

  /** Charges the present step for a copy, once. */
  void read(int copy) {
    if ((charged & 1 << copy) == 0) {
      charged |= 1 << copy;
      nanosBefore -= copyNanos[copy];
      bytesBefore -= copyBytes[copy];
    }
  }
}
