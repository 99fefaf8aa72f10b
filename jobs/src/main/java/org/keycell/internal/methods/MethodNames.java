package org.keycell.internal.methods;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;

/** What can be told from the names of a study's methods, without their plug-ins. */
public final class MethodNames {
  private static final String PRINTED = "printed:";

  /** A study asks about the same names again and again. */
  private static final Map<String, MethodName> PARSED = new ConcurrentHashMap<>();

  private MethodNames() {}

  /** Returns the parts of a name, or refuses it. */
  public static MethodName parse(String text) {
    if (PARSED.size() > 2 * Variants.MOST) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(text, name -> refusing(() -> MethodName.parse(name)));
  }

  /** Returns a method under the policies that a name gives, if it gives any. */
  public static Method under(MethodName name, Method method) {
    return name.policy() == null
        ? method
        : method.with(name.policy(), Objects.requireNonNullElse(name.shortage(), name.policy()));
  }

  /** Tells whether a typed name leaves methods out, as {@code -priced} does. */
  public static boolean isLeftOut(MethodName name) {
    return name.base().startsWith("-");
  }

  /**
   * Returns some names without those that the typed ones leave out, and refuses one that leaves out
   * none.
   */
  public static List<String> without(List<String> names, List<MethodName> typed) {
    Set<String> left = new LinkedHashSet<>(names);
    for (MethodName each : typed.stream().filter(MethodNames::isLeftOut).toList()) {
      MethodName name = parse(each.toString().substring(1));
      if (names.stream().noneMatch(other -> covers(name, other))) {
        throw new RefusalException(
            Words.quote(each.toString())
                + " leaves out a method that is not there; list the others before it, as in"
                + " all,-priced");
      }
      left.removeIf(other -> covers(name, other));
    }
    if (left.isEmpty() && !names.isEmpty()) {
      throw new RefusalException("every method is left out; keep at least one");
    }
    return List.copyOf(left);
  }

  /**
   * Returns the names in some lists, with their parameters crossed. YAML and the command line have
   * split the lists at every comma, even inside brackets.
   */
  public static List<MethodName> parseAll(List<String> pieces) {
    return spaces(pieces).stream().flatMap(space -> refusing(space::all).stream()).toList();
  }

  static List<Space> spaces(List<String> pieces) {
    return Stream.of(
            pieces.isEmpty() ? new String[0] : String.join(",", pieces).split(",(?![^()]*\\))", -1))
        .map(text -> refusing(() -> Space.parse(text)))
        .toList();
  }

  static <T> T refusing(Supplier<T> step) {
    try {
      return step.get();
    } catch (MethodName.UnknownPolicyException e) {
      throw new RefusalException(
          Spelling.unknown("dummy policy", e.policy, List.of("zero", "last", "max", "best")));
    } catch (IllegalArgumentException e) {
      throw new RefusalException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns a name in the tables without its policy. Methods that share it are one rule. */
  public static String rule(String name) {
    return parse(name).rule();
  }

  /** Returns a name without its parameters and its policy. */
  public static String base(String name) {
    return parse(name).base();
  }

  /** Returns the policy that a name in the tables asks for. A plug-in's default cannot be told. */
  public static Optional<DummyPolicy> policy(String name) {
    return Optional.ofNullable(parse(name).policy())
        .or(() -> Catalogue.find(name).map(entry -> entry.rule().defaultPolicy()));
  }

  public static boolean isPlugin(String name) {
    return !isBuiltIn(name) && !isPrinted(name);
  }

  public static boolean isBuiltIn(String name) {
    return Catalogue.find(name).isPresent() || base(name).equals(Catalogue.AUTO.name());
  }

  /** Tells whether a method's runs are the figures that a paper prints. */
  public static boolean isPrinted(String name) {
    return name.startsWith(PRINTED);
  }

  /** Returns the name under which instances have such a method's figures. */
  public static String printedAs(String name) {
    return name.substring(PRINTED.length());
  }

  /**
   * Returns the variants of the only method among some that is not built in, if there is just one.
   */
  public static List<String> ofOnlyOutsider(List<String> methods) {
    List<String> plugins = methods.stream().filter(method -> !isBuiltIn(method)).toList();
    return plugins.stream().map(MethodNames::base).distinct().count() == 1 ? plugins : List.of();
  }

  /**
   * Returns those of some names that a typed one stands for. A name that is there as it was typed
   * stands for that alone. Otherwise what it leaves open is free.
   */
  public static List<String> matches(List<String> names, MethodName typed) {
    String atBest = typed.policy() == null ? typed.atBest().toString() : "";
    return names.contains(typed.toString())
        ? List.of(typed.toString())
        : names.contains(atBest)
            ? List.of(atBest)
            : names.stream().filter(name -> covers(typed, name)).toList();
  }

  private static boolean covers(MethodName typed, String name) {
    MethodName stored = parse(name);
    return (typed.base().equals(Methods.ALL)
            ? isBuiltIn(name) || typed.toString().equals(Methods.ALL)
            : typed.base().equals(stored.base()))
        && (typed.parameters().isEmpty() || typed.parameters().equals(stored.parameters()))
        && (!typed.best() || stored.best())
        && (typed.policy() == null
            || (!stored.best()
                && stored.shortage() == typed.shortage()
                && policy(name).orElse(typed.policy()) == typed.policy()));
  }
}
