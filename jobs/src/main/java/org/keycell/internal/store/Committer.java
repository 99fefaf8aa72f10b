package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

/**
 * An output folder that this run has claimed. Tasks commit parts under the staging folder, and
 * {@link #settle} brings them into the tables. The manifest is written before the files that it
 * speaks of are touched, so after a crash at any point the next run can take the same steps again.
 * Only a file that the manifest names is ever replaced or deleted.
 */
public final class Committer implements Closeable {
  private final Folder folder;
  private final Lease lease;
  private final Consumer<String> notes;
  private @Nullable Manifest manifest;

  /** Whether the mark of success has been taken away, as it is before the first change. */
  private boolean unmarked;

  /** Whether the manifest on disk is still that of the results which this run is to replace. */
  private boolean replacing;

  /** Claims a folder, and creates it if need be. */
  public Committer(Folder folder, Consumer<String> notes) throws IOException {
    this.folder = folder;
    this.notes = notes;
    lease = new Lease(folder, notes);
  }

  /** Returns a folder's manifest, if it has one, without changing it. */
  public static Optional<Manifest> inspect(Folder folder) throws IOException {
    return OwnFiles.inspect(folder);
  }

  /** Likewise, and refuses a folder in which some tables cannot be written. */
  public static Optional<Manifest> inspect(Folder folder, List<Table<?>> tables)
      throws IOException {
    Optional<Manifest> manifest = inspect(folder);
    OwnFiles.requireRoom(folder, manifest, tables);
    return manifest;
  }

  /** Returns the parts that a folder has committed, whether or not they have been settled. */
  public static List<Part> committed(Folder folder, Manifest manifest) throws IOException {
    return Ledger.of(folder, manifest);
  }

  /** Returns a file that the manifest's parts have and the folder lacks. */
  public static Optional<String> lostFile(Folder folder, Manifest manifest) throws IOException {
    Set<Integer> whole =
        committed(folder, manifest).stream().map(Part::id).collect(Collectors.toSet());
    for (Part part : manifest.parts()) {
      for (String table : whole.contains(part.id()) ? Set.<String>of() : part.files().keySet()) {
        if (folder
            .status(part.file(table))
            .filter(file -> file.getLen() == requireNonNull(part.files().get(table)).bytes())
            .isEmpty()) {
          return Optional.of(part.file(table));
        }
      }
    }
    return Optional.empty();
  }

  public Folder folder() {
    return folder;
  }

  /** Returns the folder in which this run's tasks write. */
  public String staging() {
    return manifest().staging();
  }

  public Manifest manifest() {
    return requireNonNull(manifest);
  }

  /** Marks the folder as running under a manifest, and settles whatever was committed under it. */
  public void resume(Manifest stored) throws IOException {
    manifest =
        stored.with(
            next -> {
              next.status = Manifest.RUNNING;
              next.rowCounts = Map.of();
            });
    settle();
  }

  /** Starts a round of tasks under a manifest, with a new staging folder. */
  public void begin(Manifest next) throws IOException {
    Manifest before = manifest;
    write(
        staged(next)
            .with(
                draft ->
                    draft.files.addAll(
                        before == null ? Set.of() : requireNonNull(before.written()).files())));
    clearStaging();
  }

  /**
   * Starts a round of tasks whose parts are to replace all that the folder has. Nothing of that
   * changes before {@link #settle}, so until then a crash leaves the old results.
   */
  public void beginReplacing(Manifest stored, Manifest next) throws IOException {
    if (stored.status().equals(Manifest.RUNNING)) {
      // An earlier replacement may have been cut off as it moved its files in.
      resume(stored);
    }
    Set<String> old = (manifest == null ? stored : manifest).ownFiles();
    clearStaging();
    manifest = staged(next).with(draft -> draft.retired.addAll(old));
    replacing = true;
  }

  /**
   * Takes the study as far as its variants have been chosen, and records that unless old results
   * have to stay.
   */
  public void restate(StudyRecord study, Manifest.Revisions revisions) throws IOException {
    manifest =
        manifest()
            .with(
                draft -> {
                  draft.study = study;
                  draft.revisions = revisions;
                });
    if (!replacing) {
      write(manifest);
    }
  }

  private static Manifest staged(Manifest next) {
    return next.with(draft -> draft.staging = OwnFiles.WORK + "/run-" + Lease.newToken());
  }

  /**
   * Returns the manifest with the parts that are committed now. What is left of one that has lost a
   * file stays until {@link #complete}.
   */
  public Manifest unsettled() throws IOException {
    List<Part> parts = Ledger.of(folder, manifest());
    Manifest next = manifest().with(draft -> draft.parts = parts);
    return next.with(
        draft -> {
          draft.retired.addAll(manifest().partFiles());
          draft.retired.removeAll(next.partFiles());
          Set<Integer> whole = parts.stream().map(Part::id).collect(Collectors.toSet());
          manifest().parts().stream()
              .filter(part -> !whole.contains(part.id()))
              .flatMap(part -> part.files().keySet().stream().map(part::file))
              .forEach(draft.files::add);
          draft.retired.removeAll(draft.files);
        });
  }

  /**
   * Enters the committed parts in the manifest, and makes the tables hold their files and no
   * others.
   */
  public void settle() throws IOException {
    settle(unsettled());
  }

  /** Likewise, given what {@link #unsettled} returned once no part was lacking. */
  public void complete(Manifest whole) throws IOException {
    settle(
        whole.with(
            draft -> {
              draft.retired.addAll(whole.orphans());
              whole.orphans().forEach(draft.files::remove);
            }));
  }

  /**
   * Leaves the folder's results as they are, and keeps beside them why some parts may not replace
   * them.
   */
  public Folder setAside(Manifest failed, List<Table<?>> tables) throws IOException {
    lease.verify();
    Folder aside = FailedRun.keep(folder, failed, tables);
    clearStaging();
    return aside;
  }

  /** New files come in before the old ones go. */
  private void settle(Manifest next) throws IOException {
    write(next);
    for (String table : Tables.names()) {
      SortedMap<String, FileStatus> published = folder.list(table);
      for (Part part : next.parts()) {
        Part.File file = part.files().get(table);
        FileStatus found = file == null ? null : published.get(file.name());
        if (file != null && (found == null || found.getLen() != file.bytes())) {
          folder.move(staging() + "/" + part.file(table), part.file(table));
        }
      }
    }
    delete(requireNonNull(next.written()).retired());
  }

  /**
   * Replaces the derived files of a table with staged ones, given by their names under a folder of
   * the staging folder.
   */
  public void publishDerived(Table<?> table, String under, Collection<String> staged)
      throws IOException {
    Map<String, String> sources = new TreeMap<>();
    for (String file : staged) {
      if (file.startsWith(table.name() + "/")) {
        sources.put(
            String.format(
                Locale.ROOT, "%s/%s%05d.parquet", table.name(), OwnFiles.DERIVED, sources.size()),
            under + "/" + file);
      }
    }
    replace(
        table.name() + "/" + OwnFiles.DERIVED,
        sources.keySet(),
        file -> folder.move(staging() + "/" + sources.get(file), file));
  }

  /** Replaces the derived files of a table with some rows. */
  public <T extends Record> void publishDerived(Table<T> table, List<T> rows) throws IOException {
    List<String> files = rows.isEmpty() ? List.of() : List.of(table.name() + "/rows.parquet");
    for (String file : files) {
      RowWriter.write(folder, staging() + "/derived/" + file, table, rows);
    }
    publishDerived(table, "derived", files);
  }

  /** Publishes a file that has been written under the staging folder. */
  public void publish(String file) throws IOException {
    replace(file, Set.of(file), name -> folder.move(staging() + "/" + name, name));
  }

  /** Removes a published file that no longer holds. */
  public void withdraw(String file) throws IOException {
    replace(file, Set.of(), name -> {});
  }

  /** Replaces keycell's files in a folder of small ones. */
  public void replaceFolder(String name, Map<String, byte[]> files) throws IOException {
    if (folder.status(name).filter(FileStatus::isFile).isPresent()) {
      leave(name);
      return;
    }
    replace(
        name + "/",
        files.keySet().stream().map(file -> name + "/" + file).toList(),
        file -> folder.write(file, requireNonNull(files.get(file.substring(name.length() + 1)))));
  }

  private interface Maker {
    void make(String file) throws IOException;
  }

  /** Makes some files in place of those of keycell's whose names start alike. */
  private void replace(String start, Collection<String> files, Maker maker) throws IOException {
    Set<String> own = requireNonNull(manifest().written()).files();
    List<String> wanted = new ArrayList<>();
    for (String file : files) {
      if (own.contains(file) || folder.status(file).isEmpty()) {
        wanted.add(file);
      } else {
        leave(file);
      }
    }
    if (own.containsAll(wanted)) {
      lease.verify();
    } else {
      write(manifest().with(next -> next.files.addAll(wanted)));
    }
    for (String file : wanted) {
      maker.make(file);
    }
    delete(own.stream().filter(file -> file.startsWith(start) && !wanted.contains(file)).toList());
  }

  private void leave(String file) {
    notes.accept(
        "warning: "
            + folder
            + "/"
            + file
            + " is not keycell's, so it is left as it is. Move it away to get keycell's file of"
            + " that name");
  }

  /** The record of them goes with the next manifest that is written. */
  private void delete(Collection<String> files) throws IOException {
    for (String file : files) {
      folder.deleteFile(file);
    }
    for (String parent :
        files.stream()
            .filter(file -> file.contains("/"))
            .map(file -> file.replaceFirst("/.*", ""))
            .distinct()
            .toList()) {
      folder.deleteIfEmpty(parent);
    }
    manifest =
        manifest()
            .with(
                next -> {
                  files.forEach(next.files::remove);
                  files.forEach(next.retired::remove);
                });
  }

  /**
   * Gives each table that has no rows one file, so that it can be read, and then sets the status.
   *
   * @param counts null to keep those and the time at which the runs were finished
   */
  public void finish(
      String status,
      List<Table<?>> tables,
      Map<String, Long> rowCounts,
      @Nullable Map<String, Long> counts)
      throws IOException {
    for (Table<?> table : tables) {
      String empty = table.name() + "/" + OwnFiles.EMPTY;
      if (rowCounts.getOrDefault(table.name(), 0L) > 0) {
        withdraw(empty);
      } else {
        RowWriter.write(folder, staging() + "/" + empty, table, List.of());
        publish(empty);
      }
    }
    clearStaging();
    if (counts != null) {
      FailedRun.forget(folder);
    }
    write(
        manifest()
            .with(
                next -> {
                  next.status = status;
                  next.rowCounts = rowCounts;
                  if (counts != null) {
                    next.counts = counts;
                    next.finished = Manifest.now();
                  }
                }));
    if (status.equals(Manifest.COMPLETE)) {
      folder.write(OwnFiles.SUCCESS, new byte[0]);
    }
  }

  private void clearStaging() throws IOException {
    for (String entry : folder.list(OwnFiles.WORK).keySet()) {
      if (OwnFiles.STAGING.matcher(entry).matches()) {
        folder.delete(OwnFiles.WORK + "/" + entry);
      }
    }
  }

  private void write(Manifest next) throws IOException {
    lease.verify();
    if (!unmarked) {
      folder.deleteFile(OwnFiles.SUCCESS);
      unmarked = true;
    }
    next.write(folder);
    manifest = next;
  }

  /** Records the columns that the files of every part now have. */
  public void recordColumns(Map<String, Map<String, String>> columns) throws IOException {
    write(manifest().with(next -> next.columns = columns));
  }

  @Override
  public void close() throws IOException {
    lease.close();
  }
}
