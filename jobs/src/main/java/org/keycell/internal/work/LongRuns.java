package org.keycell.internal.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.store.Folder;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Words;

/**
 * Tells the driver of a run that takes long, through a small file, since a task has no other way
 * while it runs.
 */
public final class LongRuns implements Supervisor {
  private static final String FOLDER = "/long-runs";
  private static final long LONG_NANOS = 2_000_000_000L;

  private final Folder folder;
  private final String file;
  private final BooleanSupplier killed;
  private volatile String instance = "";
  private long begun;
  private volatile boolean hasSaid;

  LongRuns(Folder folder, String staging, int task, BooleanSupplier killed) {
    this.folder = folder;
    file = staging + FOLDER + "/" + task;
    this.killed = killed;
  }

  /**
   * Returns one of the runs that take long now, in words for the progress line; empty if there is
   * none.
   */
  public static String any(Folder folder, String staging) {
    try {
      for (String name : folder.list(staging + FOLDER).keySet()) {
        return new String(folder.read(staging + FOLDER + "/" + name), UTF_8);
      }
    } catch (IOException e) {
      // The run has just ended.
    }
    return "";
  }

  void begin(String instanceId) {
    end();
    instance = instanceId;
    begun = System.nanoTime();
  }

  void end() {
    if (hasSaid) {
      say(null);
    }
  }

  @Override
  public void solving(double gap) {
    if (System.nanoTime() - begun > LONG_NANOS) {
      say(instance + ": " + Progress.ofGap(gap));
    }
  }

  @Override
  public boolean isCancelled() {
    return killed.getAsBoolean();
  }

  @Override
  public void takesLong(@Nullable String method) {
    say(method == null ? null : method + " is taking long on " + instance);
  }

  private void say(@Nullable String remark) {
    hasSaid = remark != null;
    try {
      if (remark == null) {
        folder.delete(file);
      } else {
        folder.write(file, Words.printable(remark).getBytes(UTF_8));
      }
    } catch (IOException e) {
      // Only the progress line misses it.
    }
  }
}
