package org.keycell.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.keycell.internal.input.LaneTable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.plan.Counter;
import org.keycell.internal.plan.InputFile;
import org.keycell.internal.plan.Survey;
import org.keycell.internal.study.Study;

/**
 * Groups a suite's tables of lanes by instance. Instances fall into buckets by their id, and each
 * bucket makes one part. The grouping runs once for the survey and once for the work, so that
 * nothing is written before the input is known to be usable.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record LanesJob(List<InputFile> files, ReadOptions options) implements Serializable {

  /** The ledger records the buckets, so this is part of the output format. */
  private static final long BYTES_A_BUCKET = 4 << 20;

  private record Counted(List<Survey> buckets) implements Serializable {}

  /** What a task does with a bucket. It has to read or skip it. */
  interface Work extends Serializable {
    void take(LaneGroups groups, Configuration conf) throws IOException;
  }

  /** Returns a job for each suite that has lanes. */
  static List<LanesJob> of(Study study, List<InputFile> files) {
    return study.suites().stream()
        .filter(suite -> suite.lanes() != null)
        .map(
            suite ->
                new LanesJob(
                    files.stream().filter(file -> file.suite().equals(suite.name())).toList(),
                    suite.read()))
        .toList();
  }

  String suite() {
    return files.get(0).suite();
  }

  private int buckets() {
    return (int) (files.stream().mapToLong(InputFile::bytes).sum() / BYTES_A_BUCKET + 1);
  }

  Survey survey(Cluster cluster) {
    Survey survey = Survey.ofFiles(cluster.map(files, InputFile::fingerprint));
    for (Counted counted : group(cluster, this::count)) {
      for (Survey bucket : counted.buckets()) {
        survey = survey.plus(bucket);
      }
    }
    return survey;
  }

  private Counted count(Iterator<Cluster.Keyed> rows, Configuration conf) throws IOException {
    Counted counted = new Counted(new ArrayList<>());
    for (LaneGroups groups = groups(rows); groups.bucket() >= 0; ) {
      int bucket = groups.bucket();
      Counter counter = new Counter(files.get(0), id -> {});
      groups.readBucket(counter);
      counted.buckets().add(Survey.ofBucket(files.get(0), bucket, buckets(), counter));
    }
    return counted;
  }

  void run(Cluster cluster, Work work) {
    group(
        cluster,
        (rows, conf) -> {
          for (InputFile file : files) {
            file.requireUnchanged(conf);
          }
          for (LaneGroups groups = groups(rows); groups.bucket() >= 0; ) {
            work.take(groups, conf);
          }
          return true;
        });
  }

  private LaneGroups groups(Iterator<Cluster.Keyed> rows) {
    return new LaneGroups(rows, files.stream().map(InputFile::name).toList(), options);
  }

  private <B extends Serializable> List<B> group(
      Cluster cluster, Cluster.Step<Iterator<Cluster.Keyed>, B> reduce) {
    List<Integer> places = IntStream.range(0, files.size()).boxed().toList();
    Cluster.Step<Integer, Iterator<Cluster.Keyed>> read =
        (place, conf) ->
            new LaneRows(
                LaneTable.open(
                    files.get(place).whole(conf), place, files.get(place).role(), options),
                buckets());
    return cluster.shuffle(places, read, 2 * buckets() - 1, reduce);
  }
}
