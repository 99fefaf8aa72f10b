package org.keycell.internal.plan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.Slice;

/**
 * A part to be made by one task.
 *
 * @param earlier the part that it replaces, whose rows are kept where they still hold
 * @param work the estimated seconds
 */
public record Assignment(int id, List<Piece> pieces, @Nullable Part earlier, double work)
    implements Serializable {

  public List<Slice> slices() {
    return pieces.stream().map(Piece::slice).toList();
  }

  public long instances() {
    return pieces.stream().mapToLong(piece -> piece.slice().instances()).sum();
  }
}
