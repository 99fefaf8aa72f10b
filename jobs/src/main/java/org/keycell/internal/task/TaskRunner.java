package org.keycell.internal.task;

import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.HadoopDisk;
import org.keycell.internal.intake.InputFile;

/** Runs tasks somewhere. The jobs are written against this, and Spark provides it. */
public interface TaskRunner {
  /** Keys that are the same up to this sign go to the same task. */
  String SAME_TASK = "\u0001";

  /** What a running task knows of its surroundings. */
  interface Task {
    Configuration conf();

    default Disk disk() {
      return new HadoopDisk(conf());
    }

    /** Returns the task's place among those that run the same step. */
    int index();

    /** Ends a task whose result is no longer wanted. */
    void throwIfKilled();

    /** Returns a test of that which other threads can make. */
    BooleanSupplier killed();
  }

  /** What a task does with one item. It may be run more than once. */
  interface Step<A, B> extends Serializable {
    B apply(A item, Task task) throws IOException;
  }

  /** Bytes on their way to the task that handles their key. */
  record Keyed(String key, byte[] value) {}

  /** A sum that tasks add to and the driver reads. */
  interface Counter extends Serializable {
    void add(long amount);

    long sum();
  }

  /** Returns the settings of the file systems. This starts nothing. */
  Configuration conf();

  default Disk disk() {
    return new HadoopDisk(conf());
  }

  /** Returns the URIs of the files that were sent with the application. This starts nothing. */
  List<String> sentFiles();

  /** Starts now what would start with the first task, and throws if it cannot. */
  void start();

  /** Tells whether tasks may run on other machines. This starts nothing. */
  default boolean isDistributed() {
    return !Objects.toString(setting("spark.master"), "local").matches("local(\\[.*)?");
  }

  String sparkVersion();

  String applicationId();

  /** Returns one of Spark's settings, or null. This starts nothing. */
  @Nullable String setting(String key);

  /** Returns the session's time zone. This starts nothing. */
  ZoneId zone();

  /** Returns the number of tasks to schedule for at once. */
  int cores();

  Counter counter(String name);

  /** Runs a task for each item, in their order, and returns the results. */
  <A extends Serializable, B extends Serializable> List<B> map(List<A> items, Step<A, B> step);

  /** Returns what a task for each item will emit. Nothing runs yet. */
  <A extends Serializable> KeyedRows emit(List<A> items, Step<A, Iterator<Keyed>> step);

  /** Opens files of one schema. Timestamps are written in the given zone. */
  DataTable orcFiles(List<String> locations, ZoneId zone);

  /** Opens a table that only Spark can list, and refuses one that it cannot. */
  DataTable table(InputFile table, ZoneId zone);
}
