package org.keycell.internal.input;

import java.util.List;

/**
 * A text file or a sheet of a workbook, whose form is yet to be told.
 *
 * @param id what its instance is called, unless it gives ids itself
 * @param source its file, unpacked
 * @param head the first lines of a text file that are not blank; empty for a sheet
 */
public record Document(String id, ByteSource source, List<String> head, RowSource rows) {
  public boolean isText() {
    return !head.isEmpty();
  }

  public Document withId(String other) {
    return new Document(other, source, head, rows);
  }
}
