package org.keycell.internal.dense;

import org.jspecify.annotations.Nullable;

/**
 * The two inner loops behind pricing and line minima, for 32-bit and for 64-bit tables.
 *
 * <p>Each looks at the values {@code (costs[from + k] ^ flip) - offsets[at + k] - base} for {@code
 * k} below {@code length}. A {@code flip} of -1 reverses the order of the costs, and 0 keeps it.
 * Sums may wrap around on the way: only the final value has to fit.
 */
public interface Kernel {
  int OVERRUN = 16;

  /** On a table of fewer lines vectors gain nothing, and Java takes seconds to compile them. */
  int FEW_LINES = 24;

  /** Returns the smallest value. */
  int min(int[] costs, int from, int[] offsets, int at, int length, int flip, int base);

  long min(long[] costs, int from, long[] offsets, int at, int length, long flip, long base);

  /** Returns the first {@code k} whose value is 0, or -1. */
  int find(int[] costs, int from, int[] offsets, int at, int length, int flip, int base);

  int find(long[] costs, int from, long[] offsets, int at, int length, long flip, long base);

  /** Lowers each of the minima to the cost at its place in a row. */
  void lower(int[] minima, int[] costs, int from);

  /** Returns the scans in 16 bits, if they are any faster. */
  @Nullable ShortKernel shorts();

  /**
   * Copies some numbers, and may also copy up to {@link #OVERRUN} that follow them. Both arrays
   * must have room for that.
   */
  void copy(int[] source, int from, int[] target, int to, int count);

  /** Returns the kernel of plain loops, which runs everywhere. */
  static Kernel plain() {
    return PlainKernel.INSTANCE;
  }

  /** Returns the kernel for a table of so many lines. */
  static Kernel forLines(int lines) {
    /** Loads the vector classes at the first table that needs them. */
    final class Best {
      static final Kernel KERNEL = best();
    }

    return lines < FEW_LINES ? plain() : Best.KERNEL;
  }

  /**
   * Tells whether the JVM has the vector module on, and its optimising compiler, without which
   * vectors are far slower than plain loops.
   */
  static boolean hasVectors() {
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
  }

  /** Returns the vector kernel if there is one. */
  static Kernel best() {
    if (!hasVectors()) {
      return plain();
    }
    try {
      return Class.forName(Kernel.class.getPackageName() + ".VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The vector kernel is missing from this build", e);
    }
  }
}
