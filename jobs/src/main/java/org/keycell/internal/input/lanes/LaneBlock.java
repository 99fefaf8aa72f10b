package org.keycell.internal.input.lanes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TableRole;

/**
 * Some rows of one problem from one table, as bytes on their way to the task of that problem: the
 * key, the values of the watched columns, the places of the rows, each column in turn, and the
 * texts that these refer to.
 */
public final class LaneBlock {
  static final Comparator<LaneBlock> IN_ORDER =
      Comparator.<LaneBlock>comparingLong(block -> block.firstPlace)
          .thenComparing((a, b) -> Arrays.compare(a.bytes, b.bytes));

  private static final int LACKING = 0;
  private static final int TEXTS = 1;
  private static final int NUMBERS = 2;
  private static final int MIXED = 3;

  final TableRole table;

  /** What the numbers that are no longer text have shown. */
  final @Nullable Notation notation;

  /** As in {@link LaneHeader#key}, with null for a column that the table lacks. */
  final List<@Nullable String> key = new ArrayList<>();

  /** Some values that each watched column has here, each after the column's name. */
  final List<String> watched = new ArrayList<>();

  final int size;
  private final int width;
  private final long firstPlace;
  private final byte[] bytes;
  private final int bodyAt;

  public LaneBlock(byte[] bytes) {
    this.bytes = bytes;
    ByteBuffer in = ByteBuffer.wrap(bytes).position(Integer.BYTES);
    table = TableRole.values()[in.get()];
    int mark = in.get();
    notation = mark < 0 ? null : Notation.values()[mark];
    for (long parts = getWhole(in); parts > 0; parts--) {
      key.add(getText(in));
    }
    for (long texts = getWhole(in); texts > 0; texts--) {
      watched.add(requireNonNull(getText(in)));
    }
    size = (int) getWhole(in);
    width = (int) getWhole(in);
    firstPlace = getWhole(in);
    bodyAt = in.position();
  }

  /** Returns a block with no rows, which says only that a problem should be there. */
  static LaneBlock empty(TableRole table, List<@Nullable String> key) {
    return new Writer(new LaneRows(0, 0)).write(table, null, key, List.of(), new int[0], 0, 0);
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns what the blocks that may belong to one problem have in common: their trimmed id. */
  public String group() {
    return LaneKeys.id(LaneKeys.loose(key));
  }

  /** Returns the place of its first row's file among the inputs. */
  public int file() {
    return RowPlace.file(firstPlace);
  }

  RowFormat format() {
    return RowPlace.format(firstPlace);
  }

  void addTo(LaneRows rows) {
    if (size == 0) {
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    in.position(in.getInt());
    long[] texts = new long[(int) getWhole(in)];
    for (int k = 0; k < texts.length; k++) {
      String text = getText(in);
      texts[k] = text == null ? LaneRows.ABSENT : rows.cellOf(text);
    }
    in.position(bodyAt);
    int start = rows.add(size);
    getPlaces(in, rows.places(), start);
    for (int column = 0; column < width; column++) {
      int kind = in.get();
      if (kind != LACKING) {
        getColumn(in, kind, texts, rows.column(column), start);
      }
    }
  }

  private void getPlaces(ByteBuffer in, long[] places, int start) {
    boolean inRow = in.get() != 0;
    long place = firstPlace;
    places[start] = place;
    for (int row = start + 1; row < start + size; row++) {
      place += inRow ? 1 : getWhole(in);
      places[row] = place;
    }
  }

  private void getColumn(ByteBuffer in, int kind, long[] texts, long[] cells, int start) {
    if (kind == TEXTS) {
      for (int row = start; row < start + size; row++) {
        cells[row] = texts[(int) getWhole(in)];
      }
      return;
    }
    in.asLongBuffer().get(cells, start, size);
    in.position(in.position() + Long.BYTES * size);
    for (int row = start; kind == MIXED && row < start + size; row++) {
      cells[row] = LaneRows.isNumber(cells[row]) ? cells[row] : texts[(int) cells[row]];
    }
  }

  /**
   * Returns a sum of hashes of the rows, which does not depend on how they were cut into blocks.
   */
  public long hash() {
    LaneRows rows = new LaneRows(width - LaneRows.FIRST_KEPT, size);
    addTo(rows);
    long[] texts = new long[rows.texts()];
    Arrays.setAll(texts, k -> k == 0 ? 0 : Draws.hash(0, requireNonNull(rows.text(k))));
    long[] hashes = new long[size];
    Arrays.fill(hashes, Draws.hash(0, LaneKeys.id(key)));
    for (int column = 0; column < width; column++) {
      for (int row = 0; rows.has(column) && row < size; row++) {
        long cell = rows.column(column)[row];
        hashes[row] = Draws.hash(hashes[row], LaneRows.isNumber(cell) ? cell : texts[(int) cell]);
      }
    }
    return LongStream.of(hashes).sum();
  }

  private static long getWhole(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private static @Nullable String getText(ByteBuffer in) {
    int length = (int) getWhole(in) - 1;
    if (length < 0) {
      return null;
    }
    in.position(in.position() + length);
    return new String(in.array(), in.position() - length, length, UTF_8);
  }

  /** Cuts blocks out of some rows. */
  static final class Writer {
    private final LaneRows rows;

    /** By the index of a text, 1 more than its index in the block; 0 if it is not there yet. */
    private final int[] local;

    private final int[] used;
    private int usedCount;
    private ByteBuffer out = ByteBuffer.allocate(1 << 10);

    Writer(LaneRows rows) {
      this.rows = rows;
      local = new int[rows.texts()];
      used = new int[local.length];
    }

    /** Writes the rows that a stretch of an array lists. */
    LaneBlock write(
        TableRole table,
        @Nullable Notation notation,
        List<@Nullable String> key,
        List<String> watched,
        int[] order,
        int from,
        int to) {
      out.clear()
          .putInt(0)
          .put((byte) table.ordinal())
          .put((byte) (notation == null ? -1 : notation.ordinal()));
      putWhole(key.size());
      key.forEach(this::putText);
      reserve(Long.BYTES);
      putWhole(watched.size());
      watched.forEach(this::putText);
      reserve(10L * (to - from + 3));
      putWhole(to - from);
      putWhole(rows.width());
      putPlaces(from == to ? new long[1] : gather(rows.places(), order, from, to));
      for (int column = 0; column < rows.width(); column++) {
        reserve(8L * (to - from + 1));
        if (rows.has(column)) {
          putColumn(gather(rows.column(column), order, from, to));
        } else {
          out.put((byte) LACKING);
        }
      }
      out.putInt(0, out.position());
      putWhole(usedCount);
      for (int k = 0; k < usedCount; k++) {
        putText(rows.text(used[k]));
        local[used[k]] = 0;
      }
      usedCount = 0;
      return new LaneBlock(Arrays.copyOf(out.array(), out.position()));
    }

    private static long[] gather(long[] all, int[] order, int from, int to) {
      long[] some = new long[to - from];
      for (int k = 0; k < some.length; k++) {
        some[k] = all[order[from + k]];
      }
      return some;
    }

    /** Rows that follow one another need only the first one's place. */
    private void putPlaces(long[] places) {
      boolean inRow =
          places[places.length - 1] - places[0] == places.length - 1
              && RowPlace.line(places[0]) > 0;
      putWhole(places[0]);
      out.put((byte) (inRow ? 1 : 0));
      for (int k = 1; !inRow && k < places.length; k++) {
        putWhole(places[k] - places[k - 1]);
      }
    }

    private void putColumn(long[] cells) {
      int texts = localize(cells);
      out.put((byte) (texts == cells.length ? TEXTS : texts == 0 ? NUMBERS : MIXED));
      if (texts == cells.length) {
        putIndexes(cells);
      } else {
        out.asLongBuffer().put(cells);
        out.position(out.position() + Long.BYTES * cells.length);
      }
    }

    private void putIndexes(long[] cells) {
      for (long cell : cells) {
        putWhole((int) cell);
      }
    }

    /** Gives each text its index in the block, and returns how many cells hold one. */
    private int localize(long[] cells) {
      int texts = 0;
      for (int k = 0; k < cells.length; k++) {
        if (!LaneRows.isNumber(cells[k])) {
          cells[k] = LaneRows.ABSENT | localIndex((int) cells[k]);
          texts++;
        }
      }
      return texts;
    }

    private int localIndex(int text) {
      if (local[text] == 0) {
        used[usedCount++] = text;
        local[text] = usedCount;
      }
      return local[text] - 1;
    }

    /** Writes seven bits a byte. */
    private void putWhole(long value) {
      long bits = value;
      for (; bits >>> 7 != 0; bits >>>= 7) {
        out.put((byte) (bits | 0x80));
      }
      out.put((byte) bits);
    }

    private void putText(@Nullable String text) {
      byte[] utf8 = text == null ? new byte[0] : text.getBytes(UTF_8);
      reserve(utf8.length + 5L);
      putWhole(text == null ? 0 : utf8.length + 1);
      out.put(utf8);
    }

    private void reserve(long more) {
      if (out.remaining() < more) {
        out = ByteBuffer.allocate(Math.toIntExact(out.position() * 3L / 2 + more)).put(out.flip());
      }
    }
  }
}
