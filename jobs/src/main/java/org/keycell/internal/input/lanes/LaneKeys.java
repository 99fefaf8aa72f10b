package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.text.Normalizer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * What tells the problems in some tables apart, and which of the user's columns come back with the
 * results.
 *
 * @param by the columns that tell problems apart, with their names and types
 * @param hasId whether a column with the role {@code instance_id} is part of the key too
 * @param kept those that are copied to the shipments
 */
public record LaneKeys(List<TypedColumn> by, boolean hasId, List<TypedColumn> kept, ZoneId zone)
    implements Serializable {
  public static final LaneKeys NONE = new LaneKeys(List.of(), false, List.of(), ZoneOffset.UTC);

  private static final Pattern PART = Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^/]*))/?");

  /**
   * Takes the headers by the places of their files, and refuses a column that the user named and
   * none has.
   */
  public static LaneKeys of(
      Map<Integer, LaneHeader> byPlace, List<String> files, ReadOptions options) {
    requireAlike(byPlace, files);
    List<LaneHeader> headers = List.copyOf(byPlace.values());
    if (headers.isEmpty()) {
      return NONE;
    }
    List<String> names =
        headers.stream()
            .flatMap(header -> header.columns().stream())
            .map(TypedColumn::name)
            .distinct()
            .toList();

    ColumnNames.requireOneUnit(
        headers.stream().flatMap(LaneHeader::amounts).toList(), "its columns");
    boolean hasId =
        headers.stream().anyMatch(header -> header.roles().containsKey(ColumnRole.INSTANCE_ID));
    for (String id :
        options.request().columns().getOrDefault(ColumnRole.INSTANCE_ID.toString(), List.of())) {
      if (ColumnNames.meant(id, names).isEmpty()) {
        throw new RefusalException(missing(id, "for the instance_id", names));
      }
    }
    List<TypedColumn> by = new ArrayList<>();
    for (String name : options.by()) {
      by.add(
          merged(headers, header -> header.by().get(by.size()))
              .orElseThrow(
                  () -> new RefusalException(missing(name, "to tell problems apart", names))));
    }
    List<TypedColumn> kept = new ArrayList<>();
    for (int k = 0; k < options.keep().size(); k++) {
      merged(
              headers,
              header -> header.kept().isEmpty() ? LaneHeader.NONE : header.kept().get(kept.size()))
          .ifPresent(kept::add);
    }
    LaneKeys keys = new LaneKeys(by, hasId, kept, options.zone());
    if (headers.stream().allMatch(keys::isShared)
        || (!by.isEmpty()
            && headers.stream()
                .anyMatch(header -> header.table() == TableRole.ALL && keys.lacksSome(header)))) {
      throw new RefusalException(
          "the tables do not agree on what tells problems apart: one of them has to have all such"
              + " columns");
    }
    return keys;
  }

  /** Refuses parts of one table that differ in the columns that count. */
  private static void requireAlike(Map<Integer, LaneHeader> byPlace, List<String> files) {
    Map<String, Integer> firsts = new HashMap<>();
    byPlace.forEach(
        (place, header) -> {
          int first = firsts.computeIfAbsent(header.table().scope(), table -> place);
          Map<String, String> usual = requireNonNull(byPlace.get(first)).shape();
          Map<String, String> own = header.shape();
          for (String role :
              new TreeSet<>(
                  Stream.concat(usual.keySet().stream(), own.keySet().stream()).toList())) {
            String one = usual.get(role);
            String other = own.get(role);
            if (one == null || other == null) {
              throw new RefusalException(
                  "%s has a column for the %s, and %s has none; give all parts of a table the same columns"
                      .formatted(
                          files.get(one == null ? place : first),
                          role,
                          files.get(one == null ? first : place)));
            }
            if (!one.equals(other) && !one.isEmpty() && !other.isEmpty()) {
              throw new RefusalException(
                  "the %s is %s in %s, and %s in %s; give all parts of a table the same columns"
                      .formatted(
                          role,
                          Words.quote(
                              requireNonNull(requireNonNull(byPlace.get(first)).names().get(role))),
                          files.get(first),
                          Words.quote(requireNonNull(header.names().get(role))),
                          files.get(place)));
            }
          }
        });
  }

  /** Returns a column as the first kind of table that has it types it, in all its files. */
  private static Optional<TypedColumn> merged(
      List<LaneHeader> headers, ToIntFunction<LaneHeader> place) {
    List<LaneHeader> having =
        headers.stream().filter(header -> place.applyAsInt(header) != LaneHeader.NONE).toList();
    return having.stream()
        .filter(header -> header.table() == having.get(0).table())
        .map(header -> header.columns().get(place.applyAsInt(header)))
        .reduce(TypedColumn::or);
  }

  /** Returns the option by which a further column tells problems apart. */
  static Option.Value parting(String name, ReadOptions options) {
    return options.request().frontEnd().options.contains(Option.BY)
        ? options.adding(Option.BY, List.of(name))
        : Option.COLUMNS.is("instance_id=" + name);
  }

  static String missing(String name, String purpose, List<String> names) {
    List<String> real = names.stream().filter(each -> !Notation.isDigits(each)).toList();
    return "there is no column %s %s; %s"
        .formatted(
            Words.quote(name),
            purpose,
            real.isEmpty()
                ? "the table has no header"
                : Spelling.hint(name, real).map(hint -> hint + " The").orElse("the")
                    + " columns are "
                    + Words.printable(String.join(", ", real)));
  }

  /**
   * Tells whether a table lacks part of the key, so that several problems share each of its rows.
   */
  public boolean isShared(LaneHeader header) {
    return header.table() != TableRole.ALL && lacksSome(header);
  }

  private boolean lacksSome(LaneHeader header) {
    return header.by().contains(LaneHeader.NONE)
        || (hasId && !header.roles().containsKey(ColumnRole.INSTANCE_ID));
  }

  /**
   * Returns the id of a key, in which a part that the table lacks is null: the one part, or all
   * with slashes between them. Then a part with a slash or a quote is quoted as in CSV.
   */
  static String id(List<@Nullable String> key) {
    List<String> parts = key.stream().filter(Objects::nonNull).toList();
    return parts.size() == 1
        ? parts.get(0)
        : parts.stream()
            .map(
                part ->
                    part.indexOf('/') < 0 && part.indexOf('"') < 0
                        ? part
                        : '"' + part.replace("\"", "\"\"") + '"')
            .collect(joining("/"));
  }

  /** Returns the value of each column of {@link #by} for the problem with an id. */
  public List<@Nullable Object> values(@Nullable String id) {
    List<String> parts =
        id == null
            ? List.of()
            : by.size() == 1 && !hasId
                ? List.of(id)
                : PART.matcher(id)
                    .results()
                    .map(
                        part ->
                            part.group(1) == null
                                ? part.group(2)
                                : part.group(1).replace("\"\"", "\""))
                    .toList();
    List<@Nullable Object> values = new ArrayList<>();
    for (int k = 0; k < by.size(); k++) {
      values.add(k < parts.size() ? by.get(k).parse(parts.get(k), zone) : null);
    }
    return values;
  }

  /** Returns a name as a person would have typed it: trimmed, and with its accents composed. */
  static String loose(String name) {
    return Normalizer.normalize(Cells.clean(name), Normalizer.Form.NFC);
  }

  static List<@Nullable String> loose(List<@Nullable String> key) {
    List<@Nullable String> parts = new ArrayList<>(key);
    parts.replaceAll(part -> part == null ? null : loose(part));
    return parts;
  }
}
