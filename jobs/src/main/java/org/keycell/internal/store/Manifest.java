package org.keycell.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.study.Study;

/**
 * What {@code manifest.json} holds: the one account of an output folder that can be trusted.
 *
 * @param finishedAs the status with which these parts were finished; a report that is cut off
 *     leaves it
 * @param command the command that wrote the folder
 * @param arguments the words that named the study, for the commands in the report
 * @param columns the type of each column of each table; null in a folder that 0.1.0 wrote last
 * @param columnsUsed for each table of lanes or amounts, the column that had each role
 * @param counts the instances or runs by status, the rejects and the warnings; null until finished
 * @param started when the latest run of the command began, as in ISO 8601
 * @param written what else keycell has written here; null in a folder of an earlier release
 * @param staging the folder in which the latest run's tasks commit
 * @param parts the ledger: the files of these parts, and no others, make up the tables
 */
public record Manifest(
    int formatVersion,
    String status,
    @Nullable String finishedAs,
    String command,
    List<String> arguments,
    long plannedInstances,
    @Nullable String runId,
    @Nullable String applicationId,
    @Nullable String started,
    @Nullable String finished,
    Map<String, String> versions,
    @Nullable Map<String, Long> counts,
    Map<String, Long> rowCounts,
    @Nullable Map<String, Map<String, String>> columns,
    @Nullable Map<String, Map<String, String>> columnsUsed,
    StudyRecord study,
    Revisions revisions,
    List<Input> inputs,
    @Nullable Written written,
    String staging,
    List<Part> parts) {
  public static final int FORMAT_VERSION = 1;
  public static final String FILE = "manifest.json";
  public static final String RUNNING = "running";
  public static final String COMPLETE = "complete";
  public static final String TOO_MANY_REJECTS = "too_many_rejects";

  static final String NEW_FILE = FILE + ".new";
  static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  /**
   * Texts that change whenever the thing that they are listed under can give other rows. Repeats
   * give other times.
   */
  public record Revisions(
      Map<String, String> methods,
      Map<String, String> generators,
      Map<String, String> pivotRules,
      int repeats) {

    /** Returns, for each method, all the revisions that its rows rest on, as one text. */
    public Map<String, String> stamps() {
      String shared =
          Stream.of(pivotRules, generators)
              .map(of -> String.join(",", new TreeSet<>(of.values())))
              .collect(joining("/", "", repeats > 1 ? "/x" + repeats : ""));
      Map<String, String> stamps = new LinkedHashMap<>();
      methods.forEach((method, revision) -> stamps.put(method, revision + "/" + shared));
      return stamps;
    }
  }

  /** An input file, named as in the tables, with a fingerprint of its bytes. */
  public record Input(String suite, String file, long bytes, String fingerprint)
      implements Serializable {}

  private record Header(int formatVersion, @Nullable Map<String, String> versions) {}

  /**
   * The files that keycell may delete, beside those of the parts. Each is entered before it is
   * made, and taken out after it has gone.
   *
   * @param retired those that no longer hold, and have yet to be deleted
   */
  public record Written(SortedSet<String> files, SortedSet<String> retired) {
    public static final Written NOTHING = new Written(new TreeSet<>(), new TreeSet<>());
  }

  /** The components that change while a folder is written. */
  final class Draft {
    String status = status();
    @Nullable String finished = finished();
    @Nullable Map<String, Long> counts = counts();
    Map<String, Long> rowCounts = rowCounts();
    @Nullable Map<String, Map<String, String>> columns = columns();
    final SortedSet<String> files =
        new TreeSet<>(Objects.requireNonNullElse(written, Written.NOTHING).files());
    final SortedSet<String> retired =
        new TreeSet<>(Objects.requireNonNullElse(written, Written.NOTHING).retired());
    StudyRecord study = study();
    Revisions revisions = revisions();
    String staging = staging();
    List<Part> parts = parts();
  }

  Manifest with(Consumer<Draft> change) {
    Draft next = new Draft();
    change.accept(next);
    return new Manifest(
        formatVersion,
        next.status,
        !next.status.equals(RUNNING) ? next.status : status.equals(RUNNING) ? finishedAs : status,
        command,
        arguments,
        plannedInstances,
        runId,
        applicationId,
        started,
        next.finished,
        versions,
        next.counts,
        next.rowCounts,
        next.columns,
        columnsUsed,
        next.study,
        next.revisions,
        inputs,
        new Written(next.files, next.retired),
        next.staging,
        next.parts);
  }

  /** Returns the time, as {@code started} and {@code finished} have it. */
  public static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }

  /** Returns the files of the parts. */
  Set<String> partFiles() {
    return parts.stream()
        .flatMap(part -> part.files().keySet().stream().map(part::file))
        .collect(Collectors.toSet());
  }

  /** Returns every file that keycell has written here. */
  Set<String> ownFiles() {
    Set<String> all = new HashSet<>(partFiles());
    all.addAll(requireNonNull(written).files());
    all.addAll(written.retired());
    return all;
  }

  /** Returns the rows that the parts have in a table. */
  public long rows(String table) {
    return parts.stream().mapToLong(part -> part.rows(table)).sum();
  }

  /** Tells whether some of the planned runs are missing or outdated. */
  @JsonIgnore
  public boolean isPartial() {
    return instances() < plannedInstances || hasOutdatedRuns();
  }

  /** Tells whether some stored runs no longer count, and have yet to be made again. */
  public boolean hasOutdatedRuns() {
    Study whole = study.toStudy();
    Map<String, Map<String, String>> stamps = new HashMap<>();
    whole
        .suites()
        .forEach(
            suite ->
                stamps.put(
                    suite.name(), whole.on(suite.name()).variants().only(revisions.stamps())));
    return !orphans().isEmpty()
        || whole.variants().tuned().containsValue("")
        || parts.stream()
            .anyMatch(
                part ->
                    !part.methods().equals(stamps.get(part.firstSuite()))
                        || part.shuffles() != study.shuffles()
                        || (study.features() && part.lacksFeatures()));
  }

  /** Returns the number of instances that could be read. */
  public long instances() {
    return parts.stream()
        .flatMap(part -> part.ranges().stream())
        .mapToLong(InstanceRange::instances)
        .sum();
  }

  /** Returns the files that are left of parts that lost another. */
  List<String> orphans() {
    return requireNonNull(written).files().stream()
        .filter(file -> file.contains("/part-"))
        .toList();
  }

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public @Nullable BigDecimal shipped() {
    return sum(Part::shipped);
  }

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  public @Nullable BigDecimal unmet() {
    return sum(Part::unmet);
  }

  private @Nullable BigDecimal sum(Function<Part, @Nullable BigDecimal> amount) {
    return command.startsWith("generate") || parts.stream().map(amount).anyMatch(Objects::isNull)
        ? null
        : new BigDecimal(
            parts.stream()
                .map(amount)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .stripTrailingZeros()
                .toPlainString());
  }

  public long infeasible() {
    return parts.stream().mapToLong(Part::infeasible).sum();
  }

  public long failed() {
    return parts.stream().mapToLong(Part::failed).sum();
  }

  /** Returns the number of rejected and failed items. */
  public long faults() {
    return rows(Tables.REJECTS.name()) + failed();
  }

  /**
   * Reads a folder's manifest, if it has one, and refuses one that this release cannot be sure to
   * understand.
   */
  static Optional<Manifest> read(Folder folder) throws IOException {
    boolean inPlace = folder.status(FILE).isPresent();
    if (!inPlace && folder.status(NEW_FILE).isEmpty()) {
      return Optional.empty();
    }
    byte[] json = folder.read(inPlace ? FILE : NEW_FILE);
    try {
      Header header = JSON.readValue(json, Header.class);
      String writer =
          header == null || header.versions() == null ? null : header.versions().get("keycell");
      if (header != null && writer != null && header.formatVersion() > FORMAT_VERSION) {
        throw new RefusalException(
            "%s has format_version %s, from keycell %s; this release reads up to %s. Upgrade keycell, or choose another folder"
                .formatted(folder, header.formatVersion(), writer, FORMAT_VERSION));
      }
      if (writer != null) {
        return Optional.of(JSON.readerFor(Manifest.class).readValue(json));
      }
    } catch (JsonProcessingException e) {
      if (!inPlace) {
        // The very first manifest was cut off as it was written.
        return Optional.empty();
      }
    }
    throw new RefusalException(
        folder + "/" + FILE + " is not keycell's, or is damaged; choose another folder");
  }

  void write(Folder folder) throws IOException {
    if (folder.status(FILE).isEmpty() && read(folder).isPresent()) {
      // The only copy must not be written over.
      folder.move(NEW_FILE, FILE);
    }
    folder.write(
        NEW_FILE,
        (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n").getBytes(UTF_8));
    folder.move(NEW_FILE, FILE);
  }
}
