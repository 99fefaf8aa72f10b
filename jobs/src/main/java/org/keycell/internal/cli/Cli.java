package org.keycell.internal.cli;

import java.io.InputStream;
import java.util.List;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.text.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The top of the command line, which hands over to a command. */
@Command(
    name = "keycell",
    description = "Exact, reproducible studies of the transportation problem.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  keycell study conf/paper.yaml --out out/paper",
      "%n'keycell COMMAND --help' tells more about each."
    })
public final class Cli {
  final InputStream in;
  final Terminal terminal;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  public Cli(InputStream in, Terminal terminal) {
    this.in = in;
    this.terminal = terminal;
  }

  /** Runs a command, and returns its exit status. */
  public static int run(String[] args, InputStream in, Terminal terminal) {
    try {
      return execute(args, in, terminal);
    } catch (OutOfMemoryError | NoClassDefFoundError e) {
      return Exit.after(e, FrontEnd.COMMAND_LINE, terminal);
    } finally {
      terminal.err().flush();
    }
  }

  private static int execute(String[] args, InputStream in, Terminal terminal) {
    CommandLine line =
        withCommands(new CommandLine(new Cli(in, terminal)), args)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> misuse(e, terminal))
            .setExecutionExceptionHandler(
                (e, command, parsed) ->
                    Exit.after(e, command.<Subcommand>getCommand().frontEnd, terminal));
    line.getCommandSpec().version("keycell " + Version.number());
    int status = line.execute(args);
    return terminal.out().checkError() ? Exit.ENVIRONMENT : status;
  }

  /**
   * Returns the command line. Looking at a command's options takes time, so the others are left out
   * where one is named.
   */
  public static CommandLine withCommands(CommandLine top, String[] args) {
    List<String> names =
        List.of("study", "optimize", "generate", "report", "solve", "hunt", "methods");
    for (String name : args.length > 0 && names.contains(args[0]) ? List.of(args[0]) : names) {
      Subcommand command =
          switch (name) {
            case "study" -> new StudyCommand();
            case "optimize" -> new OptimizeCommand();
            case "generate" -> new GenerateCommand();
            case "report" -> new ReportCommand();
            case "solve" -> new SolveCommand();
            case "hunt" -> new HuntCommand();
            default -> new MethodsCommand();
          };
      top.addSubcommand(command.line());
    }
    return top;
  }

  private static int misuse(CommandLine.ParameterException e, Terminal terminal) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && !(e instanceof CommandLine.UnmatchedArgumentException)) {
      command.usage(terminal.err());
      return Exit.REFUSED;
    }
    terminal.err().println("keycell: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
    terminal.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.REFUSED;
  }
}
