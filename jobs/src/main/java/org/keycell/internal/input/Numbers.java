package org.keycell.internal.input;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.solver.Problem;

/** Some numbers, each a double, or the decimal itself where no double stands for it, or none. */
public final class Numbers {
  /** The most characters that a number may have. */
  public static final int LONGEST = 100;

  /** NaN for none. Beside a decimal, it has only its sign. Empty until a number is set. */
  private double[] values = {};

  private final Map<Integer, BigDecimal> decimals = new HashMap<>();
  private int count;

  /** Starts with so many places that hold none. */
  public Numbers(int count) {
    this.count = count;
  }

  public int count() {
    return count;
  }

  /** Sets a number. At the place after the last, that adds one. */
  public void set(int index, double value) {
    count = Math.max(count, index + 1);
    if (index >= values.length) {
      int before = values.length;
      values = Arrays.copyOf(values, Math.max(count, before + before / 2));
      Arrays.fill(values, before, values.length, Double.NaN);
    }
    values[index] = value;
  }

  public void set(int index, @Nullable BigDecimal value) {
    set(index, value == null ? Double.NaN : Doubles.of(value));
    decimals.remove(index);
    if (value != null && Double.isNaN(values[index])) {
      values[index] = value.signum();
      decimals.put(index, value);
    }
  }

  /** Tells whether none has ever been set. */
  public boolean isEmpty() {
    return values.length == 0;
  }

  public boolean has(int index) {
    return index >= 0 && index < values.length && !Double.isNaN(values[index]);
  }

  private double real(int index) {
    return index >= 0 && index < values.length ? values[index] : Double.NaN;
  }

  public boolean isDouble(int index) {
    return decimals.isEmpty() || !decimals.containsKey(index);
  }

  /** Gives a problem a number as the cost of a route. None, or a negative index, forbids it. */
  public void give(int index, Problem.Builder problem, int row, int column) {
    if (!has(index)) {
      problem.forbid(row, column);
    } else if (isDouble(index)) {
      problem.cost(row, column, values[index]);
    } else {
      problem.cost(row, column, decimal(index));
    }
  }

  /**
   * Returns the doubles at some places. Those that are {@link #isDouble no doubles} have to be set.
   */
  public double[] reals(int[] indexes, double ifNone) {
    return IntStream.of(indexes)
        .mapToDouble(index -> has(index) ? values[index] : ifNone)
        .toArray();
  }

  public BigDecimal decimal(int index) {
    return isDouble(index) ? Doubles.decimal(values[index]) : requireNonNull(decimals.get(index));
  }

  /** Compares a number with one of some others. None is the greatest. */
  public int compare(int index, Numbers others, int other) {
    return (isDouble(index) && others.isDouble(other)) || !has(index) || !others.has(other)
        ? Double.compare(real(index), others.real(other))
        : decimal(index).compareTo(others.decimal(other));
  }

  public int compare(int index, int other) {
    return compare(index, this, other);
  }
}
