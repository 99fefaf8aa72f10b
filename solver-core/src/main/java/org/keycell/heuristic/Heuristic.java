package org.keycell.heuristic;

/**
 * A starting heuristic of your own. Name the class in {@code
 * META-INF/services/org.keycell.heuristic.Heuristic}, and give its jar to keycell with {@code
 * --jars}.
 *
 * <p>It needs a public constructor without arguments. One object serves many tables, one at a time;
 * other objects of the class may be at work on other threads. For a study to be reproducible, the
 * plan has to depend on the table alone.
 */
public interface Heuristic {
  /**
   * Returns the name that studies use: a lower-case letter, then such letters, digits, {@code -} or
   * {@code _}.
   */
  String name();

  /** Returns the rule in one line, for {@code keycell methods}. */
  default String description() {
    return getClass().getName();
  }

  /** Returns how the heuristic sees the dummy line unless a study says otherwise. */
  default DummyPolicy defaultPolicy() {
    return DummyPolicy.ZERO;
  }

  /** Ships until no cell is open. Whatever this throws makes the run fail, and no other. */
  void fill(Tableau tableau);
}
