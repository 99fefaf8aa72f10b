package org.keycell.internal.store;

import java.io.Closeable;

/** A file of a part while it is being written. */
interface PartFile extends Closeable {
  /** Returns its name and size, once it is closed. */
  Part.File result();
}
