package org.keycell.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;

/**
 * The right to change an output folder. A run leaves an empty file that names its process, and then
 * looks for those of others, so no file operation has to be atomic: two that start together may
 * both step back, but never both go on. A lease lapses when its process is seen to be gone from
 * this machine and container, or when it has not been renewed for a while by the file system's own
 * clock.
 */
final class Lease implements Closeable {
  static final String FOLDER = OwnFiles.WORK + "/claims";

  private static final Duration RENEWAL = Duration.ofSeconds(10);
  private static final Duration LAPSE = Duration.ofMinutes(2);

  private final Folder folder;
  private final String file;
  private final ScheduledExecutorService renewer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "keycell-claim");
            thread.setDaemon(true);
            return thread;
          });
  private boolean released;

  /**
   * Takes the folder, or throws if another run has it. A lease from another machine is watched
   * until it lapses or is renewed.
   */
  Lease(Folder folder, Consumer<String> notes) throws IOException {
    this.folder = folder;
    String host = host();
    file = FOLDER + "/" + String.join(",", host, identity(ProcessHandle.current()), newToken());
    long end = System.nanoTime() + LAPSE.plus(RENEWAL).toNanos();
    Map<String, Long> watched = new HashMap<>();
    for (FileStatus rival = tryToTake(host); rival != null; rival = tryToTake(host)) {
      String[] owner = rival.getPath().getName().split(",", -1);
      String inUse =
          "%s is in use by process %s on %s"
              .formatted(folder, owner[1], owner[0].replaceFirst("~.*", ""));
      Long renewed = watched.put(rival.getPath().getName(), rival.getModificationTime());
      if (owner[0].equals(host)
          || (renewed != null && renewed != rival.getModificationTime())
          || System.nanoTime() > end) {
        throw new IOException(inUse);
      }
      if (renewed == null) {
        notes.accept(
            inUse + "; waiting up to " + LAPSE.toMinutes() + " minutes, in case that run has died");
      }
      pause();
    }
    renewer.scheduleWithFixedDelay(
        this::renew, RENEWAL.toSeconds(), RENEWAL.toSeconds(), TimeUnit.SECONDS);
  }

  /**
   * Returns null if the folder is taken. Otherwise steps back, and returns the lease that is in the
   * way.
   */
  private @Nullable FileStatus tryToTake(String host) throws IOException {
    try {
      folder.write(file, new byte[0]);
    } catch (IOException e) {
      throw new IOException("cannot write to " + folder + ": " + e.getMessage(), e);
    }
    SortedMap<String, FileStatus> leases = folder.list(FOLDER);
    long now = folder.status(file).orElseThrow(this::lost).getModificationTime();
    for (Map.Entry<String, FileStatus> other : leases.entrySet()) {
      String[] owner = other.getKey().split(",", -1);
      if (file.equals(FOLDER + "/" + other.getKey())
          || !other.getKey().matches("[^,]+,\\d+,\\d+,\\w+")) {
        continue;
      }
      boolean gone =
          owner[0].equals(host)
              && !ProcessHandle.of(Long.parseLong(owner[1]))
                  .map(Lease::identity)
                  .equals(Optional.of(owner[1] + "," + owner[2]));
      if (!gone && now - other.getValue().getModificationTime() < LAPSE.toMillis()) {
        folder.delete(file);
        return other.getValue();
      }
      folder.delete(FOLDER + "/" + other.getKey());
    }
    return null;
  }

  /** The length varies, so that two runs that wait do not keep meeting. */
  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextLong(500, 1500));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the output folder");
    }
  }

  static String newToken() {
    return HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits()).substring(4);
  }

  /**
   * Returns the machine's name, and after a tilde what decides which processes can be seen. Two
   * containers may have one name, and each would take the other's process for dead.
   */
  private static String host() {
    String name;
    try {
      name = InetAddress.getLocalHost().getHostName().replaceAll("[^-.\\w]", "_");
    } catch (IOException e) {
      name = "unnamed";
    }
    String view;
    try {
      view =
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
              + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
    } catch (IOException e) {
      view =
          name.equals("unnamed") || System.getProperty("os.name").equals("Linux") ? newToken() : "";
    }
    return name
        + "~"
        + HexFormat.of().toHexDigits(Draws.hash(0, view + System.getProperty("user.name")));
  }

  /** The start time tells a process from a later one with the same number. */
  private static String identity(ProcessHandle process) {
    return process.pid()
        + ","
        + process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
  }

  private synchronized void renew() {
    try {
      if (!released && folder.status(file).isPresent()) {
        folder.write(file, new byte[0]);
      }
    } catch (IOException e) {
      // The next renewal may get through. If none does, the lease lapses and verify() says so.
    }
  }

  /** Throws if another run has taken over, as it may after this one was suspended for long. */
  synchronized void verify() throws IOException {
    if (folder.status(file).isEmpty()) {
      throw lost();
    }
  }

  private IOException lost() {
    return new IOException("another run has taken over " + folder);
  }

  @Override
  public synchronized void close() throws IOException {
    released = true;
    renewer.shutdown();
    folder.delete(file);
  }
}
