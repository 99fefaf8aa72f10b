package org.keycell.internal.store;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the values of one column apart into its pages, with the levels that say where each lies.
 */
final class ColumnEncoder {
  private final LeafPage first;

  /** The same, but for the values of a map. */
  private final LeafPage last;

  ColumnEncoder(List<LeafPage> leaves) {
    first = leaves.get(0);
    last = leaves.get(leaves.size() - 1);
  }

  void add(@Nullable Object value) {
    if (value instanceof String) {
      first.addText(value, 0, 1);
    } else if (value instanceof Double number) {
      first.add(Double.doubleToRawLongBits(number), 0, 1);
    } else if (value instanceof Long number) {
      first.add(number, 0, 1);
    } else if (value == null) {
      addNull(0);
    } else {
      addOther(value);
    }
  }

  private void addOther(Object value) {
    if (value instanceof Integer number) {
      first.add(number, 0, 1);
    } else if (value instanceof Boolean flag) {
      first.add(flag ? 1 : 0, 0, 1);
    } else if (value instanceof Map<?, ?> map) {
      addMap(map);
    } else if (value instanceof Object[] || value instanceof double[] || value instanceof List<?>) {
      addList(value, 0, 1);
    } else if (value instanceof Float number) {
      first.add(Float.floatToRawIntBits(number), 0, 1);
    } else if (value instanceof byte[]) {
      first.addText(value, 0, 1);
    } else {
      add(ParquetSchema.stored(value, first.type));
    }
  }

  private void addNull(int definition) {
    first.addNull(0, definition);
    if (last != first) {
      last.addNull(0, definition);
    }
  }

  /** Adds an array, with null for NaN. Each list that it lies in adds two levels of definition. */
  private void addList(Object list, int firstRepetition, int depth) {
    Object array = list instanceof List<?> items ? items.toArray() : list;
    int length = Array.getLength(array);
    if (length == 0) {
      first.addNull(firstRepetition, 2 * depth - 1);
    }
    for (int k = 0; k < length; k++) {
      int repetition = k == 0 ? firstRepetition : depth;
      Object item = array instanceof double[] numbers ? (Object) numbers[k] : ((Object[]) array)[k];
      if (item == null || (item instanceof Double number && number.isNaN())) {
        first.addNull(repetition, 2 * depth);
      } else if (item instanceof Double number) {
        first.add(Double.doubleToRawLongBits(number), repetition, 2 * depth + 1);
      } else if (item instanceof String) {
        first.addText(item, repetition, 2 * depth + 1);
      } else {
        addList(item, repetition, depth + 1);
      }
    }
  }

  private void addMap(Map<?, ?> map) {
    if (map.isEmpty()) {
      addNull(1);
    }
    int repetition = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      first.addText(entry.getKey(), repetition, 2);
      last.addText(entry.getValue(), repetition, 3);
      repetition = 1;
    }
  }
}
