package org.keycell.internal.task;

import java.util.Iterator;
import java.util.List;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;

/** A table that one of Spark's data sources reads. */
public interface DataTable {
  List<TypedColumn> columns();

  /** Returns Spark's estimate of the size, which is huge where it has none. */
  double bytes();

  /** Returns what a step will emit for each of Spark's splits, reading only some columns. */
  KeyedRows emit(
      List<Integer> columns, TaskRunner.Step<TypedRows, Iterator<TaskRunner.Keyed>> step);
}
