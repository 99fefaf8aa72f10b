package org.keycell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.keycell.internal.cli.Cli;
import org.keycell.internal.text.Terminal;

/** The command line, for {@code bin/keycell} and for {@code spark-submit}. */
public final class Main {
  private Main() {}

  /**
   * Runs a command, and ends the JVM with its exit status unless a cluster manager runs that JVM.
   */
  public static void main(String[] args) {
    Terminal terminal =
        new Terminal(
            new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            Boolean.getBoolean("keycell.terminal"));
    int status = Cli.run(args, System.in, terminal);
    if (!"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      System.exit(status);
    }
    // YARN takes any System.exit for a failure.
    if (status != 0) {
      throw new IllegalStateException(
          "keycell ended with status " + status + "; the cause is on standard error");
    }
  }
}
