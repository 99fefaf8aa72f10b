package org.keycell.internal.print;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.job.Results;
import org.keycell.internal.report.PlanCsv;
import org.keycell.internal.schema.Price;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;

/** Prints the first optima that {@code optimize} stored, and where the rest are. */
public final class OptimaPrinter {
  private static final int MOST_SHOWN = 10;

  private record Row(
      String instanceId,
      @Nullable Integer m,
      @Nullable Integer n,
      @Nullable Integer forbiddenRoutes,
      String status,
      @Nullable String optimalCostText) {}

  private OptimaPrinter() {}

  public static void print(Results results, String location, PrintWriter out) throws IOException {
    Manifest manifest = results.manifest();
    printOptima(results.folder(), manifest, out);
    BigDecimal shipped = manifest.shipped();
    if (shipped != null) {
      out.println(
          "Shipped: %s. Unmet demand: %s"
              .formatted(
                  shipped.toPlainString(), requireNonNull(manifest.unmet()).toPlainString()));
    }
    out.println(
        "%s and %s in %s, as Parquet%s"
            .formatted(
                Words.count(manifest.rows(Tables.INSTANCES.name()), "instance"),
                Words.count(manifest.rows(Tables.SHIPMENTS.name()), "shipment"),
                location,
                PlanCsv.fits(manifest) ? " and CSV" : "; too many rows for a CSV copy"));
  }

  private static void printOptima(Folder folder, Manifest manifest, PrintWriter out)
      throws IOException {
    TextTable table = new TextTable(1).add("instance", "size", "forbidden routes", "optimum");
    for (Row row :
        RowReader.first(folder, Tables.INSTANCES.as(Row.class), MOST_SHOWN, row -> true)) {
      table.add(
          row.instanceId(),
          row.m() == null ? "" : row.m() + "x" + row.n(),
          row.forbiddenRoutes() == null ? "" : Words.whole(row.forbiddenRoutes()),
          Objects.toString(row.optimalCostText(), row.status()));
    }
    boolean all = manifest.rows(Tables.INSTANCES.name()) <= MOST_SHOWN;
    (all ? table : table.add("...")).print(out);
    out.println();
    List<Price> unused =
        all
            ? RowReader.first(folder, Tables.PRICES, MOST_SHOWN + 1, price -> price.unused() > 0)
            : List.of();
    for (Price price : unused.subList(0, Math.min(MOST_SHOWN, unused.size()))) {
      out.println(
          Words.printable(
              "%s: %s %s at %s"
                  .formatted(
                      price.instanceId(),
                      price.side().equals(Optimum.SOURCE) ? "unused supply" : "unmet demand",
                      BigDecimal.valueOf(price.unused()).stripTrailingZeros().toPlainString(),
                      price.name())));
    }
    if (!all || unused.size() > MOST_SHOWN) {
      out.println("The column unused of prices has all unused supply and unmet demand, by name.");
    }
  }
}
