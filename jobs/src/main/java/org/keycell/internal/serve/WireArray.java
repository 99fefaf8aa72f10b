package org.keycell.internal.serve;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.request.RefusalException;

/**
 * An array of Python's in the body of a message.
 *
 * @param type as in Python's {@code struct}: {@code q}, {@code d}, {@code f} or {@code i}
 */
record WireArray(ByteBuffer bytes, char type, int size) {
  static WireArray take(ByteBuffer body, char type, int size) {
    int length = size * (type == 'q' || type == 'd' ? Long.BYTES : Integer.BYTES);
    body.position(body.position() + length);
    return new WireArray(
        body.slice(body.position() - length, length).order(body.order()), type, size);
  }

  boolean isWhole() {
    return type == 'q' || type == 'i';
  }

  long whole(int index) {
    return type == 'q' ? bytes.getLong(Long.BYTES * index) : bytes.getInt(Integer.BYTES * index);
  }

  double real(int index) {
    if (type == 'f') {
      float value = bytes.getFloat(Float.BYTES * index);
      return Float.isFinite(value) ? TypedCells.widen(value) : value;
    }
    return type == 'd' ? bytes.getDouble(Double.BYTES * index) : (double) whole(index);
  }

  /**
   * Copies the numbers from an index on, and tells whether all are finite and small enough to be
   * just those doubles.
   */
  boolean fill(int from, double[] values) {
    boolean plain = true;
    for (int k = 0; k < values.length; k++) {
      values[k] = real(from + k);
      plain &= Math.abs(values[k]) < Doubles.SHORT;
    }
    return plain;
  }

  /** Hands some numbers to whichever takes their type. */
  void give(int from, int count, Consumer<long[]> wholes, Consumer<double[]> reals) {
    if (isWhole()) {
      long[] values = new long[count];
      Arrays.setAll(values, k -> whole(from + k));
      wholes.accept(values);
    } else {
      double[] values = new double[count];
      fill(from, values);
      reals.accept(values);
    }
  }

  /** Returns amounts, or refuses them by their name. */
  List<BigDecimal> decimals(String name) {
    return IntStream.range(0, size)
        .mapToObj(
            k -> {
              if (!(real(k) >= 0 && Double.isFinite(real(k)))) {
                throw new RefusalException(
                    name + "[" + k + "] is " + real(k) + "; give a finite amount of 0 or more");
              }
              return isWhole() ? BigDecimal.valueOf(whole(k)) : Doubles.decimal(real(k));
            })
        .toList();
  }
}
