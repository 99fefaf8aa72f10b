package org.keycell.bench;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.keycell.internal.generate.Scenario;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/**
 * The solving of a uniform study on two threads and nothing else. Arguments: scenario, replicates.
 */
public final class BareLoop {
  private BareLoop() {}

  public static void main(String[] args) throws InterruptedException {
    LongFunction<Problem> problems = Scenario.parse(args[0]).instances(1);
    long replicates = Long.parseLong(args[1]);
    List<Method> methods = Stream.of("kcm", "vam", "mdm").map(Method::named).toList();
    AtomicLong next = new AtomicLong();
    AtomicLong pivots = new AtomicLong();
    Runnable work =
        () -> {
          Solver solver = new Solver();
          for (long replicate = next.incrementAndGet();
              replicate <= replicates;
              replicate = next.incrementAndGet()) {
            Problem problem = problems.apply(replicate);
            methods.forEach(
                method ->
                    pivots.addAndGet(solver.solve(problem, method, PivotRule.DANTZIG).pivots()));
          }
        };
    Thread other = new Thread(work);
    other.start();
    work.run();
    other.join();
    System.out.println(pivots);
  }
}
