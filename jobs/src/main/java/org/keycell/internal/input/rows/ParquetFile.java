package org.keycell.internal.input.rows;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.ColumnSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;

/** A Parquet file, or a range of its rows. */
public final class ParquetFile implements ColumnSource {
  private static final Set<String> CODECS =
      Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4", "LZ4_RAW");

  /** A configuration with defaults would parse Hadoop's XML files again for each file. */
  private static final Configuration NO_SETTINGS = new Configuration(false);

  private final ParquetBytes bytes;
  private final ReadOptions options;
  private final long from;
  private final long to;
  private final MessageType schema;
  private final List<BlockMetaData> groups;

  private ParquetFile(ParquetFile whole, long from, long to) {
    bytes = whole.bytes;
    options = whole.options;
    schema = whole.schema;
    groups = whole.groups;
    this.from = from;
    this.to = to;
  }

  public ParquetFile(ByteSource source, ReadOptions options) throws IOException {
    bytes = new ParquetBytes(source);
    this.options = options;
    from = 0;
    to = Long.MAX_VALUE;
    try (ParquetFileReader reader = reader()) {
      schema = reader.getFileMetaData().getSchema();
      groups = reader.getRowGroups();
    }
    Optional<String> codec =
        groups.stream()
            .flatMap(group -> group.getColumns().stream())
            .map(chunk -> chunk.getCodec().name())
            .filter(name -> !CODECS.contains(name))
            .findFirst();
    if (codec.isPresent()
        && CompressionCodecName.valueOf(codec.get()).getHadoopCompressionCodecClass() == null) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "this Parquet file is packed with the codec "
              + codec.get()
              + ", which is not installed; write it with Snappy, gzip or Zstandard");
    }
  }

  private ParquetFileReader reader() throws IOException {
    return bytes.guarded(
        () ->
            ParquetFileReader.open(
                bytes,
                HadoopReadOptions.builder(NO_SETTINGS).usePageChecksumVerification().build()));
  }

  public MessageType schema() {
    return schema;
  }

  @Override
  public RowFormat rowFormat() {
    return RowFormat.PARQUET;
  }

  @Override
  public List<TypedColumn> columns() {
    return schema.getFields().stream().map(ParquetTypes::of).toList();
  }

  @Override
  public long rowCount() {
    return groups.stream().mapToLong(BlockMetaData::getRowCount).sum();
  }

  /** Returns the rows of each row group that has any, by the byte at which it starts. */
  public SortedMap<Long, Long> groups() {
    SortedMap<Long, Long> rows = new TreeMap<>();
    groups.stream()
        .filter(group -> group.getRowCount() > 0)
        .forEach(group -> rows.merge(group.getStartingPos(), group.getRowCount(), Long::sum));
    return rows;
  }

  /** Returns those row groups that start in a range of bytes. */
  public ParquetFile between(long start, long end) {
    return rows(rowsBefore(start), rowsBefore(end));
  }

  private long rowsBefore(long position) {
    return groups().headMap(position).values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the rows from one up to another, counted from 0. */
  public ParquetFile rows(long first, long end) {
    return new ParquetFile(this, first, end);
  }

  @Override
  public Records open(List<Integer> columns) throws IOException {
    return new Records(reader(), columns.stream().map(schema::getType).toList());
  }

  /** Some columns of the file, a row at a time. */
  public final class Records implements TypedRows {
    private final ParquetFileReader reader;
    private final List<Type> wanted;
    private final Iterator<BlockMetaData> unread = groups.iterator();
    private ParquetColumn[] columns = {};
    private long leftInGroup;
    private long line;

    private Records(ParquetFileReader reader, List<Type> wanted) {
      this.reader = reader;
      this.wanted = wanted;
      reader.setRequestedSchema(new MessageType(schema.getName(), wanted));
    }

    @Override
    public boolean next() throws IOException {
      if (leftInGroup == 0 && !bytes.guarded(this::nextGroup)) {
        return false;
      }
      leftInGroup--;
      line++;
      try {
        for (ParquetColumn column : columns) {
          column.advance();
        }
      } catch (IOException | RuntimeException e) {
        throw bytes.explain(e);
      }
      return true;
    }

    private boolean nextGroup() throws IOException {
      while (unread.hasNext() && line < to) {
        BlockMetaData group = unread.next();
        long skipped = Math.max(0, from - line);
        leftInGroup = Math.max(0, Math.min(group.getRowCount(), to - line) - skipped);
        if (leftInGroup > 0) {
          PageReadStore pages = reader.readNextRowGroup();
          columns = new ParquetColumn[wanted.size()];
          for (int k = 0; k < columns.length; k++) {
            columns[k] =
                ParquetColumn.open(wanted.get(k), pages, reader.getFileMetaData(), options);
            for (long row = 0; row < skipped; row++) {
              columns[k].advance();
            }
          }
          line += skipped;
          return true;
        }
        reader.skipNextRowGroup();
        line += group.getRowCount();
      }
      return false;
    }

    @Override
    public long line() {
      return line;
    }

    @Override
    public double number(int column) {
      return columns[column].number();
    }

    @Override
    public @Nullable String text(int column) {
      return columns[column].text();
    }

    @Override
    public @Nullable Object value(int column) {
      return columns[column].value();
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
