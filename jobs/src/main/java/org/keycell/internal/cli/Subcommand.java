package org.keycell.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.text.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParentCommand;

/** What every command has: its streams, and the flags of the options that it takes. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand implements Callable<Integer> {
  private final Map<Option, OptionSpec> flags = new EnumMap<>(Option.class);

  /** Whose words a refusal uses. */
  FrontEnd frontEnd = FrontEnd.COMMAND_LINE;

  @ParentCommand private @Nullable Cli parent;

  Subcommand(Option... options) {
    for (Option option : options) {
      boolean isList = option.shape == Option.Shape.LIST || option.shape == Option.Shape.PAIRS;
      OptionSpec.Builder flag =
          OptionSpec.builder(option.flag())
              .paramLabel(option.label.isEmpty() ? "-" : option.label)
              .description(
                  option.meaning
                      + (option.choices.isEmpty()
                          ? ""
                          : " Takes " + String.join(", ", option.choices) + "."));
      flags.put(
          option,
          (isList
                  ? flag.type(List.class).auxiliaryTypes(String.class).splitRegex(",")
                  : flag.type(option.shape == Option.Shape.SWITCH ? boolean.class : String.class))
              .build());
    }
  }

  /** Returns the command with its flags. */
  CommandLine line() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    flags.values().forEach(spec::addOption);
    return new CommandLine(spec);
  }

  Request request() {
    Map<String, @Nullable Object> keyed = new HashMap<>();
    flags.forEach((option, flag) -> keyed.put(option.key(), flag.getValue()));
    return Request.of(FrontEnd.COMMAND_LINE).with(keyed);
  }

  /** Refuses a command that names no input. */
  ReadOptions read(List<String> files, ReadOptions.Purpose purpose) {
    ReadOptions read = ReadOptions.of(request(), purpose);
    if (read.inputs(files).isEmpty()) {
      throw new RefusalException(
          "name either files of instances, or tables of lanes with --lanes, or a matrix with"
              + " --costs");
    }
    return read;
  }

  Terminal terminal() {
    return requireNonNull(parent).terminal;
  }

  InputStream standardInput() {
    return requireNonNull(parent).in;
  }
}
