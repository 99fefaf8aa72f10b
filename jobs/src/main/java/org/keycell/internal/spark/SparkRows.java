package org.keycell.internal.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import scala.Tuple2;

/** Keyed rows as an RDD. Only texts and bytes travel, so {@code spark.serializer} plays no part. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public record SparkRows(
    JavaPairRDD<String, byte[]> rdd, Broadcast<SerializableConfiguration> hadoop)
    implements KeyedRows {
  /** What a task on Spark knows of its surroundings. */
  record SparkTask(Broadcast<SerializableConfiguration> hadoop) implements TaskRunner.Task {
    @Override
    public Configuration conf() {
      return hadoop.value().value();
    }

    @Override
    public int index() {
      return TaskContext.getPartitionId();
    }

    @Override
    public BooleanSupplier killed() {
      return TaskContext.get()::isInterrupted;
    }

    @Override
    public void throwIfKilled() {
      if (TaskContext.get().isInterrupted()) {
        throw new TaskKilledException();
      }
    }
  }

  private static final class ByKey extends Partitioner {
    private final int tasks;

    ByKey(int tasks) {
      this.tasks = tasks;
    }

    @Override
    public int numPartitions() {
      return tasks;
    }

    @Override
    public int getPartition(Object key) {
      return KeyedRows.taskOf((String) key, tasks);
    }
  }

  /** Returns what a step emits for each partition of an RDD. */
  static <A> SparkRows of(
      JavaRDD<A> input,
      TaskRunner.Step<Iterator<A>, Iterator<TaskRunner.Keyed>> step,
      Broadcast<SerializableConfiguration> hadoop) {
    return new SparkRows(
        input.mapPartitionsToPair(
            rows ->
                Iterators.convert(
                    step.apply(rows, new SparkTask(hadoop)),
                    keyed -> new Tuple2<>(keyed.key(), keyed.value()))),
        hadoop);
  }

  @Override
  public SparkRows plus(KeyedRows other) {
    return new SparkRows(rdd.union(((SparkRows) other).rdd), hadoop);
  }

  @Override
  public SparkRows groupInto(int tasks) {
    return new SparkRows(rdd.repartitionAndSortWithinPartitions(new ByKey(tasks)), hadoop);
  }

  /** Returns what a step will emit for the rows of each task. */
  public SparkRows flatMap(
      TaskRunner.Step<Iterator<TaskRunner.Keyed>, Iterator<TaskRunner.Keyed>> step) {
    return of(
        rdd.rdd().toJavaRDD(),
        (rows, running) ->
            step.apply(
                Iterators.convert(rows, row -> new TaskRunner.Keyed(row._1(), row._2())), running),
        hadoop);
  }

  @Override
  public <B extends Serializable> List<B> reduce(
      TaskRunner.Step<Iterator<TaskRunner.Keyed>, B> step) {
    return flatMap(
            (rows, running) ->
                List.of(new TaskRunner.Keyed("", Serialization.of(step.apply(rows, running))))
                    .iterator())
        .rdd()
        .values()
        .collect()
        .stream()
        .map(Serialization::<B>read)
        .toList();
  }
}
