package org.keycell.internal.input.rows;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedCells;

/**
 * Gives a column of lists, maps or structs as Java's lists and maps, as the one field of a record.
 * Lists may have the standard layout of three levels, or any of the older ones.
 */
final class ParquetList extends RecordMaterializer<List<@Nullable Object>>
    implements ParquetColumn {
  private final ReadOptions options;
  private final long maxCells;
  private final Group root;
  private final RecordReader<List<@Nullable Object>> records;
  private List<@Nullable Object> record = List.of();
  private long values;

  ParquetList(Type column, PageReadStore pages, MessageType schema, ReadOptions options) {
    this.options = options;
    maxCells = options.maxCells();
    root = new Group(List.of(column), fields -> record = fields);
    MessageType alone = new MessageType(schema.getName(), column);
    records = new ColumnIOFactory().getColumnIO(alone, schema).getRecordReader(pages, this);
  }

  @Override
  public void advance() {
    records.read();
  }

  @Override
  public double number() {
    return Double.NaN;
  }

  @Override
  public @Nullable String text() {
    Object value = value();
    return value == null ? null : TypedCells.text(value, options.zone());
  }

  @Override
  public @Nullable Object value() {
    return record.get(0);
  }

  private static boolean isRepeated(Type type) {
    return type.isRepetition(Type.Repetition.REPEATED);
  }

  @Override
  public List<@Nullable Object> getCurrentRecord() {
    values = 0;
    return record;
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  private Converter converter(Type type, Consumer<@Nullable Object> taker) {
    if (type.isPrimitive()) {
      return new ParquetValues(
          type.asPrimitiveType(),
          options.zone(),
          value -> {
            if (++values > maxCells) {
              throw options.tooLarge(BadInputException.WHOLE_FILE, "a table");
            }
            taker.accept(value);
          });
    }
    List<Type> fields = type.asGroupType().getFields();
    boolean isMap = String.valueOf(type.getLogicalTypeAnnotation()).equals("MAP");
    boolean onlyWraps = fields.size() == 1 && (isRepeated(type) || isRepeated(fields.get(0)));
    return new Group(
        fields,
        found -> {
          Map<String, @Nullable Object> named = new LinkedHashMap<>();
          if (isMap) {
            for (Object entry : (List<?>) requireNonNull(found.get(0))) {
              Iterator<?> sides = ((Map<?, ?>) entry).values().iterator();
              named.put(TypedCells.text(sides.next(), options.zone()), sides.next());
            }
          } else if (!onlyWraps) {
            IntStream.range(0, fields.size())
                .forEach(k -> named.put(fields.get(k).getName(), found.get(k)));
          }
          taker.accept(onlyWraps && !isMap ? found.get(0) : named);
        });
  }

  /** Collects the values of some fields. That of a repeated field is a list. */
  private final class Group extends GroupConverter {
    private final List<Type> fields;
    private final List<Converter> children = new ArrayList<>();
    private final List<List<@Nullable Object>> found = new ArrayList<>();
    private final Consumer<List<@Nullable Object>> taker;

    Group(List<Type> fields, Consumer<List<@Nullable Object>> taker) {
      this.fields = fields;
      this.taker = taker;
      for (Type field : fields) {
        int index = children.size();
        children.add(converter(field, value -> found.get(index).add(value)));
      }
    }

    @Override
    public Converter getConverter(int field) {
      return children.get(field);
    }

    @Override
    public void start() {
      found.clear();
      fields.forEach(field -> found.add(new ArrayList<>()));
    }

    @Override
    public void end() {
      List<@Nullable Object> whole = new ArrayList<>();
      for (List<@Nullable Object> own : found) {
        whole.add(isRepeated(fields.get(whole.size())) ? own : own.isEmpty() ? null : own.get(0));
      }
      taker.accept(whole);
    }
  }
}
