package org.keycell.internal.input.rows;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A column of single values, read a page at a time. Which values are null, and their places in the
 * dictionary, are unpacked into arrays, which takes a fraction of the time of the library's reader.
 */
final class ParquetPages implements ParquetColumn {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final ParquetValues values;

  /** 1 for each row of the page that has a value. */
  private int[] levels = {};

  /** The values' places in the dictionary, unless {@link #plain} reads them. */
  private int[] entries = {};

  private @Nullable ValuesReader plain;

  /** The page, if it has plain doubles, which the library would read a byte at a time. */
  private @Nullable DoubleBuffer doubles;

  private int row;
  private int value;
  private boolean present;

  ParquetPages(ColumnDescriptor column, PageReader pages, ParquetValues values) throws IOException {
    this.column = column;
    this.pages = pages;
    this.values = values;
    DictionaryPage dictionary = pages.readDictionaryPage();
    if (dictionary != null) {
      values.setDictionary(dictionary.getEncoding().initDictionary(column, dictionary));
    }
  }

  @Override
  public void advance() throws IOException {
    while (row == levels.length) {
      nextPage();
    }
    present = levels[row++] != 0;
    if (present && doubles != null) {
      values.addDouble(doubles.get());
    } else if (present && plain == null) {
      values.addValueFromDictionary(entries[value++]);
    } else if (present) {
      values.read(requireNonNull(plain));
    }
  }

  private void nextPage() throws IOException {
    DataPage page = requireNonNull(pages.readPage());
    levels = new int[page.getValueCount()];
    boolean optional = column.getMaxDefinitionLevel() > 0;
    Arrays.fill(levels, 1);
    ByteBufferInputStream in;
    Encoding encoding;
    if (page instanceof DataPageV2 newer) {
      if (optional) {
        unpack(ByteBuffer.wrap(newer.getDefinitionLevels().toByteArray()), 1, levels);
      }
      in = newer.getData().toInputStream();
      encoding = newer.getDataEncoding();
    } else {
      DataPageV1 older = (DataPageV1) page;
      in = older.getBytes().toInputStream();
      encoding = older.getValueEncoding();
      if (optional && older.getDlEncoding() == Encoding.RLE) {
        unpack(in.slice(BytesUtils.readIntLittleEndian(in)), 1, levels);
      } else if (optional) {
        ValuesReader packed =
            older.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
        packed.initFromPage(levels.length, in);
        Arrays.setAll(levels, k -> packed.readInteger());
      }
    }
    row = 0;
    value = 0;
    plain = encoding.usesDictionary() ? null : encoding.getValuesReader(column, ValuesType.VALUES);
    doubles =
        encoding == Encoding.PLAIN
                && column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
            ? in.slice(in.available()).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()
            : null;
    if (plain != null) {
      plain.initFromPage(levels.length, in);
    } else {
      entries = new int[sum(levels)];
      if (entries.length > 0) {
        int width = in.read();
        unpack(in.slice(in.available()), width, entries);
      }
    }
  }

  private static int sum(int[] numbers) {
    int sum = 0;
    for (int number : numbers) {
      sum += number;
    }
    return sum;
  }

  /** Reads Parquet's mix of repeated values and of groups of eight that are packed in bits. */
  private static void unpack(ByteBuffer in, int width, int[] target) {
    for (int at = 0; at < target.length; ) {
      int header = 0;
      for (int shift = 0, next = 0x80; (next & 0x80) != 0; shift += 7) {
        next = in.get();
        header |= (next & 0x7f) << shift;
      }
      boolean repeats = (header & 1) == 0;
      int end = (int) Math.min(target.length, at + (header >>> 1) * (repeats ? 1L : Byte.SIZE));
      byte[] bytes =
          new byte[repeats ? (width + 7) / 8 : Math.min(in.remaining(), (header >>> 1) * width)];
      in.get(bytes);
      unpackBits(bytes, width, target, at, repeats ? Math.min(end, at + 1) : end);
      if (repeats) {
        Arrays.fill(target, at, end, target[at]);
      }
      at = end;
    }
  }

  private static void unpackBits(byte[] bytes, int width, int[] target, int from, int to) {
    long bits = 0;
    for (int at = from, held = 0, next = 0; at < to; at++) {
      for (; held < width; held += Byte.SIZE) {
        bits |= (bytes[next++] & 0xffL) << held;
      }
      target[at] = (int) (bits & (1L << width) - 1);
      bits >>>= width;
      held -= width;
    }
  }

  @Override
  public double number() {
    return present ? values.number() : Double.NaN;
  }

  @Override
  public @Nullable String text() {
    return present ? values.text() : null;
  }

  @Override
  public @Nullable Object value() {
    return present ? values.value() : null;
  }
}
