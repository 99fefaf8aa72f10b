package org.keycell.internal.schema;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/**
 * A table whose rows are records. A component {@code instanceId} is the column {@code instance_id}.
 * The user's columns that tell problems apart may stand before those, and the kept ones after.
 */
public final class Table<T extends Record> {
  /** A row about a lane. Its last component is no column itself. */
  public interface OfLane {
    List<@Nullable String> kept();
  }

  /** Tables of lanes give these no meaning, so a column of the user's may take their place. */
  private static final Set<String> YIELDING = Set.of("scenario", "parameters", "replicate");

  private static final String ID = "instance_id";

  private final String name;
  private final Class<T> rowType;
  private final LaneKeys keys;
  private final List<String> columns = new ArrayList<>();
  private final List<Class<?>> types = new ArrayList<>();
  private final MethodHandle[] accessors;
  private final MethodHandle constructor;
  private final int components;

  /** Rows come instance by instance, so the values of the latest id are kept. */
  private record Key(@Nullable String id, List<@Nullable Object> values) {}

  private @Nullable Key latest;

  Table(String name, Class<T> rowType) {
    this(name, rowType, LaneKeys.NONE);
  }

  private Table(String name, Class<T> rowType, LaneKeys keys) {
    this.name = name;
    this.rowType = rowType;
    this.keys = keys;
    RecordComponent[] all = rowType.getRecordComponents();
    components = all.length;
    boolean ofLane = OfLane.class.isAssignableFrom(rowType);
    List<MethodHandle> handles = new ArrayList<>();
    keys.by().forEach(column -> addOwn(column, Option.BY));
    try {
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(rowType, MethodHandles.lookup());
      for (RecordComponent component : Arrays.copyOf(all, components - (ofLane ? 1 : 0))) {
        String column = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        if (!(YIELDING.contains(column) && has(column))) {
          requireNew(column, Option.BY);
          columns.add(column);
          types.add(component.getType());
          handles.add(
              lookup
                  .unreflect(component.getAccessor())
                  .asType(MethodType.methodType(Object.class, Record.class)));
        }
      }
      constructor =
          lookup
              .findConstructor(
                  rowType,
                  MethodType.methodType(
                      void.class, Stream.of(all).<Class<?>>map(RecordComponent::getType).toList()))
              .asSpreader(Object[].class, components)
              .asType(MethodType.methodType(Object.class, Object[].class));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    accessors = handles.toArray(MethodHandle[]::new);
    (ofLane ? keys.kept() : List.<TypedColumn>of()).forEach(column -> addOwn(column, Option.KEEP));
  }

  private void addOwn(TypedColumn column, Option option) {
    requireNew(column.name(), option);
    columns.add(column.name());
    types.add(Object.class);
  }

  private boolean has(String column) {
    return columns.stream().anyMatch(column::equalsIgnoreCase);
  }

  private void requireNew(String column, Option option) {
    if (has(column)) {
      throw new RefusalException(
              "the table %s would have a second column %s".formatted(name, Words.quote(column)))
          .or("rename that column of the input, or leave it out of {}", option.is());
    }
  }

  /** Returns this table with the user's columns, and refuses one whose name is taken. */
  public Table<T> with(LaneKeys user) {
    return user.by().isEmpty() && user.kept().isEmpty() ? this : new Table<>(name, rowType, user);
  }

  /** Returns a column if it is one of the user's; otherwise null. */
  public @Nullable TypedColumn userColumn(int column) {
    int past = column - keys.by().size() - accessors.length;
    return column < keys.by().size()
        ? keys.by().get(column)
        : past >= 0 ? keys.kept().get(past) : null;
  }

  /** Returns the name of the table's folder. */
  public String name() {
    return name;
  }

  public List<String> columns() {
    return Collections.unmodifiableList(columns);
  }

  /** Returns the Java type of a column, with primitives boxed. */
  public Class<?> type(int column) {
    return MethodType.methodType(types.get(column)).wrap().returnType();
  }

  public boolean hasColumnOf(Class<?> type) {
    return types.contains(type);
  }

  public @Nullable Object value(T row, int column) {
    int own = column - keys.by().size();
    if (own < 0) {
      String id = (String) value(row, columns.indexOf(ID));
      Key key = latest;
      if (key == null || !Objects.equals(key.id(), id)) {
        key = new Key(id, keys.values(id));
        latest = key;
      }
      return key.values().get(column);
    }
    if (own >= accessors.length) {
      String text = ((OfLane) row).kept().get(own - accessors.length);
      return text == null ? null : keys.kept().get(own - accessors.length).parse(text, keys.zone());
    }
    try {
      return (Object) accessors[own].invokeExact((Record) row);
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  public List<@Nullable Object> values(T row) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      values.add(value(row, column));
    }
    return values;
  }

  /** Returns the row with the given values, in the order of the columns. */
  public T row(@Nullable Object[] values) {
    try {
      return rowType.cast(
          (Object)
              constructor.invokeExact(
                  values.length == components ? values : Arrays.copyOf(values, components)));
    } catch (Throwable e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(Throwable cause) {
    if (cause instanceof Error error) {
      throw error;
    }
    return new IllegalStateException("A row does not fit the table " + name, cause);
  }

  /**
   * Returns this table with another record for its rows, such as one that has only the columns that
   * a reader needs.
   */
  public <V extends Record> Table<V> as(Class<V> otherRow) {
    return new Table<>(name, otherRow);
  }
}
