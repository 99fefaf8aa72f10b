package org.keycell.internal.methods;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.text.Spelling;

/** What can be told from the names of a study's methods, without their plug-ins. */
public final class MethodNames {
  private static final String PRINTED = "printed:";

  private MethodNames() {}

  /** Returns the parts of a name, or refuses it. */
  public static MethodName parse(String text) {
    return refusing(() -> MethodName.parse(text));
  }

  /**
   * Returns the names in some lists, with their parameters crossed. YAML and the command line have
   * split the lists at every comma, even inside brackets.
   */
  static List<MethodName> parseAll(List<String> pieces) {
    return Stream.of(
            pieces.isEmpty() ? new String[0] : String.join(",", pieces).split(",(?![^()]*\\))", -1))
        .flatMap(text -> refusing(() -> MethodName.parseAll(text)).stream())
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
  static List<String> matches(List<String> names, MethodName typed) {
    return names.contains(typed.toString())
        ? List.of(typed.toString())
        : names.stream().filter(name -> covers(typed, name)).toList();
  }

  private static boolean covers(MethodName typed, String name) {
    MethodName stored = parse(name);
    return (typed.base().equals(Methods.ALL) ? isBuiltIn(name) : typed.base().equals(stored.base()))
        && (typed.parameters().isEmpty() || typed.parameters().equals(stored.parameters()))
        && (!typed.best() || stored.best())
        && (typed.policy() == null
            || (!stored.best() && policy(name).orElse(typed.policy()) == typed.policy()));
  }
}
