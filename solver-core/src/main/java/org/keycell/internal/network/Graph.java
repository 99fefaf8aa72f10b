package org.keycell.internal.network;

/** Numbered arcs between numbered nodes. */
public interface Graph {
  int tail(int arc);

  int head(int arc);

  /** Returns the most that an arc carries, or {@link Arcs#UNBOUNDED}. */
  long capacity(int arc);
}
