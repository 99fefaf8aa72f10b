package org.keycell.internal.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The one list of output tables. A table that is not registered here cannot be written. */
public final class Tables {
  /** The kinds of output folder, by the command that writes them. */
  public enum FolderKind {
    STUDY,
    OPTIMIZE,
    GENERATE
  }

  private static final Map<Table<?>, Set<FolderKind>> ALL = new LinkedHashMap<>();

  public static final Table<InstanceRow> INSTANCES =
      register("instances", InstanceRow.class, FolderKind.STUDY, FolderKind.OPTIMIZE);
  public static final Table<FullInstance> GENERATED =
      register("instances", FullInstance.class, FolderKind.GENERATE);
  public static final Table<Run> RUNS = register("runs", Run.class, FolderKind.STUDY);
  public static final Table<Reject> REJECTS =
      register("rejects", Reject.class, FolderKind.values());
  public static final Table<Warning> WARNINGS =
      register("warnings", Warning.class, FolderKind.values());
  public static final Table<PublishedRow> PUBLISHED =
      register("published", PublishedRow.class, FolderKind.STUDY);
  public static final Table<Shuffle> SHUFFLES =
      register("shuffles", Shuffle.class, FolderKind.STUDY);
  public static final Table<Summary> SUMMARY = register("summary", Summary.class, FolderKind.STUDY);
  public static final Table<Comparison> COMPARISONS =
      register("comparisons", Comparison.class, FolderKind.STUDY);
  public static final Table<Friedman> FRIEDMAN =
      register("friedman", Friedman.class, FolderKind.STUDY);
  public static final Table<Worst> WORST = register("worst", Worst.class, FolderKind.STUDY);
  public static final Table<Features> FEATURES =
      register("features", Features.class, FolderKind.STUDY);
  public static final Table<Choice> CHOICES = register("choices", Choice.class, FolderKind.STUDY);
  public static final Table<Ablation> ABLATION =
      register("ablation", Ablation.class, FolderKind.STUDY);
  public static final Table<ShipmentRow> SHIPMENTS =
      register("shipments", ShipmentRow.class, FolderKind.OPTIMIZE);
  public static final Table<Price> PRICES = register("prices", Price.class, FolderKind.OPTIMIZE);

  public static final Table<ReducedCost> REDUCED_COSTS =
      register("reduced_costs", ReducedCost.class, FolderKind.OPTIMIZE);

  private Tables() {}

  private static <T extends Record> Table<T> register(
      String name, Class<T> row, FolderKind... kinds) {
    Table<T> table = new Table<>(name, row);
    ALL.put(table, Set.of(kinds));
    return table;
  }

  /** Returns the tables that a kind of folder has. */
  public static List<Table<?>> of(FolderKind kind) {
    return ALL.entrySet().stream()
        .filter(table -> table.getValue().contains(kind))
        .<Table<?>>map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the name of every table, whichever command writes it. */
  public static List<String> names() {
    return ALL.keySet().stream().map(Table::name).distinct().toList();
  }
}
