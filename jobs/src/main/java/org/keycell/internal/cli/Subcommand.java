package org.keycell.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

/** What every command has. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand implements Callable<Integer> {
  @ParentCommand private @Nullable Cli parent;

  Terminal terminal() {
    return requireNonNull(parent).terminal;
  }

  InputStream standardInput() {
    return requireNonNull(parent).in;
  }
}
