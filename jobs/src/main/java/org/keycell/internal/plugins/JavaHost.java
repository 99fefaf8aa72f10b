package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.Heuristic;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.dense.Meter;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.PluginStart;
import org.keycell.solver.Method;

/** The process of a Java method. Its arguments are {@code list} and classes, or one class. */
public final class JavaHost {
  private static final int MOST_FRAMES = 30;
  private static final long PARENT_CHECK_MILLIS = 200;

  private final InputStream in =
      new BufferedInputStream(new FileInputStream(FileDescriptor.in), 1 << 16);
  private final OutputStream out =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);

  private JavaHost() {}

  public static void main(String[] args) throws IOException {
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    Thread orphan = new Thread(JavaHost::endWithParent);
    orphan.setDaemon(true);
    orphan.start();
    JavaHost host = new JavaHost();
    try {
      host.run(List.of(args));
    } catch (OutOfMemoryError e) {
      Reply.of(Reply.Kind.DEATH, "").write(host.out);
    } catch (IOException e) {
      // keycell has closed the pipe.
    } finally {
      end();
    }
  }

  private static void endWithParent() {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    while (true) {
      try {
        Thread.sleep(PARENT_CHECK_MILLIS);
        if (!parent.equals(ProcessHandle.current().parent())) {
          end();
        }
      } catch (InterruptedException | OutOfMemoryError e) {
        // The method's doing, and no reason to stop watching.
      }
    }
  }

  private static void end() {
    try {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private void run(List<String> args) throws IOException {
    out.write(Reply.GREETING);
    out.flush();
    List<PluginStart> variants = new ArrayList<>();
    try {
      if (args.get(0).equals("list")) {
        Reply.of(Reply.Kind.READY, list(args.subList(1, args.size()))).write(out);
        return;
      }
      Class<?> type = Class.forName(args.get(0));
      Reply.of(Reply.Kind.READY, "").write(out);
      boolean isTaken = false;
      while (true) {
        ByteBuffer head = Reply.take(in, Reply.HEAD);
        if (head.getLong(0) > 0) {
          answer(head, variants).write(out);
        } else {
          String parameters =
              new String(Reply.take(in, (int) head.getLong(Long.BYTES)).array(), UTF_8);
          variants.add(
              parameters.equals(Hosts.PLAIN_VOGEL)
                  ? new PluginStart(new PlainVogel())
                  : variant(isTaken ? VariantLoader.copyOf(type) : type, parameters));
          isTaken |= !parameters.equals(Hosts.PLAIN_VOGEL);
          Reply.of(Reply.Kind.READY, "").write(out);
        }
      }
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      boolean wrapped =
          e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError;
      Reply.of(Reply.Kind.DEATH, PluginStart.describe(wrapped ? requireNonNull(e.getCause()) : e))
          .write(out);
    }
  }

  private static PluginStart variant(Class<?> type, String parameters)
      throws ReflectiveOperationException {
    Heuristic heuristic = create(type);
    if (!parameters.isEmpty()) {
      heuristic.configure(new TreeMap<>(MethodName.parse("(" + parameters + ")").parameters()));
    }
    return new PluginStart(heuristic);
  }

  private static String list(List<String> classes) throws ReflectiveOperationException {
    List<String> fields = new ArrayList<>();
    for (String name : classes) {
      Class<?> type = Class.forName(name, false, JavaHost.class.getClassLoader());
      if (Heuristic.class.isAssignableFrom(type)
          && !Modifier.isAbstract(type.getModifiers())
          && !type.isAnonymousClass()) {
        Method method = Method.of(create(type));
        fields.addAll(
            List.of(
                name,
                method.name(),
                method.policy().name(),
                method.description().replace('\0', ' ')));
      }
    }
    return String.join("\0", fields);
  }

  private static Heuristic create(Class<?> type) throws ReflectiveOperationException {
    if (Stream.of(type.getDeclaredConstructors())
        .noneMatch(each -> each.getParameterCount() == 0)) {
      throw new IllegalArgumentException(type.getName() + " needs a constructor without arguments");
    }
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return (Heuristic) constructor.newInstance();
  }

  private Reply answer(ByteBuffer head, List<PluginStart> variants) throws IOException {
    int m = (int) head.getLong();
    int n = (int) head.getLong();
    long forbiddenCost = head.getLong();
    long flags = head.getLong();
    boolean watched = (flags & 1) != 0;
    PluginStart start = variants.get((int) (flags / 4));
    long[] supply = longs(m);
    long[] demand = longs(n);
    long[] cells = longs(m * n);
    long largest = 0;
    for (long cell : cells) {
      largest = Math.max(largest, Math.abs(cell));
    }
    Balanced table =
        new Balanced(
            Grid.of(m, n, largest, (r, c) -> cells[r * n + c]),
            forbiddenCost,
            supply,
            demand,
            BigInteger.ZERO);
    List<String> reasons = new ArrayList<>();
    Meter meter = new Meter();
    Costs costs = new Costs(table.grid(), Kernel.forLines(table.lines()), meter);
    try {
      meter.start(true);
      Plan plan =
          start.shipments(
              table,
              costs,
              watched ? (reason, number) -> reasons.add(number + " " + reason) : null);
      long bytes = meter.bytes();
      long nanos = meter.lap();
      for (String reason : reasons) {
        Reply.of(Reply.Kind.REASON, reason).write(out);
      }
      ByteBuffer body = Reply.buffer(3 * Long.BYTES * plan.size());
      for (int k = 0; k < plan.size(); k++) {
        body.putLong(plan.row(k)).putLong(plan.column(k)).putLong(plan.amount(k));
      }
      return new Reply(Reply.Kind.SHIPMENTS, nanos, bytes, body);
    } catch (PluginStart.FailureException e) {
      return Reply.of(Reply.Kind.FAILURE, e.getMessage() + "\0" + trace(e.getCause()));
    }
  }

  /** Returns a stack trace down to the method's first call. */
  private static String trace(@Nullable Throwable thrown) {
    return thrown == null
        ? ""
        : Stream.of(thrown.getStackTrace())
            .takeWhile(frame -> !frame.getClassName().equals(PluginStart.class.getName()))
            .limit(MOST_FRAMES)
            .map(frame -> "\n  at " + frame)
            .collect(joining("", thrown.toString(), ""));
  }

  private long[] longs(int count) throws IOException {
    long[] values = new long[count];
    Reply.take(in, count * Long.BYTES).asLongBuffer().get(values);
    return values;
  }
}
