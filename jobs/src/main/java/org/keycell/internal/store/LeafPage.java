package org.keycell.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriteStore;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The values of one primitive column in a row group, which become a single page. The library's
 * column writers update levels, statistics and a dictionary for each value; here each is one pass
 * over an array.
 */
final class LeafPage {
  /** With more distinct values, a page holds them plainly. */
  private static final int MOST_IN_DICTIONARY = 4096;

  private final ColumnDescriptor column;
  final PrimitiveTypeName type;

  /** Each entry's repetition level, times 16, and its definition level. */
  private byte[] levels = new byte[16];

  /** The bits of each number, or the place of each text among the {@link #texts}. */
  private long[] values = new long[16];

  private final List<byte[]> texts = new ArrayList<>();
  private final Map<Object, Integer> places = new HashMap<>();
  private @Nullable Object latest;
  private int latestPlace;
  private int entries;
  private int count;
  private long textBytes;

  LeafPage(ColumnDescriptor column) {
    this.column = column;
    type = column.getPrimitiveType().getPrimitiveTypeName();
  }

  /** Returns about how much memory the page takes so far. */
  long bytes() {
    return (long) Long.BYTES * entries + textBytes;
  }

  /** Begins the next row group in the same arrays. */
  void clear() {
    texts.clear();
    places.clear();
    latest = null;
    entries = 0;
    count = 0;
    textBytes = 0;
  }

  void addNull(int repetition, int definition) {
    if (entries == levels.length) {
      levels = Arrays.copyOf(levels, entries + entries / 2);
    }
    levels[entries++] = (byte) (repetition << 4 | definition);
  }

  void add(long bits, int repetition, int definition) {
    addNull(repetition, definition);
    if (count == values.length) {
      values = Arrays.copyOf(values, count + count / 2);
    }
    values[count++] = bits;
  }

  /** Adds a string or some bytes. Most repeat from row to row. */
  void addText(Object text, int repetition, int definition) {
    if (!text.equals(latest)) {
      boolean isFew = texts.size() <= MOST_IN_DICTIONARY;
      Integer known = isFew ? places.get(text) : null;
      if (known == null) {
        known = texts.size();
        texts.add(text instanceof byte[] raw ? raw : text.toString().getBytes(UTF_8));
        if (isFew) {
          places.put(text, known);
        }
      }
      latest = text;
      latestPlace = known;
    }
    textBytes += texts.get(latestPlace).length;
    add(latestPlace, repetition, definition);
  }

  void writeTo(PageWriteStore pages, int rows) throws IOException {
    PageWriter out = pages.getPageWriter(column);
    int[] ids = new int[count];
    long[] distinct = dictionary(ids);
    BytesInput body;
    if (distinct.length == 0) {
      body = plain(values, count);
    } else {
      int width = BytesUtils.getWidthFromMaxInt(distinct.length - 1);
      out.writeDictionaryPage(
          new DictionaryPage(plain(distinct, distinct.length), distinct.length, Encoding.PLAIN));
      body =
          BytesInput.concat(
              BytesInput.from(new byte[] {(byte) width}), runs(width, count, k -> ids[k]));
    }
    out.writePage(
        BytesInput.concat(
            levels(column.getMaxRepetitionLevel(), 4),
            levels(column.getMaxDefinitionLevel(), 0),
            body),
        entries,
        rows,
        distinct.length == 0 ? statistics(values, count) : statistics(distinct, distinct.length),
        Encoding.RLE,
        Encoding.RLE,
        distinct.length == 0 ? Encoding.PLAIN : Encoding.RLE_DICTIONARY);
  }

  /**
   * Returns the distinct values and gives each value's place among them, or returns none if they
   * are too many.
   */
  private long[] dictionary(int[] ids) {
    int most = type == PrimitiveTypeName.BOOLEAN ? 0 : Math.min(MOST_IN_DICTIONARY, count / 2);
    long[] distinct = new long[most];
    int[] slots = new int[4 * Integer.highestOneBit(most | 1)];
    int found = 0;
    for (int k = 0; k < count; k++) {
      int slot = (int) (values[k] * 0x9e3779b97f4a7c15L >>> 50) & slots.length - 1;
      while (slots[slot] != 0 && distinct[slots[slot] - 1] != values[k]) {
        slot = slot + 1 & slots.length - 1;
      }
      if (slots[slot] == 0) {
        if (found == most) {
          return new long[0];
        }
        distinct[found++] = values[k];
        slots[slot] = found;
      }
      ids[k] = slots[slot] - 1;
    }
    return Arrays.copyOf(distinct, found);
  }

  private BytesInput plain(long[] some, int size) {
    long length =
        type == PrimitiveTypeName.BINARY
            ? (long) Integer.BYTES * size
                + Arrays.stream(some, 0, size).map(place -> texts.get((int) place).length).sum()
            : (long) Long.BYTES * size;
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(length)).order(ByteOrder.LITTLE_ENDIAN);
    switch (type) {
      case BINARY ->
          Arrays.stream(some, 0, size)
              .mapToObj(place -> texts.get((int) place))
              .forEach(text -> out.putInt(text.length).put(text));
      case INT32, FLOAT -> Arrays.stream(some, 0, size).forEach(bits -> out.putInt((int) bits));
      case BOOLEAN -> {
        for (int k = 0; k < size; k++) {
          out.array()[k / Byte.SIZE] |= (byte) (some[k] << k % Byte.SIZE);
        }
        out.position((size + Byte.SIZE - 1) / Byte.SIZE);
      }
      default -> out.position(Long.BYTES * out.asLongBuffer().put(some, 0, size).position());
    }
    return BytesInput.from(out.array(), 0, out.position());
  }

  private BytesInput levels(int highest, int shift) throws IOException {
    if (highest == 0) {
      return BytesInput.empty();
    }
    BytesInput runs =
        runs(BytesUtils.getWidthFromMaxInt(highest), entries, k -> levels[k] >> shift & 15);
    return BytesInput.concat(BytesInput.fromInt((int) runs.size()), runs);
  }

  private static BytesInput runs(int width, int size, IntUnaryOperator value) throws IOException {
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(width, 64, 1 << 20, new HeapByteBufferAllocator());
    for (int k = 0; k < size; k++) {
      encoder.writeInt(value.applyAsInt(k));
    }
    return encoder.toBytes();
  }

  private Statistics<?> statistics(long[] some, int size) {
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    statistics.incrementNumNulls(entries - count);
    for (int k = 0; k < size; k++) {
      if (k == 0 || some[k] != some[k - 1]) {
        switch (type) {
          case BINARY ->
              statistics.updateStats(Binary.fromConstantByteArray(texts.get((int) some[k])));
          case DOUBLE -> statistics.updateStats(Double.longBitsToDouble(some[k]));
          case FLOAT -> statistics.updateStats(Float.intBitsToFloat((int) some[k]));
          case INT32 -> statistics.updateStats((int) some[k]);
          case BOOLEAN -> statistics.updateStats(some[k] != 0);
          default -> statistics.updateStats(some[k]);
        }
      }
    }
    return statistics;
  }
}
