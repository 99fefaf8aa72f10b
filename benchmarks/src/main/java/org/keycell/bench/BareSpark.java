package org.keycell.bench;

import org.apache.spark.sql.SparkSession;

/**
 * A Spark job that only writes rows like those of {@code runs}, and averages them. Arguments: rows,
 * folder.
 */
public final class BareSpark {
  private BareSpark() {}

  static SparkSession session() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.log.level", "OFF")
        .getOrCreate();
  }

  public static void main(String[] args) {
    SparkSession spark = session();
    spark
        .range(Long.parseLong(args[0]))
        .selectExpr(
            "id",
            "cast(floor(rand(1) * 100000) as double) as cost",
            "floor(rand(2) * 30000) as gap")
        .selectExpr(
            "'suite' as suite",
            "'uniform,size=10x10' as scenario",
            "concat('uniform,size=10x10/', id div 3) as instance_id",
            "10 as m",
            "10 as n",
            "element_at(array('kcm', 'vam', 'mdm'), cast(id % 3 + 1 as int)) as method",
            "'last' as dummy_policy",
            "'dantzig' as pivot_rule",
            "'optimal' as status",
            "cost + gap as initial_cost",
            "cost as optimal_cost",
            "cast(gap as string) as gap_text",
            "100 * gap / (cost + 1) as rpd",
            "gap = 0 as starts_optimal",
            "gap % 12 as pivots",
            "gap % 2 as degenerate_pivots",
            "floor(rand(3) * 3000) as heuristic_ns",
            "floor(rand(4) * 3000) as modi_ns",
            "cast(null as string) as error")
        .write()
        .mode("overwrite")
        .parquet(args[1]);
    System.out.println(
        spark.read().parquet(args[1]).groupBy("method").avg("rpd", "pivots").collectAsList());
    spark.stop();
  }
}
