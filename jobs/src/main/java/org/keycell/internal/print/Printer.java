package org.keycell.internal.print;

import java.io.IOException;
import org.keycell.internal.solve.Optimizer;

/** Prints what {@code solve} finds. */
public interface Printer extends Optimizer.Watcher {
  void print(Optimizer.Outcome outcome) throws IOException;

  /** Comes after the last instance. */
  default void end() {}
}
