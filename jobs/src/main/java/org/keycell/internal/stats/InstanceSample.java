package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Some instances of a suite in the order of their ids, for the figures that no tally holds. NaN
 * stands for no value.
 *
 * @param rpds by method
 * @param features by name; none that no instance has
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record InstanceSample(
    List<Member> members,
    Map<String, double[]> rpds,
    Map<String, double[]> pivots,
    Map<String, double[]> features)
    implements Serializable {
  public static final InstanceSample NONE =
      new InstanceSample(List.of(), Map.of(), Map.of(), Map.of());

  /** An instance, with the sign of its supply less its demand. */
  public record Member(String id, String scenario, int side) implements Serializable {}

  /** Returns a method's values. */
  public double[] of(Measure measure, String method) {
    return Objects.requireNonNullElseGet(
        (measure == Measure.RPD ? rpds : pivots).get(method),
        () -> DoubleStream.generate(() -> Double.NaN).limit(members.size()).toArray());
  }

  /** Returns the least value of some methods on each instance. */
  public double[] least(Measure measure, List<String> methods) {
    double[] least = of(measure, "");
    for (String method : methods) {
      double[] values = of(measure, method);
      Arrays.setAll(
          least, k -> Double.isNaN(least[k]) || values[k] < least[k] ? values[k] : least[k]);
    }
    return least;
  }

  /** Returns the places of the instances on which each of some methods has an RPD. */
  public int[] shared(List<String> methods) {
    List<double[]> columns = methods.stream().map(method -> of(Measure.RPD, method)).toList();
    return IntStream.range(0, members.size())
        .filter(k -> columns.stream().noneMatch(values -> Double.isNaN(values[k])))
        .toArray();
  }
}
