package org.keycell.internal.plugins;

import org.jspecify.annotations.Nullable;

/**
 * Who waits for a long run. The watchdog of a plug-in's process calls this from a thread of its
 * own.
 */
public interface Supervisor {
  /** Never cancels, and hears nothing. */
  Supervisor NONE = new Supervisor() {};

  /** Tells whether the result is no longer wanted. */
  default boolean isCancelled() {
    return false;
  }

  /** Hears that a run of a method takes long, and with null that it has ended. */
  default void takesLong(@Nullable String method) {}

  /** Hears by what share of its cost a plan between points may still be off. */
  default void solving(double gap) {}
}
