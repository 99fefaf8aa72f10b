package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.store.Folder;
import org.keycell.solver.Method;
import picocli.CommandLine;

class CliTest {
  static Set<String> commands() {
    return Cli.withCommands(
            new CommandLine(new Cli(InputStream.nullInputStream(), null)), new String[0])
        .getSubcommands()
        .keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    Invocation run = Invocation.of(command, "--help");
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsSubsequence("Example", "keycell " + command);
    assertThat(Invocation.of("--help").out()).contains("  " + command + " ");
  }

  @Test
  void methodsListsEveryBuiltInMethod() {
    assertThat(Invocation.of("methods").out())
        .contains(Method.builtIn().stream().map(method -> "\n  " + method.name() + " ").toList());
  }

  @ParameterizedTest
  @CsvSource({
    "solv, solve",
    "solve, name either files",
    "solve -, is empty",
    "solve absent.json, no such file",
    "solve absent/*.csv, absent",
    "solve - --jsn, --json",
    "solve - -m vma, mean 'vam'",
    "solve - --pivot slow, --pivot",
    "solve - --max-cells 0, --max-cells",
    "solve - --max-rejects -1, 0 or more"
  })
  void aMistakeGivesStatusTwoAndNoStackTrace(String command, String message) {
    Invocation run = Invocation.of(command.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("Exception", "\tat ");
  }

  @Test
  void aFullDiskIsNamedWhateverWrapsIt() {
    IOException full = new Folder.UnwritableException("cannot write runs");
    assertThat(Exit.of(new IOException("page", new RuntimeException(full)), FrontEnd.COMMAND_LINE))
        .isEqualTo(new Exit.Failure(4, "cannot write runs", true));
  }
}
