package org.keycell.internal.spark;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Lane;
import org.keycell.internal.input.LaneProblem;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.Sink;

/** Packed rows of lanes, sorted by key, as one bucket of instances after another. */
final class LaneGroups {
  private final Iterator<Cluster.Keyed> rows;
  private final List<String> files;
  private final ReadOptions options;
  private Cluster.@Nullable Keyed waiting;

  LaneGroups(Iterator<Cluster.Keyed> rows, List<String> files, ReadOptions options) {
    this.rows = rows;
    this.files = files;
    this.options = options;
    advance();
  }

  private void advance() {
    waiting = rows.hasNext() ? rows.next() : null;
  }

  /** Returns the next bucket, or -1 after the last. */
  int bucket() {
    return waiting == null ? -1 : LaneRows.bucket(waiting.key());
  }

  void skipBucket() {
    for (int bucket = bucket(); bucket() == bucket; ) {
      advance();
    }
  }

  /** Hands over the instances of the next bucket, holding the rows of one at a time. */
  void readBucket(Sink sink) throws IOException {
    for (int bucket = bucket(); bucket() == bucket; ) {
      String key = requireNonNull(waiting).key();
      List<Lane> lanes = new ArrayList<>();
      for (; waiting != null && waiting.key().equals(key); advance()) {
        for (DataInputStream in = new DataInputStream(new ByteArrayInputStream(waiting.value()));
            in.available() > 0; ) {
          lanes.add(Lane.read(in));
        }
      }
      LaneProblem.read(LaneRows.id(key), lanes, files, options, sink);
    }
  }
}
