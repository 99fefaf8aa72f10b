package org.keycell.internal.plugins;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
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

  private JavaHost() {}

  public static void main(String[] args) throws IOException {
    Wire wire = Wire.toParent(FileDescriptor.out);
    try {
      run(List.of(args), wire);
    } catch (OutOfMemoryError e) {
      wire.send(new Wire.Message("death", ""));
    } catch (IOException e) {
      // keycell has closed the pipe.
    } finally {
      Wire.end();
    }
  }

  private static void run(List<String> args, Wire wire) throws IOException {
    List<PluginStart> variants = new ArrayList<>();
    try {
      if (args.get(0).equals("list")) {
        wire.send(new Wire.Message("ready", list(args.subList(1, args.size()))));
        return;
      }
      Class<?> type = Class.forName(args.get(0));
      wire.send(new Wire.Message("ready", ""));
      boolean isTaken = false;
      while (true) {
        Wire.Message request = wire.receive();
        if (request.kind().equals("plan")) {
          wire.send(answer(request.body(), variants));
        } else {
          String parameters = request.text();
          variants.add(
              parameters.equals(Hosts.PLAIN_VOGEL)
                  ? new PluginStart(new PlainVogel())
                  : variant(isTaken ? VariantLoader.copyOf(type) : type, parameters));
          isTaken |= !parameters.equals(Hosts.PLAIN_VOGEL);
          wire.send(new Wire.Message("ready", ""));
        }
      }
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      boolean wrapped =
          e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError;
      wire.send(
          new Wire.Message(
              "death", PluginStart.describe(wrapped ? requireNonNull(e.getCause()) : e)));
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

  private static Wire.Message answer(ByteBuffer head, List<PluginStart> variants) {
    int m = (int) head.getLong();
    int n = (int) head.getLong();
    long forbiddenCost = head.getLong();
    long flags = head.getLong();
    boolean watched = (flags & PlanCall.WATCHED) != 0;
    PluginStart start = variants.get((int) (flags / PlanCall.VARIANT));
    long[] supply = Wire.longs(head, m);
    long[] demand = Wire.longs(head, n);
    long[] cells = Wire.longs(head, m * n);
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
              watched
                  ? (reason, number) -> reasons.add(number + " " + reason.replace('\0', ' '))
                  : null);
      long bytes = meter.bytes();
      long nanos = meter.lap();
      ByteBuffer body = Wire.numbers(2 + 3L * plan.size()).putLong(nanos).putLong(bytes);
      for (int k = 0; k < plan.size(); k++) {
        body.putLong(plan.row(k)).putLong(plan.column(k)).putLong(plan.amount(k));
      }
      return new Wire.Message("steps", String.join("\0", reasons), body);
    } catch (PluginStart.FailureException e) {
      return new Wire.Message("failure", e.getMessage() + "\0" + trace(e.getCause()));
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
}
