package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.GroupWriter;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

/**
 * Gives the files of a part the present columns of their tables. Old values are copied as they are,
 * and new columns are null. The copies are committed as any part is, so a crash loses nothing.
 */
public final class PartUpgrade {
  private PartUpgrade() {}

  /** Commits a copy of a part under a staging folder, unless all its files are up to date. */
  public static void run(Folder folder, String staging, Part part, List<Table<?>> tables)
      throws IOException {
    String stem = PartWriter.newStem(part.id());
    Map<String, Part.File> files = new TreeMap<>(part.files());
    for (Table<?> table : tables) {
      if (files.containsKey(table.name()) && part.file(table.name()).endsWith(".parquet")) {
        try (ParquetFileReader old =
            ParquetFileReader.open(
                HadoopInputFile.fromPath(folder.path(part.file(table.name())), folder.conf()))) {
          if (!old.getFileMetaData().getSchema().equals(ParquetSchema.of(table))) {
            files.put(
                table.name(),
                copy(
                    old,
                    table,
                    new ParquetOutput(
                        folder, staging + "/" + table.name() + "/" + stem + ".parquet")));
          }
        }
      }
    }
    if (!files.equals(part.files())) {
      PartWriter.writeReceipt(
          folder,
          staging,
          stem,
          new Part(
              part.id(),
              part.ranges(),
              part.methods(),
              part.shuffles(),
              files,
              part.infeasible(),
              part.failed(),
              part.rows(Tables.RUNS.name()) > 0));
    }
  }

  private static Part.File copy(ParquetFileReader old, Table<?> table, ParquetOutput target)
      throws IOException {
    MessageType schema = ParquetSchema.of(table);
    try (ParquetWriter<Group> out = target.writer(new GroupEncoder(schema), table)) {
      for (PageReadStore pages = old.readNextRowGroup();
          pages != null;
          pages = old.readNextRowGroup()) {
        RecordReader<Group> rows =
            new ColumnIOFactory()
                .getColumnIO(schema, old.getFileMetaData().getSchema())
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long row = 0; row < pages.getRowCount(); row++) {
          out.write(rows.read());
        }
      }
    }
    return target.result(old.getRecordCount());
  }

  private static final class GroupEncoder extends WriteSupport<Group> {
    private final MessageType schema;
    private @Nullable GroupWriter writer;

    GroupEncoder(MessageType schema) {
      this.schema = schema;
    }

    @Override
    public WriteContext init(Configuration conf) {
      return new WriteContext(schema, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer target) {
      writer = new GroupWriter(target, schema);
    }

    @Override
    public void write(Group row) {
      requireNonNull(writer).write(row);
    }
  }
}
