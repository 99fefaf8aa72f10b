package org.keycell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.hunt.Climb;
import org.keycell.internal.hunt.Hunt;
import org.keycell.internal.input.json.JsonWriter;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.print.CounterExamplePrinter;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;
import org.keycell.solver.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "hunt",
    description =
        "Find a small instance on which a method misses the optimum, or loses to another; or tables"
            + " on which it does worst.",
    footer = {
      "%nExamples:",
      "  keycell hunt kcm --against vam",
      "  keycell hunt vam --worst --size 10x10 --json > hard.jsonl"
    })
final class HuntCommand extends Subcommand {
  private static final int MOST_TABLES = 10_000;

  @Parameters(paramLabel = "METHOD", description = "The method to find fault with.")
  private String name = "";

  @Option(
      names = "--against",
      paramLabel = "OTHER",
      description = "The method that has to start better (default: the optimum).")
  private @Nullable String against;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives other instances (default: 1).")
  private long seed = 1;

  @Option(
      names = "--json",
      description = "Print the instances alone, as JSON for solve or a study.")
  private boolean json;

  @Option(
      names = "--worst",
      description = "Evolve tables on which the normalized gap, or the rival's lead, is largest.")
  private boolean worst;

  @Option(
      names = "--size",
      paramLabel = "MxN",
      description = "The size of those tables (default: 10x10).")
  private @Nullable String size;

  @Option(names = "--count", paramLabel = "N", description = "How many of them (default: 20).")
  private @Nullable Integer count;

  @Mixin private final PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    try (Methods known = plugins.methods(terminal()).persistent()) {
      return hunt(known);
    }
  }

  private int evolve(Method method, @Nullable Method rival) throws IOException {
    int tables = Objects.requireNonNullElse(count, 20);
    if (tables < 1 || tables > MOST_TABLES) {
      throw new RefusalException(
          "--count is " + tables + "; give a number from 1 to " + Words.whole(MOST_TABLES));
    }
    Climb climb = new Climb(method, rival, Objects.requireNonNullElse(size, "10x10"), seed);
    List<Climb.Found> found;
    try (Progress progress = new Progress(terminal(), "evolving")) {
      AtomicLong done = new AtomicLong();
      progress.follow(
          () -> new Progress.Count(done.get(), tables, (double) done.get() / tables, ""));
      IntStream numbers = IntStream.rangeClosed(1, tables);
      // A method from outside has one process.
      boolean builtIn =
          Stream.of(method, rival)
              .allMatch(each -> each == null || MethodNames.isBuiltIn(each.name()));
      found =
          (builtIn ? numbers.parallel() : numbers)
              .mapToObj(
                  number -> {
                    Climb.Found table = climb.table(number);
                    done.incrementAndGet();
                    return table;
                  })
              .toList();
    }
    IntFunction<Instance> instance =
        k ->
            Instance.of(
                "%s%s, %dx%d, seed %d, table %d"
                    .formatted(
                        method,
                        rival == null ? "" : " against " + rival,
                        found.get(k).problem().sources(),
                        found.get(k).problem().destinations(),
                        seed,
                        k + 1),
                found.get(k).problem(),
                "generated");
    PrintWriter out = terminal().out();
    if (json) {
      for (int k = 0; k < tables; k++) {
        out.println(JsonWriter.line(instance.apply(k)));
      }
      return Exit.DONE;
    }
    TextTable gaps = new TextTable(0);
    List<Method> methods = Stream.concat(Stream.of(method), Stream.ofNullable(rival)).toList();
    gaps.add(
        Stream.concat(
                Stream.of("table"),
                methods.stream().flatMap(each -> Stream.of(each.name(), "its RPD")))
            .toArray(String[]::new));
    IntStream.range(0, tables)
        .forEach(
            k ->
                gaps.add(
                    Stream.concat(
                            Stream.of(String.valueOf(k + 1)),
                            found.get(k).gaps().stream()
                                .flatMap(gap -> Stream.of(gap.normalized(), gap.rpd()))
                                .map(figure -> Words.fixed(figure, 1)))
                        .toArray(String[]::new)));
    out.println("Normalized gaps, where 0 is optimal and 100 is as bad as ignoring the costs:\n");
    gaps.print(out);
    out.println();
    CounterExamplePrinter.print(
        instance.apply(
            found.indexOf(Collections.max(found, Comparator.comparingDouble(Climb.Found::lead)))),
        methods,
        out);
    return Exit.DONE;
  }

  private int hunt(Methods known) throws IOException {
    Method method = known.named(name);
    Method rival = against == null ? null : known.named(against);
    if (worst) {
      return evolve(method, rival);
    }
    if (size != null || count != null) {
      throw new RefusalException("--size and --count are for evolved tables; add --worst");
    }
    String claim = method + (rival == null ? " misses the optimum" : " loses to " + rival);
    Hunt hunt = new Hunt(method, rival);
    Optional<Problem> found = hunt.search(seed);
    if (found.isEmpty()) {
      terminal()
          .note(
              "Found no instance on which %s, among %s from %s to %s. That is no proof that there is none."
                  .formatted(
                      claim,
                      Words.whole(Hunt.BUDGET),
                      Hunt.SIZES.get(0),
                      Hunt.SIZES.get(Hunt.SIZES.size() - 1)));
      return Exit.TOO_MANY_REJECTS;
    }
    Instance instance =
        Instance.of(hunt.fails(found.get()) ? method + " fails" : claim, found.get(), "generated");
    if (json) {
      terminal().out().println(JsonWriter.line(instance));
    } else {
      CounterExamplePrinter.print(
          instance,
          Stream.concat(Stream.of(method), Stream.ofNullable(rival)).toList(),
          terminal().out());
    }
    return Exit.DONE;
  }
}
