package org.keycell.internal.dense;

import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The scans in 16 bits, on vector instructions. */
final class VectorShortKernel implements ShortKernel {
  static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_PREFERRED.length() < PADDING
          ? ShortVector.SPECIES_PREFERRED
          : ShortVector.SPECIES_512;
  static final int LANES = SHORTS.length();
  private static final TourKernel TOURS = new VectorTourKernel();
  static final short[] INDICES = ShortVector.zero(SHORTS).addIndex(1).toArray();

  @Override
  public int min(short[] costs, int from, short[] offsets, int at, int length, int flip) {
    ShortVector flips = ShortVector.broadcast(SHORTS, (short) flip);
    ShortVector min = values(costs, from, offsets, at, flips);
    for (int k = LANES; k < length; k += LANES) {
      min = min.min(values(costs, from + k, offsets, at + k, flips));
    }
    return min.reduceLanes(MIN);
  }

  @Override
  public int find(
      short[] costs, int from, short[] offsets, int at, int length, int flip, int value) {
    ShortVector flips = ShortVector.broadcast(SHORTS, (short) flip);
    ShortVector wanted = ShortVector.broadcast(SHORTS, (short) value);
    for (int k = 0; k < length; k += LANES) {
      VectorMask<Short> hits = values(costs, from + k, offsets, at + k, flips).eq(wanted);
      if (hits.anyTrue()) {
        return k + hits.firstTrue();
      }
    }
    return -1;
  }

  @Override
  public long minOfFour(
      short[] costs, int a, int b, int c, int d, short[] offsets, int at, int length) {
    ShortVector minA = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    ShortVector minB = minA;
    ShortVector minC = minA;
    ShortVector minD = minA;
    for (int k = 0; k < length; k += LANES) {
      ShortVector shared = ShortVector.fromArray(SHORTS, offsets, at + k);
      minA = minA.min(ShortVector.fromArray(SHORTS, costs, a + k).sub(shared));
      minB = minB.min(ShortVector.fromArray(SHORTS, costs, b + k).sub(shared));
      minC = minC.min(ShortVector.fromArray(SHORTS, costs, c + k).sub(shared));
      minD = minD.min(ShortVector.fromArray(SHORTS, costs, d + k).sub(shared));
    }
    return (minA.reduceLanes(MIN) & 0xffffL)
        | (minB.reduceLanes(MIN) & 0xffffL) << 16
        | (minC.reduceLanes(MIN) & 0xffffL) << 32
        | (long) minD.reduceLanes(MIN) << 48;
  }

  /** Each lane remembers where it met its minimum, so that no branch depends on the values. */
  @Override
  public int least(short[] costs, int from, short[] offsets, int at, int length, int flip) {
    ShortVector flips = ShortVector.broadcast(SHORTS, (short) flip);
    ShortVector min = values(costs, from, offsets, at, flips);
    ShortVector indices = ShortVector.fromArray(SHORTS, INDICES, 0);
    ShortVector where = indices;
    for (int k = LANES; k < length; k += LANES) {
      ShortVector next = values(costs, from + k, offsets, at + k, flips);
      indices = indices.add((short) LANES);
      where = where.blend(indices, next.lt(min));
      min = min.min(next);
    }
    short least = min.reduceLanes(MIN);
    return least << 16
        | ShortVector.broadcast(SHORTS, Short.MAX_VALUE)
            .blend(where, min.eq(least))
            .reduceLanes(MIN);
  }

  /** The running minima stay in registers, four vectors at a time, which may overlap. */
  @Override
  public void rowMinima(
      short[] byColumn, int rows, short[] offsets, int at, int columns, short[] minima) {
    if (rows <= 2 * LANES) {
      for (int row = 0; row < rows; row += LANES) {
        oneVector(byColumn, rows, offsets, at, columns, minima, row);
      }
    } else {
      for (int row = 0; row < rows; row += 4 * LANES) {
        fourVectors(byColumn, rows, offsets, at, columns, minima, row);
      }
    }
  }

  private static void oneVector(
      short[] byColumn, int rows, short[] offsets, int at, int columns, short[] minima, int row) {
    ShortVector min = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    for (int k = 0; k < columns; k++) {
      min = min.min(ShortVector.fromArray(SHORTS, byColumn, row + k * rows).sub(offsets[at + k]));
    }
    min.blend((short) 0, ShortVector.fromArray(SHORTS, offsets, row).eq(HIDDEN))
        .intoArray(minima, row);
  }

  private static void fourVectors(
      short[] byColumn, int rows, short[] offsets, int at, int columns, short[] minima, int row) {
    ShortVector a = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    ShortVector b = a;
    ShortVector c = a;
    ShortVector d = a;
    int rowA = Math.min(row, rows - LANES);
    int rowB = Math.min(row + LANES, rows - LANES);
    int rowC = Math.min(row + 2 * LANES, rows - LANES);
    int rowD = Math.min(row + 3 * LANES, rows - LANES);
    for (int k = 0, from = 0; k < columns; k++, from += rows) {
      ShortVector offset = ShortVector.broadcast(SHORTS, offsets[at + k]);
      a = a.min(ShortVector.fromArray(SHORTS, byColumn, from + rowA).sub(offset));
      b = b.min(ShortVector.fromArray(SHORTS, byColumn, from + rowB).sub(offset));
      c = c.min(ShortVector.fromArray(SHORTS, byColumn, from + rowC).sub(offset));
      d = d.min(ShortVector.fromArray(SHORTS, byColumn, from + rowD).sub(offset));
    }
    a.intoArray(minima, rowA);
    b.intoArray(minima, rowB);
    c.intoArray(minima, rowC);
    d.intoArray(minima, rowD);
  }

  /** Moving the range down to the smallest number leaves one comparison. */
  @Override
  public void addWithin(
      short[] keys, int from, int low, int count, short[] values, int at, int length, int delta) {
    ShortVector lows = ShortVector.broadcast(SHORTS, (short) (low - Short.MIN_VALUE));
    ShortVector limits = ShortVector.broadcast(SHORTS, (short) (count + Short.MIN_VALUE));
    ShortVector deltas = ShortVector.broadcast(SHORTS, (short) delta);
    for (int k = 0; k < length; k += LANES) {
      ShortVector old = ShortVector.fromArray(SHORTS, values, at + k);
      old.blend(old.add(deltas), ShortVector.fromArray(SHORTS, keys, from + k).sub(lows).lt(limits))
          .intoArray(values, at + k);
    }
  }

  @Override
  public TourKernel tours() {
    return TOURS;
  }

  private static ShortVector values(
      short[] costs, int from, short[] offsets, int at, ShortVector flips) {
    return ShortVector.fromArray(SHORTS, costs, from)
        .lanewise(XOR, flips)
        .sub(ShortVector.fromArray(SHORTS, offsets, at));
  }
}
