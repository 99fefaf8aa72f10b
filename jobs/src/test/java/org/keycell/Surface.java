package org.keycell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.keycell.internal.cli.Cli;
import org.keycell.internal.cli.Invocation;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.ParquetSchema;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.text.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** All that programs may rely on in this build, as one line for each item. */
final class Surface {
  private static final List<String> PACKAGES =
      List.of("org.keycell", "org.keycell.solver", "org.keycell.heuristic", "org.keycell.spark");
  private static final int PROMISED = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;

  private final SortedSet<String> lines = new TreeSet<>();

  private Surface() {}

  static SortedSet<String> lines() throws IOException {
    Surface surface = new Surface();
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    for (JavaClass type : ArchitectureTest.CLASSES) {
      if (PACKAGES.contains(type.getPackageName()) && isVisible(type.reflect())) {
        surface.addType(type.reflect());
      }
    }
    surface.addCommand(
        Cli.withCommands(
                new CommandLine(
                    new Cli(InputStream.nullInputStream(), new Terminal(silent, silent, false))),
                new String[0])
            .getCommandSpec());
    surface.addStudyKeys();
    surface.addOutput();
    return surface.lines;
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private void addType(Class<?> type) {
    String name = type.getName();
    lines.add(
        "java "
            + name
            + " is "
            + (type.isInterface()
                ? "an interface"
                : type.isEnum() ? "an enum" : type.isRecord() ? "a record" : "a class"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> lines.add("java " + name + " extends " + parent.getTypeName()));
    if (type.isInterface()) {
      // One line, since a further abstract method would break every implementation.
      lines.add(
          "java "
              + name
              + " requires "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    Stream.of(type.getDeclaredFields())
        .forEach(
            field ->
                addMember(field, field.getGenericType().getTypeName() + " " + field.getName()));
    Stream.of(type.getDeclaredConstructors())
        .forEach(constructor -> addMember(constructor, "new" + parameters(constructor)));
    Stream.of(type.getDeclaredMethods())
        .forEach(
            method ->
                addMember(
                    method,
                    method.getGenericReturnType().getTypeName()
                        + " "
                        + method.getName()
                        + parameters(method)));
  }

  private static String parameters(Executable code) {
    return Stream.of(code.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", ", "(", code.isVarArgs() ? " varargs)" : ")"))
        + Stream.of(code.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(joining());
  }

  private void addMember(Member member, String signature) {
    boolean visible = (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    if (visible && !member.isSynthetic() && !signature.contains("org.keycell.internal")) {
      lines.add(
          "java %s: %s %s"
              .formatted(
                  member.getDeclaringClass().getName(),
                  Modifier.toString(member.getModifiers() & PROMISED),
                  signature));
    }
  }

  private void addCommand(CommandSpec command) {
    String name = "command " + command.qualifiedName();
    lines.add(
        name
            + " requires "
            + command.args().stream().filter(ArgSpec::required).map(ArgSpec::paramLabel).toList());
    command
        .options()
        .forEach(
            option ->
                Stream.of(option.names())
                    .forEach(flag -> lines.add(name + " " + flag + " takes " + values(option))));
    command
        .positionalParameters()
        .forEach(
            argument ->
                lines.add(name + " " + argument.paramLabel() + " takes " + values(argument)));
    command.subcommands().values().forEach(child -> addCommand(child.getCommandSpec()));
  }

  private static String values(ArgSpec argument) {
    return argument.arity()
        + (argument.isMultiValue() ? ", repeated" : "")
        + (argument.splitRegex().isEmpty() ? "" : ", split at " + argument.splitRegex());
  }

  /** A study file that has an unknown word is refused with all the valid ones. */
  private void addStudyKeys() throws IOException {
    addValid("key", "{?: 1}");
    addValid("key suites[]", "suites: [{?: 1}]");
    addValid("key suites[].lanes", "suites: [{name: s, lanes: {?: 1}}]");
    addValid(
        "key suites[].lanes.columns", "suites: [{name: s, lanes: {routes: r, columns: {?: 1}}}]");
    addValid("value of methods", "methods: ?");
    addValid("value of policy", "methods: vam@?");
    addValid("value of role", "suites: [{name: s, files: f, role: ?}]");
    addValid("value of pivot", "{pivot: ?, suites: [{name: s, files: f}]}");
    addValid("value of format", "suites: [{name: s, files: f, format: ?}]");
    for (String family :
        addValid("value of family", "suites: [{name: s, generate: {family: ?}}]")) {
      addValid(
          "key suites[].generate of " + family,
          "suites: [{name: s, generate: {family: " + family + ", ?: 1}}]");
    }
  }

  private List<String> addValid(String what, String study) throws IOException {

    try {
      StudyFile.read(
          ByteSource.of(study.replace("?", "zzz").getBytes(UTF_8), "study"),
          List.of(),
          new Methods(),
          Request.of(FrontEnd.STUDY),
          PluginFile::local);
      throw new AssertionError(study + " is accepted");
    } catch (RefusalException e) {
      List<String> valid = List.of(e.getMessage().split("Valid: ")[1].split("\\. ")[0].split(", "));
      valid.forEach(word -> lines.add(what + ": " + word));
      return valid;
    }
  }

  private void addOutput() throws IOException {
    for (Tables.FolderKind kind : Tables.FolderKind.values()) {
      for (Table<?> table : Tables.of(kind)) {
        ParquetSchema.columns(table)
            .forEach((column, type) -> lines.add(column(kind, table, column) + type));
      }
    }
    Stream.of(Manifest.class.getRecordComponents())
        .forEach(
            key ->
                lines.add(
                    "manifest "
                        + key.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)));
    Invocation.of("solve", "--json", "../data/examples/plants.csv")
        .jsonLines()
        .get(0)
        .fieldNames()
        .forEachRemaining(key -> lines.add("solve --json " + key));
  }

  /** Returns the start of the line about a column. */
  static String column(Tables.FolderKind kind, Table<?> table, String column) {
    return "column of %s: %s.%s "
        .formatted(kind.name().toLowerCase(Locale.ROOT), table.name(), column);
  }
}
