package org.keycell.internal.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.keycell.internal.request.RefusalException;

/**
 * The files that a Spark stream has committed to its folder. The log has a file for each batch, and
 * now and then a compacted one that stands for all before it.
 */
final class StreamLog {
  private static final String FOLDER = "_spark_metadata";
  private static final Pattern BATCH = Pattern.compile("\\d{1,18}(\\.compact)?");

  private final Set<String> committed = new TreeSet<>();
  private final Set<String> taken = new HashSet<>();

  private StreamLog() {}

  static Optional<StreamLog> of(Disk disk, String root) throws IOException {
    if (disk.find(root + "/" + FOLDER) == null) {
      return Optional.empty();
    }
    List<Disk.Entry> newestFirst =
        disk.list(root + "/" + FOLDER).stream()
            .filter(entry -> BATCH.matcher(entry.name()).matches())
            .sorted(
                Comparator.comparingLong(
                    entry -> -Long.parseLong(entry.name().replace(".compact", ""))))
            .toList();
    StreamLog log = new StreamLog();
    ObjectMapper json = new ObjectMapper();
    for (Disk.Entry batch : newestFirst) {
      try (InputStream in = disk.open(batch.location(), 0)) {
        for (String line : new String(in.readAllBytes(), UTF_8).lines().skip(1).toList()) {
          log.add(root, URI.create(json.readTree(line).path("path").asText()).getPath());
        }
      } catch (JsonProcessingException | IllegalArgumentException e) {
        throw new RefusalException(
            Disk.show(batch.location()) + ": this part of the stream's log is damaged; restore it");
      }
      if (batch.name().endsWith(".compact")) {
        break;
      }
    }
    return Optional.of(log);
  }

  /** The folder may have been moved, so only the partition folders and the name count. */
  private void add(String root, String written) {
    committed.add(root + written.replaceFirst("(?s)^.*?((/[^/]*=[^/]*)*/[^/]*)$", "$1"));
  }

  /** Tells whether a file is committed, and notes that it is there. */
  boolean takes(String file) {
    taken.add(file);
    return committed.contains(file);
  }

  /** Refuses a folder that lacks a committed file, whose lanes would pass for forbidden routes. */
  void requireAllUnder(String folder, String pattern) {
    for (String name : committed) {
      if (name.startsWith(folder + "/") && !taken.contains(name)) {
        throw new RefusalException(
            pattern
                + ": the stream has committed "
                + name.substring(folder.length() + 1)
                + ", which is missing; restore it");
      }
    }
  }
}
