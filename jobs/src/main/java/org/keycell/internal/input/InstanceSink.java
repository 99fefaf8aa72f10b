package org.keycell.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.solver.InvalidProblemException;

/** Takes what a reader finds, in the order of the file. */
public interface InstanceSink {
  /** Says which instance the calls that follow are about; null once that is no longer known. */
  default void about(@Nullable String id) {}

  /** Takes an instance, and the place where it starts, such as {@code line 3}. */
  void instance(Instance instance, String position) throws IOException;

  /** Takes the fault of something that could not be read. */
  void reject(Fault fault) throws IOException;

  /** Takes a remark on something that cannot change the problem. */
  void warn(String message);

  /** Reads something at a place. */
  interface Step {
    void run() throws IOException;
  }

  /** Runs a step, and rejects what it cannot read. */
  default void attempt(String place, Step step) throws IOException {
    try {
      step.run();
    } catch (BadInputException e) {
      reject(e.within(place).fault());
    } catch (InvalidProblemException e) {
      reject(new BadInputException(place, String.valueOf(e.getMessage())).fault());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
