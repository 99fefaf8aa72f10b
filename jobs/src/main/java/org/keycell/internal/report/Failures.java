package org.keycell.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.text.Words;

/** The first few items of a folder that were rejected, are infeasible or failed. */
public final class Failures {
  private record BadInstance(String instanceId, String status, @Nullable String error) {}

  private record BadRun(String instanceId, String method, @Nullable String error) {}

  private Failures() {}

  /** Returns up to {@code most} messages of each kind. Only parts that have such items are read. */
  public static List<String> of(Folder folder, Manifest manifest, int most) throws IOException {
    List<String> messages = new ArrayList<>();
    messages.addAll(
        first(
            folder,
            manifest,
            most,
            part -> true,
            Tables.REJECTS,
            row -> "rejected: " + row.message()));
    messages.addAll(
        first(
            folder,
            manifest,
            most,
            part -> part.infeasible() > 0 || part.failed() > 0,
            Tables.INSTANCES.as(BadInstance.class),
            row ->
                row.error() == null || row.status().equals(Status.REJECTED)
                    ? ""
                    : row.status() + ": " + row.instanceId() + ": " + row.error()));
    messages.addAll(
        first(
            folder,
            manifest,
            most,
            part -> part.failed() > 0,
            Tables.RUNS.as(BadRun.class),
            row ->
                row.error() == null
                    ? ""
                    : "failed: " + row.method() + " on " + row.instanceId() + ": " + row.error()));
    return messages;
  }

  private static <T extends Record> List<String> first(
      Folder folder,
      Manifest manifest,
      int most,
      Predicate<Part> hasAny,
      Table<T> table,
      Function<T, String> messageOrEmpty)
      throws IOException {
    List<String> messages = new ArrayList<>();
    for (Part part : manifest.parts()) {
      if (hasAny.test(part)) {
        RowReader.of(
                folder,
                part,
                table,
                most - messages.size(),
                row -> !messageOrEmpty.apply(row).isEmpty())
            .forEach(row -> messages.add(messageOrEmpty.apply(row)));
      }
    }
    return messages;
  }

  /** Returns the totals in a sentence. */
  public static String totals(Manifest manifest) {
    return "%s rejected, %s infeasible, %s failed"
        .formatted(
            Words.count(manifest.rows(Tables.REJECTS.name()), "record"),
            Words.count(manifest.infeasible(), "instance"),
            Words.count(manifest.failed(), "run"));
  }

  /** Returns what was assumed about the input of a folder, or left out of it. */
  public static List<Warning> warnings(Folder folder) throws IOException {
    return RowReader.first(folder, Tables.WARNINGS, Integer.MAX_VALUE, warning -> true);
  }
}
