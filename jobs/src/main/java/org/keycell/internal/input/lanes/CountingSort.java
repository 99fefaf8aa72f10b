package org.keycell.internal.input.lanes;

/** Sorts items that are known by their indices. */
final class CountingSort {
  private CountingSort() {}

  static int[] identity(int count) {
    int[] items = new int[count];
    for (int k = 0; k < count; k++) {
      items[k] = k;
    }
    return items;
  }

  /**
   * Returns items sorted by small keys, and otherwise in the order that they had.
   *
   * @param starts zeros, one more than there are keys; filled with where each key's items start
   */
  static int[] byKey(int[] items, int[] keys, int[] starts) {
    for (int item : items) {
      starts[keys[item]]++;
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    int[] sorted = new int[items.length];
    for (int k = items.length - 1; k >= 0; k--) {
      sorted[--starts[keys[items[k]]]] = items[k];
    }
    return sorted;
  }
}
