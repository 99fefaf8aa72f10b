package org.keycell.internal.input.blocks;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.blocks.AmplData.Parameter;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Words;

/** AMPL or MathProg data: a parameter with two indices, and one for each of them. */
public final class AmplReader {
  private static final Pattern STATEMENT =
      Pattern.compile("(?s)\\s*param(\\s*:|\\s+\\w+\\s*(:|\\{|;|\\(tr|default|>=|$)).*");

  private AmplReader() {}

  public static boolean accepts(Document document, ReadOptions options) {
    return (options.leavesFormOpen() || options.format() == InputFormat.BLOCKS)
        && document.head().stream().filter(line -> STATEMENT.matcher(line).matches()).count() > 1;
  }

  public static void read(Document document, ReadOptions options, InstanceSink sink)
      throws IOException {
    AmplData data = new AmplData(document.source(), options);
    data.parameters.removeIf(each -> options.ignores(each.name));
    List<Parameter> lists = data.parameters.stream().filter(each -> each.indices == 1).toList();
    List<Parameter> tables = data.parameters.stream().filter(each -> each.indices == 2).toList();

    Parameter costs = pick(tables, Caption.COSTS, each -> true);
    Set<String> columns = new LinkedHashSet<>();
    costs.values.values().forEach(row -> columns.addAll(row.keySet()));
    Parameter supply =
        pick(lists, Caption.SUPPLY, each -> each.values.keySet().equals(costs.values.keySet()));
    Parameter demand =
        pick(
            lists.stream().filter(each -> each != supply).toList(),
            Caption.DEMAND,
            each -> each.values.keySet().equals(columns));
    if ((data.maximizes || Caption.of(costs.name) == Caption.PROFITS)
        && options.objective() == null) {
      throw Titles.profits(
          "line " + costs.line, "the parameter " + Words.quote(costs.name) + " holds profits");
    }
    boolean turned =
        !(covers(supply, costs.values.keySet()) && covers(demand, columns))
            && covers(demand, costs.values.keySet())
            && covers(supply, columns);
    List<String> rowNames = names(turned ? demand : supply, costs.values.keySet());
    List<String> columnNames = names(turned ? supply : demand, columns);
    if ((long) rowNames.size() * columnNames.size() > options.maxCells()) {
      throw options.tooLarge("line " + costs.line, "the table");
    }
    RowSource text = new BlockText(document.source(), RowFormat.SPACES);
    ThreeBlocks blocks =
        new ThreeBlocks(
            block(text, costs, rowNames, columnNames, options),
            block(text, supply, turned ? columnNames : rowNames, List.of(""), options),
            block(text, demand, turned ? rowNames : columnNames, List.of(""), options));
    Instance instance = blocks.read(document.id(), "AMPL data", options);
    List<String> sizes =
        List.of(String.valueOf(rowNames.size()), String.valueOf(columnNames.size()));
    List<String> unused =
        Stream.concat(
                data.parameters.stream()
                    .filter(each -> !List.of(costs, supply, demand).contains(each))
                    .filter(
                        each ->
                            each.indices > 0
                                || !sizes.contains(
                                    each.values.getOrDefault("", Map.of()).getOrDefault("", "")))
                    .map(each -> each.name),
                Stream.of("model").filter(model -> data.hasModel && !options.ignores(model)))
            .toList();
    if (!unused.isEmpty()) {
      throw options.unused(
          "line " + costs.line,
          "keycell runs no AMPL model, and reads only %s, %s and %s. The file also has %s"
              .formatted(
                  Words.quote(costs.name),
                  Words.quote(supply.name),
                  Words.quote(demand.name),
                  Words.list(unused.stream().map(Words::quote).toList(), 10)),
          unused);
    }
    sink.instance(instance, "line " + costs.line);
  }

  /** Returns the parameter that its name shows, or else the first whose indices fit. */
  private static Parameter pick(List<Parameter> all, Caption caption, Predicate<Parameter> fits) {
    List<Parameter> named = all.stream().filter(each -> Caption.of(each.name) == caption).toList();
    List<Parameter> fitting =
        all.stream()
            .filter(
                each -> Caption.of(each.name) == null || Caption.of(each.name) == Caption.PROFITS)
            .filter(fits)
            .toList();
    if (named.size() != 1 && (!named.isEmpty() || fitting.size() != 1)) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "this is an AMPL or MathProg file. keycell runs no model, and reads data that has one"
              + " parameter each for supply, demand and cost; name that of the "
              + caption
              + " so");
    }
    return named.isEmpty() ? fitting.get(0) : named.get(0);
  }

  private static boolean covers(Parameter amounts, Set<String> names) {
    return amounts.values.keySet().containsAll(names);
  }

  private static List<String> names(Parameter amounts, Set<String> ofCosts) {
    for (String name : amounts.fallback.isEmpty() ? ofCosts : Set.<String>of()) {
      if (!amounts.values.containsKey(name)) {
        throw new BadInputException(
            "line " + amounts.line,
            Words.quote(name)
                + " has costs, but is not in "
                + Words.quote(amounts.name)
                + "; add it, or spell it alike");
      }
    }
    return Stream.concat(amounts.values.keySet().stream(), ofCosts.stream()).distinct().toList();
  }

  private static Block block(
      RowSource text,
      Parameter parameter,
      List<String> rows,
      List<String> columns,
      ReadOptions options) {
    List<List<String>> cells =
        rows.stream()
            .map(row -> parameter.values.getOrDefault(row, Map.of()))
            .map(
                row ->
                    columns.stream()
                        .map(column -> row.getOrDefault(column, parameter.fallback))
                        .toList())
            .toList();
    return new Block(
        new Sheet(text, parameter.line, cells, options),
        Block.span(0, rows.size() - 1),
        Block.span(0, columns.size() - 1),
        rows,
        columns.equals(List.of("")) ? List.of() : columns);
  }
}
