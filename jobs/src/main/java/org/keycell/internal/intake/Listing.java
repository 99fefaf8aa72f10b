package org.keycell.internal.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.text.Words;

/**
 * Finds the files that a suite's paths, folders and globs stand for.
 *
 * @param base the location under which relative paths lie
 */
public record Listing(Disk disk, String base, String suite, Consumer<Warning> warnings) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?s)_SUCCESS|_(common_|spark_)?metadata|_(committed|started)_.*|_temporary|\\..*\\.crc|.*_\\$folder\\$|\\.DS_Store");
  private static final Pattern ESCAPE = Pattern.compile("(%\\p{XDigit}{2})+");

  /** Ends the name of a file while Hadoop writes it. */
  private static final String BEING_COPIED = "._COPYING_";

  /** Returns the files, each once, in the order given and then by name. */
  public List<InputFile> files(List<String> named, ReadOptions options) throws IOException {
    Map<String, InputFile> companions = new LinkedHashMap<>();
    for (String name :
        options.pointers().stream().skip(1).filter(part -> !CellRange.isRange(part)).toList()) {
      List<InputFile> files = expand(name);
      if (files.size() != 1) {
        throw new RefusalException(
            name
                + " stands for "
                + Words.count(files.size(), "file")
                + "; name the one that holds the amounts");
      }
      companions.put(name, files.get(0));
    }
    Map<List<Object>, InputFile> found = new LinkedHashMap<>();
    for (ReadOptions.Input input : options.inputs(named)) {
      expand(input.path())
          .forEach(
              file ->
                  found.putIfAbsent(
                      List.of(file.location(), input.role()),
                      file.as(input.role(), input.range()).with(companions)));
    }
    return List.copyOf(found.values());
  }

  /**
   * Returns the files that one path, folder or glob stands for, and refuses one that stands for
   * none.
   */
  private List<InputFile> expand(String pattern) throws IOException {
    String location = disk.resolve(base, pattern);
    Disk.Entry entry = disk.find(location);
    List<InputFile> files = new ArrayList<>();
    if (entry == null && pattern.startsWith(ManagedTable.PREFIX)) {
      return List.of(
          InputFile.of(
              suite,
              pattern,
              pattern.substring(ManagedTable.PREFIX.length()),
              ManagedTable.CATALOG));
    } else if (entry == null && WILDCARD.matcher(pattern).find()) {
      glob(pattern, files);
    } else if (entry == null) {
      throw new RefusalException(
          pattern + ": there is no such file or folder (looked for " + Disk.show(location) + ")");
    } else if (entry.name().matches("_SUCCESS|_spark_metadata")) {
      // A shell has expanded a glob.
      return files;
    } else {
      add(disk.tidy(pattern), entry, Map.of(), files);
      if (!entry.isFolder()) {
        return files;
      }
      if (files.stream().noneMatch(file -> file.location().equals(entry.location()))) {
        ManagedTable.requireOutside(disk, location, pattern);
      }
    }
    if (files.isEmpty()) {
      throw new RefusalException(
          pattern + ": this matches no file (looked for " + Disk.show(location) + ")");
    }
    return finished(pattern, location, files);
  }

  /** Leaves out the files that a stream has not committed. */
  private List<InputFile> finished(String pattern, String named, List<InputFile> files)
      throws IOException {
    Map<String, Optional<StreamLog>> logs = new HashMap<>();
    List<InputFile> kept = new ArrayList<>();
    for (InputFile file : files) {
      String root = aboveParts(Disk.parent(file.location()));
      if (!logs.containsKey(root)) {
        logs.put(root, StreamLog.of(disk, root));
      }
      if (file.managed() == null
          && logs.get(root).filter(log -> !log.takes(file.location())).isPresent()) {
        warnings.accept(
            new Warning(
                suite, file.name(), "this file is skipped, as its stream has not committed it"));
      } else {
        kept.add(file);
      }
    }
    logs.values().forEach(log -> log.ifPresent(found -> found.requireAllUnder(named, pattern)));
    if (kept.isEmpty()) {
      throw new RefusalException(pattern + ": the stream has committed none of these files");
    }
    return kept;
  }

  /** Returns the folder of the table that a partition folder lies in. */
  static String aboveParts(String folder) {
    return Disk.name(folder).contains("=") ? aboveParts(Disk.parent(folder)) : folder;
  }

  /**
   * Matches a glob folder by folder. Hadoop's own walk fails beside any file with a colon in its
   * name.
   */
  private void glob(String pattern, List<InputFile> files) throws IOException {
    Matcher wildcard = WILDCARD.matcher(pattern);
    String fixed =
        pattern.substring(0, wildcard.find() ? pattern.lastIndexOf('/', wildcard.start()) + 1 : 0);
    Disk.Entry folder = disk.find(disk.resolve(base, fixed.isEmpty() ? "." : fixed));
    SortedMap<String, Disk.Entry> matches = new TreeMap<>();
    try {
      for (String plain :
          folder == null
              ? List.<String>of()
              : disk.alternatives(pattern.substring(fixed.length()))) {
        walk(
            requireNonNull(folder),
            "",
            Stream.of(plain.split("/")).filter(step -> !step.isEmpty()).toList(),
            matches);
      }
    } catch (IllegalArgumentException e) {
      throw new RefusalException(
          pattern + ": there is no such file, and this is not a valid glob; check its brackets");
    }
    Set<String> checked = new HashSet<>();
    for (Map.Entry<String, Disk.Entry> match : matches.entrySet()) {
      if (checked.add(Disk.parent(match.getValue().location()))) {
        ManagedTable.requireOutside(disk, Disk.parent(match.getValue().location()), pattern);
      }
      Map<String, String> partition = Map.of();
      for (String step :
          (match.getValue().isFolder() ? match.getKey() : Disk.parent(match.getKey())).split("/")) {
        partition = within(partition, step);
      }
      add(disk.tidy(fixed + match.getKey()), match.getValue(), partition, files);
    }
  }

  private void walk(Disk.Entry at, String path, List<String> steps, Map<String, Disk.Entry> matches)
      throws IOException {
    if (steps.isEmpty()) {
      matches.put(path.substring(1), at);
      return;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    if (step.matches("\\.\\.?")) {
      walk(
          new Disk.Entry(disk.resolve(at.location(), step), true, 0, 0),
          path + "/" + step,
          rest,
          matches);
      return;
    }
    Predicate<String> glob = disk.matcher(step);
    if (at.bytes() < 0) {
      matches.put(path.substring(1), at);
    }
    for (Disk.Entry entry : at.isFolder() ? disk.list(at.location()) : List.<Disk.Entry>of()) {
      String name = entry.name();
      // As in a shell, a wildcard does not match a leading dot.
      if (glob.test(name)
          && (!name.startsWith(".") || step.startsWith("."))
          && (name.equals(step) || !BOOKKEEPING.matcher(name).matches())) {
        walk(entry, path + "/" + name, rest, matches);
      }
    }
  }

  /**
   * Returns the partition inside a folder, which adds a column if it is named as in {@code day=1}.
   */
  private static Map<String, String> within(Map<String, String> partition, String folder) {
    if (folder.indexOf('=') < 1) {
      return partition;
    }
    String[] sides = folder.split("=", 2);
    Map<String, String> longer = new LinkedHashMap<>(partition);
    longer.put(
        unescape(sides[0]),
        sides[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(sides[1]));
    return longer;
  }

  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(bytes -> Matcher.quoteReplacement(URLDecoder.decode(bytes.group(), UTF_8)));
  }

  private void add(
      String name, Disk.Entry entry, Map<String, String> partition, List<InputFile> files)
      throws IOException {
    if (entry.name().endsWith(BEING_COPIED)) {
      warnings.accept(
          new Warning(
              suite, name, "this file is skipped, as its name says that it is still being copied"));
      return;
    }
    if (entry.bytes() < 0) {
      throw new RefusalException(
          name + " is a link to a file that is not there; restore that, or delete the link");
    }
    if (!entry.isFolder()) {
      files.add(InputFile.of(suite, name, entry, partition));
      return;
    }
    List<Disk.Entry> children =
        disk.list(entry.location()).stream()
            .sorted(Comparator.comparing(Disk.Entry::location))
            .toList();
    Optional<ManagedTable> managed = ManagedTable.of(disk, children);
    JsonNode manifest = manifest(children);
    if (managed.isPresent()) {
      files.add(InputFile.of(suite, name, entry.location(), managed.get()));
    } else if (manifest != null
        && (!manifest.path("command").asText().startsWith("generate")
            || manifest.path("status").asText().equals(Manifest.RUNNING))) {
      warnings.accept(
          new Warning(
              suite,
              name,
              "this folder is skipped, as it holds keycell's results or unfinished output"));
      return;
    }
    for (Disk.Entry child : managed.isPresent() ? List.<Disk.Entry>of() : children) {
      String full = name.isEmpty() || name.equals(".") ? child.name() : name + "/" + child.name();
      if (BOOKKEEPING.matcher(child.name()).matches()
          || (manifest != null && !child.name().equals("instances"))) {
        continue;
      }
      if (!child.name().matches("(?s)[._].*|~\\$.*")
          || (child.isFolder() && child.name().matches("(?s)_.*=.*"))) {
        add(full, child, child.isFolder() ? within(partition, child.name()) : partition, files);
      } else if (child.bytes() > 0) {
        warnings.accept(
            new Warning(
                suite,
                full,
                "this file is skipped, as its name marks it as hidden; name it to have it read"));
      }
    }
  }

  /** Returns the manifest of a folder that keycell wrote. */
  private @Nullable JsonNode manifest(List<Disk.Entry> children) throws IOException {
    for (Disk.Entry child : children) {
      if (!child.isFolder() && child.name().startsWith(Manifest.FILE)) {
        try (InputStream in = disk.open(child.location(), 0)) {
          JsonNode manifest = new ObjectMapper().readTree(in);
          return manifest.at("/versions/keycell").isTextual() ? manifest : null;
        } catch (JsonProcessingException e) {
          return null;
        }
      }
    }
    return null;
  }
}
