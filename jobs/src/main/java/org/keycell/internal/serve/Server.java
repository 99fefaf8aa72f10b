package org.keycell.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.cli.Exit;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.plugins.PlanCall;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Method;
import org.keycell.solver.SolverException;

/**
 * Answers one Python process, a call at a time, until that closes its pipe. A call ends with a
 * message {@code done} or {@code error}.
 */
public final class Server {
  private final Wire wire;
  private final Contests contests = new Contests();

  /** Python has given up a call, because its function raised an exception. */
  private static final class AbortException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Server(Wire wire) {
    this.wire = wire;
  }

  /** Replies go back over the standard input, or with an argument over the output. */
  public static void main(String[] args) {
    try {
      Server server =
          new Server(Wire.toParent(args.length > 0 ? FileDescriptor.out : FileDescriptor.in));
      while (true) {
        server.answer(server.wire.receive());
      }
    } catch (IOException e) {
      Wire.end();
    }
  }

  private void answer(Wire.Message message) throws IOException {
    Call call = Call.of(message, wire);
    try {
      switch (call.kind()) {
        case "solve" ->
            SolveCall.answer(
                call, call.head().has("methods") ? methods(call, new ArrayList<>()).get(0) : null);
        case "points" -> PointsCall.answer(call);
        case "batch" -> BatchCall.answer(call);
        case "optimize" -> new OptimizeCall(call).answer();
        case "read" -> new InstanceCalls(call).read();
        case "generate" -> new InstanceCalls(call).generate(call.head().path("study").asText());
        case "lacking" -> call.send("done", Map.of("keys", contests.lacking(call.texts("keys"))));
        case "hold" -> contests.hold(call);
        case "compare" -> {
          List<String> best = new ArrayList<>();
          contests.compare(call, methods(call, best), best);
        }
        default -> throw new IllegalStateException("There is no call " + call.kind());
      }
    } catch (AbortException e) {
      call.send("done", Map.of());
    } catch (InvalidProblemException | SolverException e) {
      call.send("error", Map.of("status", Exit.REFUSED, "message", String.valueOf(e.getMessage())));
    } catch (IOException | RuntimeException | OutOfMemoryError | NoClassDefFoundError e) {
      Exit.Failure failure = Exit.of(e, call.frontEnd());
      call.send("error", Map.of("status", failure.status(), "message", failure.message()));
    }
  }

  /**
   * Returns the methods of a call, each once. Those that are functions have their number in Python.
   *
   * @param best gains the rules that are to be ranked by their best policy
   */
  private List<Method> methods(Call call, List<String> best) {
    Map<String, Method> methods = new LinkedHashMap<>();
    List<String> leftOut = new ArrayList<>();
    for (JsonNode each : call.head().path("methods")) {
      String typed = each.path("name").asText();
      if (typed.startsWith("-")) {
        leftOut.add(typed);
        continue;
      }
      if (each.has("function")) {
        MethodName name = MethodNames.parse(typed);
        Method method =
            MethodNames.under(
                name, Method.of(new Function(name.rule(), each.path("function").asInt())));
        if (!MethodNames.isPlugin(name.toString()) || methods.put(method.name(), method) != null) {
          throw new RefusalException(
              "two methods are named "
                  + Words.quote(method.name())
                  + ", counting the built-in ones; give the function another name, as in {'mine':"
                  + " function}");
        }
        if (name.best()) {
          best.add(name.rule());
          Stream.of(DummyPolicy.values())
              .map(method::with)
              .forEach(other -> methods.putIfAbsent(other.name(), other));
        }
      } else {
        Methods known = new Methods();
        Variants variants = known.variants(List.of(typed));
        variants.names().forEach(name -> methods.putIfAbsent(name, known.named(name)));
        best.addAll(variants.best());
      }
    }
    methods
        .keySet()
        .retainAll(
            MethodNames.without(List.copyOf(methods.keySet()), MethodNames.parseAll(leftOut)));
    if (call.kind().equals("solve") && methods.size() != 1) {
      throw new RefusalException("solve takes one method; for several, use compare");
    }
    return List.copyOf(methods.values());
  }

  /** A function in the calling program, which may itself call keycell before it answers. */
  private final class Function extends PlanCall {
    private final String name;
    private final int number;

    Function(String name, int number) {
      this.name = name;
      this.number = number;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean tellsOrder() {
      return false;
    }

    @Override
    protected Wire.Message ask(BiFunction<Integer, Integer, Wire.Message> request, long cells) {
      try {
        wire.send(request.apply(number, 0));
        Wire.Message reply = wire.receive();
        for (; !List.of("matrix", "failure").contains(reply.kind()); reply = wire.receive()) {
          if (reply.kind().equals("abort")) {
            throw new AbortException();
          }
          answer(reply);
        }
        return reply;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
