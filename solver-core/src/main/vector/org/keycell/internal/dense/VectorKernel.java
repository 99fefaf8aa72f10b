package org.keycell.internal.dense;

import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scans on vector instructions. The last vector of a line overlaps the one before it, which
 * changes neither a minimum nor a first match and saves a scalar tail.
 */
final class VectorKernel extends PlainKernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final ShortKernel SHORTS = new VectorShortKernel();

  @Override
  public int min(int[] costs, int from, int[] offsets, int at, int length, int flip, int base) {
    int last = length - INTS.length();
    if (last < 0) {
      return super.min(costs, from, offsets, at, length, flip, base);
    }
    IntVector flips = IntVector.broadcast(INTS, flip);
    IntVector bases = IntVector.broadcast(INTS, base);
    IntVector min = values(costs, from + last, offsets, at + last, flips).sub(bases);
    for (int k = 0; k < last; k += INTS.length()) {
      min = min.min(values(costs, from + k, offsets, at + k, flips).sub(bases));
    }
    return min.reduceLanes(MIN);
  }

  @Override
  public long min(
      long[] costs, int from, long[] offsets, int at, int length, long flip, long base) {
    int last = length - LONGS.length();
    if (last < 0) {
      return super.min(costs, from, offsets, at, length, flip, base);
    }
    LongVector flips = LongVector.broadcast(LONGS, flip);
    LongVector bases = LongVector.broadcast(LONGS, base);
    LongVector min = values(costs, from + last, offsets, at + last, flips).sub(bases);
    for (int k = 0; k < last; k += LONGS.length()) {
      min = min.min(values(costs, from + k, offsets, at + k, flips).sub(bases));
    }
    return min.reduceLanes(MIN);
  }

  @Override
  public int find(int[] costs, int from, int[] offsets, int at, int length, int flip, int base) {
    int last = length - INTS.length();
    if (last < 0) {
      return super.find(costs, from, offsets, at, length, flip, base);
    }
    IntVector flips = IntVector.broadcast(INTS, flip);
    IntVector bases = IntVector.broadcast(INTS, base);
    for (int k = 0; k < last; k += INTS.length()) {
      VectorMask<Integer> hits = values(costs, from + k, offsets, at + k, flips).eq(bases);
      if (hits.anyTrue()) {
        return k + hits.firstTrue();
      }
    }
    int lane = values(costs, from + last, offsets, at + last, flips).eq(bases).firstTrue();
    return lane < INTS.length() ? last + lane : -1;
  }

  @Override
  public int find(
      long[] costs, int from, long[] offsets, int at, int length, long flip, long base) {
    int last = length - LONGS.length();
    if (last < 0) {
      return super.find(costs, from, offsets, at, length, flip, base);
    }
    LongVector flips = LongVector.broadcast(LONGS, flip);
    LongVector bases = LongVector.broadcast(LONGS, base);
    for (int k = 0; k < last; k += LONGS.length()) {
      VectorMask<Long> hits = values(costs, from + k, offsets, at + k, flips).eq(bases);
      if (hits.anyTrue()) {
        return k + hits.firstTrue();
      }
    }
    int lane = values(costs, from + last, offsets, at + last, flips).eq(bases).firstTrue();
    return lane < LONGS.length() ? last + lane : -1;
  }

  @Override
  public void lower(int[] minima, int[] costs, int from) {
    int last = minima.length - INTS.length();
    if (last < 0) {
      super.lower(minima, costs, from);
      return;
    }
    for (int k = 0; k < last; k += INTS.length()) {
      IntVector.fromArray(INTS, minima, k)
          .min(IntVector.fromArray(INTS, costs, from + k))
          .intoArray(minima, k);
    }
    IntVector.fromArray(INTS, minima, last)
        .min(IntVector.fromArray(INTS, costs, from + last))
        .intoArray(minima, last);
  }

  @Override
  public ShortKernel shorts() {
    return SHORTS;
  }

  /** Most stretches are tiny, and one vector takes them with no branch on their length. */
  @Override
  public void copy(int[] source, int from, int[] target, int to, int count) {
    if (count <= INTS.length() && INTS.length() <= OVERRUN) {
      IntVector.fromArray(INTS, source, from).intoArray(target, to);
    } else {
      System.arraycopy(source, from, target, to, count);
    }
  }

  private static IntVector values(int[] costs, int from, int[] offsets, int at, IntVector flips) {
    return IntVector.fromArray(INTS, costs, from)
        .lanewise(XOR, flips)
        .sub(IntVector.fromArray(INTS, offsets, at));
  }

  private static LongVector values(
      long[] costs, int from, long[] offsets, int at, LongVector flips) {
    return LongVector.fromArray(LONGS, costs, from)
        .lanewise(XOR, flips)
        .sub(LongVector.fromArray(LONGS, offsets, at));
  }
}
