package org.keycell.internal.dense;

import static jdk.incubator.vector.VectorOperators.MIN;
import static org.keycell.internal.dense.VectorShortKernel.INDICES;
import static org.keycell.internal.dense.VectorShortKernel.LANES;
import static org.keycell.internal.dense.VectorShortKernel.SHORTS;

import jdk.incubator.vector.ShortVector;

/**
 * A pivot's passes on vector instructions. Moving a stretch down to the smallest number leaves one
 * comparison for it. No vector is passed to a helper: where that is not inlined, each one is
 * allocated.
 */
final class VectorTourKernel implements TourKernel {
  @Override
  public int width(int lines) {
    return (lines + LANES - 1) / LANES * LANES;
  }

  /** The stretch from the row to the column may wrap around, as the walk does. */
  @Override
  public int traceLoop(short[] walk, int width, int rowTime, int columnTime) {
    ShortVector low = ShortVector.broadcast(SHORTS, lowered(rowTime));
    ShortVector limit = ShortVector.broadcast(SHORTS, lowered(columnTime - rowTime));
    ShortVector zeros = ShortVector.broadcast(SHORTS, (short) 0);
    ShortVector ones = ShortVector.broadcast(SHORTS, (short) 1);
    ShortVector none = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    ShortVector least = none;
    for (int k = 0; k < width; k += LANES) {
      ShortVector toRow = ShortVector.fromArray(SHORTS, walk, width + k);
      ShortVector toColumn = ShortVector.fromArray(SHORTS, walk, 2 * width + k);
      ShortVector gives =
          zeros
              .blend(ones, toColumn.sub(low).lt(limit))
              .sub(zeros.blend(ones, toRow.sub(low).lt(limit)));
      gives.intoArray(walk, 4 * width + k);
      least =
          least.min(none.blend(ShortVector.fromArray(SHORTS, walk, 3 * width + k), gives.eq(ones)));
    }
    return least.reduceLanes(MIN);
  }

  /** On either side, the cell that is wanted has the earliest step to its column. */
  @Override
  public int pushAround(short[] walk, int width, int amount) {
    ShortVector amounts = ShortVector.broadcast(SHORTS, (short) amount);
    ShortVector aboveRow = ShortVector.broadcast(SHORTS, (short) (2 * width));
    ShortVector zeros = ShortVector.broadcast(SHORTS, (short) 0);
    ShortVector ones = ShortVector.broadcast(SHORTS, (short) 1);
    ShortVector none = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    ShortVector steps = ShortVector.broadcast(SHORTS, (short) LANES);
    ShortVector least = none;
    ShortVector cells = ShortVector.fromArray(SHORTS, INDICES, 0);
    ShortVector where = cells;
    for (int k = 0; k < width; k += LANES) {
      ShortVector gives = ShortVector.fromArray(SHORTS, walk, 4 * width + k);
      ShortVector left = ShortVector.fromArray(SHORTS, walk, 3 * width + k).sub(gives.mul(amounts));
      left.intoArray(walk, 3 * width + k);
      ShortVector toRow = ShortVector.fromArray(SHORTS, walk, width + k);
      ShortVector toColumn = ShortVector.fromArray(SHORTS, walk, 2 * width + k);
      ShortVector turn =
          none.blend(
              toColumn.blend(toColumn.add(aboveRow), toRow.lt(toColumn)),
              left.or(gives.sub(ones)).eq(zeros));
      where = where.blend(cells, turn.lt(least));
      least = least.min(turn);
      cells = cells.add(steps);
    }
    return none.blend(where, least.eq(least.reduceLanes(MIN))).reduceLanes(MIN);
  }

  @Override
  public void move(short[] walk, int width, long first, long second, long third) {
    ShortVector lowA = ShortVector.broadcast(SHORTS, lowered(first));
    ShortVector lowB = ShortVector.broadcast(SHORTS, lowered(second));
    ShortVector lowC = ShortVector.broadcast(SHORTS, lowered(third));
    ShortVector limitA = ShortVector.broadcast(SHORTS, lowered(first >> 16));
    ShortVector limitB = ShortVector.broadcast(SHORTS, lowered(second >> 16));
    ShortVector limitC = ShortVector.broadcast(SHORTS, lowered(third >> 16));
    ShortVector byA = ShortVector.broadcast(SHORTS, (short) (first >> 32));
    ShortVector byB = ShortVector.broadcast(SHORTS, (short) (second >> 32));
    ShortVector byC = ShortVector.broadcast(SHORTS, (short) (third >> 32));
    ShortVector zeros = ShortVector.broadcast(SHORTS, (short) 0);
    for (int k = 0; k < 3 * width; k += LANES) {
      ShortVector times = ShortVector.fromArray(SHORTS, walk, k);
      zeros
          .blend(byA, times.sub(lowA).lt(limitA))
          .blend(byB, times.sub(lowB).lt(limitB))
          .blend(byC, times.sub(lowC).lt(limitC))
          .add(times)
          .intoArray(walk, k);
    }
  }

  private static short lowered(long time) {
    return (short) (time + Short.MIN_VALUE);
  }
}
