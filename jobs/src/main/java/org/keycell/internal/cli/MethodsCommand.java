package org.keycell.internal.cli;

import java.io.PrintWriter;
import org.keycell.internal.study.Methods;
import org.keycell.internal.text.TextTable;
import picocli.CommandLine.Command;

@Command(
    name = "methods",
    description = "List the starting heuristics.",
    footer = {"%nExample:", "  keycell methods"})
final class MethodsCommand extends Subcommand {
  @Override
  public Integer call() {
    TextTable table = new TextTable(3).add("method", "dummy", "rule");
    new Methods()
        .list()
        .forEach(
            method -> table.add(method.name(), method.policy().toString(), method.description()));
    PrintWriter out = terminal().out();
    table.print(out);
    out.print(
        """

        With unequal totals, a method sees the dummy line as its policy says. Choose another as in vam@last:
          zero  an ordinary line of cost 0
          last  hidden until one side is used up
          max   a line at the largest allowed real cost
        Open ties go to the lowest index, rows first. docs/methods.md has the exact rules.
        """);
    return Exit.DONE;
  }
}
