package org.keycell.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.heuristic.Tableau;
import org.keycell.internal.cli.Exit;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.plugins.CallerMethod;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.PluginStart;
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

  public static void main(String[] args) {
    System.setOut(System.err);
    try (FileInputStream in = new FileInputStream(FileDescriptor.in);
        FileOutputStream out = new FileOutputStream(FileDescriptor.out)) {
      Server server = new Server(new Wire(in.getChannel(), out.getChannel()));
      while (true) {
        server.answer(server.wire.receive());
      }
    } catch (IOException e) {
      System.exit(0);
    }
  }

  private void answer(Wire.Message call) throws IOException {
    try {
      switch (call.kind()) {
        case "solve" -> SolveCall.answer(call, methods(call, new ArrayList<>()).get(0), wire);
        case "read" -> new InstanceCalls(wire).read(call);
        case "generate" -> new InstanceCalls(wire).generate(call.head().path("study").asText());
        case "lacking" -> wire.send("done", Map.of("keys", contests.lacking(call.texts("keys"))));
        case "hold" -> contests.hold(call, wire);
        case "compare" -> {
          List<String> best = new ArrayList<>();
          contests.compare(call, methods(call, best), best, wire);
        }
        default -> throw new IllegalStateException("There is no call " + call.kind());
      }
    } catch (AbortException e) {
      wire.send("done", Map.of());
    } catch (InvalidProblemException | SolverException e) {
      wire.send("error", Map.of("status", Exit.REFUSED, "message", String.valueOf(e.getMessage())));
    } catch (IOException | RuntimeException | OutOfMemoryError | NoClassDefFoundError e) {
      Exit.Failure failure =
          Exit.of(e, call.kind().equals("read") ? FrontEnd.PYTHON : FrontEnd.ARRAYS);
      wire.send("error", Map.of("status", failure.status(), "message", failure.message()));
    }
  }

  /**
   * Returns the methods of a call, each once. Those that are functions have their number in Python.
   *
   * @param best gains the rules that are to be ranked by their best policy
   */
  private List<Method> methods(Wire.Message call, List<String> best) {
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
        Method method = function(name, each.path("function").asInt());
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

  private Method function(MethodName name, int number) {
    return MethodNames.under(
        name,
        Method.of(new CallerMethod(name.rule(), (table, watched) -> plan(number, table, watched))));
  }

  /** The function may itself call keycell before it answers. */
  private CallerMethod.Answer plan(int function, Tableau table, boolean watched) {
    int m = table.rows();
    int n = table.columns();
    ByteBuffer numbers = Wire.numbers(m + n + (long) m * n);
    for (int line = 0; line < m + n; line++) {
      numbers.putLong(line < m ? table.supply(line) : table.demand(line - m));
    }
    for (int cell = 0; cell < m * n; cell++) {
      numbers.putLong(table.cost(cell / n, cell % n));
    }
    try {
      wire.send("plan", Map.of("function", function, "m", m, "n", n, "watched", watched), numbers);
      for (Wire.Message reply = wire.receive(); ; reply = wire.receive()) {
        switch (reply.kind()) {
          case "plan" -> {
            return new CallerMethod.Answer(
                reply.head().path("nanos").asLong(), reply.body(), reply.texts("reasons"));
          }
          case "failure" ->
              throw new PluginStart.FailureException(reply.head().path("message").asText(), null);
          case "abort" -> throw new AbortException();
          default -> answer(reply);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
