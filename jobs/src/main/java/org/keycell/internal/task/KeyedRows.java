package org.keycell.internal.task;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.keycell.internal.input.Notation;

/** What some tasks emit. */
public interface KeyedRows {
  KeyedRows plus(KeyedRows other);

  /** Spreads the rows over a number of tasks, each of which gets them sorted by key. */
  KeyedRows groupInto(int tasks);

  /**
   * Runs a step on the rows of each task. Grouped rows are emitted once, however often this is
   * called.
   */
  <B extends Serializable> List<B> reduce(TaskRunner.Step<Iterator<TaskRunner.Keyed>, B> step);

  /** Returns the task of a key. Buckets that are numbered from 0 get a task each. */
  static int taskOf(String key, int tasks) {
    int end = key.indexOf(TaskRunner.SAME_TASK);
    String start = end < 0 ? key : key.substring(0, end);
    return Math.floorMod(
        Notation.isDigits(start) ? Long.parseLong(start) : start.hashCode(), tasks);
  }
}
