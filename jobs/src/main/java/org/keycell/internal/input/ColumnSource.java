package org.keycell.internal.input;

import java.io.IOException;
import java.util.List;

/** A table whose columns have names and types, so that no row is a header. */
public interface ColumnSource {
  RowFormat rowFormat();

  List<TypedColumn> columns();

  long rowCount();

  /** Reads only some columns, given in ascending order. */
  TypedRows open(List<Integer> columns) throws IOException;
}
