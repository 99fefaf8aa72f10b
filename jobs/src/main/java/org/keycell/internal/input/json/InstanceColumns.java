package org.keycell.internal.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnSource;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.instance.Instance;

/** The columns of a table that has an instance in each row. They mean what the keys of JSON do. */
public record InstanceColumns(List<TypedColumn> columns, List<String> names)
    implements Serializable {
  private static final List<String> LISTS =
      List.of("costs", "supply", "demand", "sources", "destinations");
  private static final List<String> IDS = List.of("instance_id", "id");
  private static final String EXACT = "exact_json";

  /** What {@code generate} and studies write beside an instance. */
  private static final List<String> ABOUT =
      List.of("suite", "scenario", "m", "n", "citation", "note");

  public InstanceColumns(List<TypedColumn> columns) {
    this(
        columns,
        columns.stream().map(column -> column.name().strip().toLowerCase(Locale.ROOT)).toList());
  }

  public static boolean holdInstances(List<TypedColumn> columns) {
    return new InstanceColumns(columns).names.contains("costs");
  }

  private static boolean isRead(String name) {
    return LISTS.contains(name)
        || IDS.contains(name)
        || name.equals("objective")
        || name.equals(EXACT)
        || JsonInstance.SENSE.matcher(name).matches();
  }

  /** Returns the columns that have to be read. */
  public List<Integer> used() {
    return IntStream.range(0, names.size())
        .filter(column -> isRead(names.get(column)))
        .boxed()
        .toList();
  }

  /** Refuses the others that may change a problem, and returns a warning of the rest. */
  public Optional<String> warning(ReadOptions options) {
    List<String> unused = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      TypedColumn column = columns.get(k);
      if (!isRead(names.get(k))
          && !ABOUT.contains(names.get(k))
          && !options.ignores(column.name())) {
        JsonInstance.requireHarmless(
            "column",
            column.name(),
            column.type().compareTo(TypedColumn.Type.STRUCT) >= 0,
            "its columns",
            options);
        unused.add(column.name());
      }
    }
    return unused.isEmpty() ? Optional.empty() : Optional.of(options.harmless("column", unused));
  }

  /**
   * Returns a row's values by name, given those of the {@link #used} columns. Empty ones are left
   * out.
   */
  public TreeMap<String, Object> values(TypedRows row, Map<String, String> partition) {
    TreeMap<String, Object> values = new TreeMap<>();
    partition.forEach(
        (name, value) -> values.put(name.toLowerCase(Locale.ROOT), Cells.clean(value)));
    int read = 0;
    for (int column : used()) {
      String name = names.get(column);
      values.put(
          name,
          LISTS.contains(name)
              ? Objects.requireNonNullElse(row.value(read), "")
              : Cells.show(row.cell(read, columns.get(column))));
      read++;
    }
    values.values().removeIf(""::equals);
    return values;
  }

  /** Returns the id in a row's values, or a default. */
  public static String id(Map<String, Object> values, String otherwise) {
    return values.getOrDefault(IDS.get(0), values.getOrDefault(IDS.get(1), otherwise)).toString();
  }

  /** Hands each row of a table to a sink. */
  public static void read(
      ColumnSource table, ByteSource file, ReadOptions options, InstanceSink sink)
      throws IOException {
    InstanceColumns columns = new InstanceColumns(table.columns());
    columns.warning(options).ifPresent(sink::warn);
    try (TypedRows rows = table.open(columns.used())) {
      while (rows.next()) {
        Map<String, Object> values = columns.values(rows, file.partition());
        read(
            values,
            id(values, file.name() + "#" + rows.line()),
            table.rowFormat().position(rows.line()),
            options,
            sink);
      }
    }
  }

  /** Hands the instance in a row's values, or why there is none, to a sink. */
  public static void read(
      Map<String, Object> values,
      String id,
      String position,
      ReadOptions options,
      InstanceSink sink)
      throws IOException {
    sink.attempt(
        position,
        () -> {
          try (TokenBuffer tokens = new TokenBuffer(null, false)) {
            Map<String, Object> keys = new LinkedHashMap<>(Map.of("id", id));
            values.forEach(
                (name, value) ->
                    keys.compute(
                        name,
                        (key, known) ->
                            known == null && isRead(name) && !IDS.contains(name) ? value : known));
            write(keys, tokens, options.zone());
            JsonParser parser =
                values.get(EXACT) instanceof String exact
                    ? JsonReader.JSON.createParser(exact)
                    : tokens.asParser();
            Instance read =
                new JsonInstance(parser, () -> position, options, new HashSet<>()).read(sink);
            sink.instance(
                new Instance(
                    id,
                    read.problem(),
                    read.sources(),
                    read.destinations(),
                    read.printed(),
                    "Parquet"),
                position);
          }
        });
  }

  /** A struct has each name of every row, and null for those that this row lacks. */
  private static void write(@Nullable Object value, TokenBuffer tokens, ZoneId zone)
      throws IOException {
    if (value instanceof Map<?, ?> fields) {
      tokens.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        if (field.getValue() != null) {
          tokens.writeFieldName(field.getKey().toString());
          write(field.getValue(), tokens, zone);
        }
      }
      tokens.writeEndObject();
    } else if (value instanceof List<?> list) {
      tokens.writeStartArray();
      for (Object element : list) {
        write(element, tokens, zone);
      }
      tokens.writeEndArray();
    } else if (value instanceof Double || value instanceof Float) {
      tokens.writeNumber(
          value instanceof Float real && Float.isFinite(real)
              ? TypedCells.widen(real)
              : ((Number) value).doubleValue());
    } else if (value instanceof BigDecimal decimal) {
      tokens.writeNumber(decimal);
    } else if (value instanceof Number whole) {
      tokens.writeNumber(whole.longValue());
    } else {
      tokens.writeString(value == null ? null : TypedCells.text(value, zone));
    }
  }
}
