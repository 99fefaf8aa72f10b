package org.keycell.internal.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Terminal;

/**
 * Runs tasks one after another in this thread, on copies of what they are given, as a cluster
 * would.
 */
record InProcessRunner(Configuration conf) implements TaskRunner {
  private record Here(Configuration conf, int index) implements Task {
    @Override
    public void throwIfKilled() {}

    @Override
    public BooleanSupplier killed() {
      return () -> false;
    }
  }

  private record Sum(AtomicLong total) implements Counter {
    @Override
    public void add(long amount) {
      total.addAndGet(amount);
    }

    @Override
    public long sum() {
      return total.get();
    }
  }

  /** Returns the commands on such a runner, with nothing printed. */
  static StudySource study(String file) {
    return new StudySource(
        file, List.of(), null, new Methods(), Request.of(FrontEnd.STUDY), List.of());
  }

  static OutputOptions output(String folder) {
    return new OutputOptions(folder, false, null, new Budget(0, null), false);
  }

  static Commands commands(Configuration conf) {
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    return new Commands(new InProcessRunner(conf), new Terminal(silent, silent, false));
  }

  @Override
  public List<String> sentFiles() {
    return List.of();
  }

  @Override
  public String sparkVersion() {
    return "none";
  }

  @Override
  public ZoneId zone() {
    return ZoneOffset.UTC;
  }

  @Override
  public String applicationId() {
    return "none";
  }

  @Override
  public String setting(String key) {
    return conf.get(key);
  }

  @Override
  public int cores() {
    return 2;
  }

  @Override
  public Counter counter(String name) {
    return new Sum(new AtomicLong());
  }

  @Override
  public <A extends Serializable, B extends Serializable> List<B> map(
      List<A> items, Step<A, B> step) {
    return each(items, step);
  }

  @Override
  public <A extends Serializable> KeyedRows emit(List<A> items, Step<A, Iterator<Keyed>> step) {
    List<Keyed> rows = new ArrayList<>();
    each(items, step).forEach(emitted -> emitted.forEachRemaining(rows::add));
    return new Emitted(this, rows, 1);
  }

  @Override
  public void start() {}

  @Override
  public DataTable orcFiles(List<String> locations, ZoneId zone) {
    throw new UnsupportedOperationException("this needs Spark");
  }

  @Override
  public DataTable table(InputFile table, ZoneId zone) {
    throw new UnsupportedOperationException("this needs Spark");
  }

  private record Emitted(InProcessRunner runner, List<Keyed> rows, int tasks) implements KeyedRows {
    @Override
    public KeyedRows plus(KeyedRows other) {
      return new Emitted(
          runner, Stream.concat(rows.stream(), ((Emitted) other).rows.stream()).toList(), 1);
    }

    @Override
    public KeyedRows groupInto(int count) {
      return new Emitted(
          runner, rows.stream().sorted(Comparator.comparing(Keyed::key)).toList(), count);
    }

    @Override
    public <B extends Serializable> List<B> reduce(Step<Iterator<Keyed>, B> step) {
      return runner.each(
          IntStream.range(0, tasks)
              .mapToObj(
                  task ->
                      rows.stream()
                          .filter(row -> KeyedRows.taskOf(row.key(), tasks) == task)
                          .iterator())
              .toList(),
          step);
    }
  }

  private <A, B> List<B> each(List<A> items, Step<A, B> step) {
    Step<A, B> shipped = Serialization.read(Serialization.of(step));
    List<B> results = new ArrayList<>();
    try {
      for (A item : items) {
        results.add(shipped.apply(item, new Here(conf, results.size())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return results;
  }
}
