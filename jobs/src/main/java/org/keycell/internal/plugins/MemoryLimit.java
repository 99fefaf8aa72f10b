package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/** How much memory the process of a method may take. */
final class MemoryLimit {
  private static final String VARIABLE = "KEYCELL_PLUGIN_MEMORY";
  private static final long LEAST = 512 << 20;
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");

  private MemoryLimit() {}

  /** By default the tasks of all cores share half of the machine. */
  static long bytes() {
    String given = System.getenv(VARIABLE);
    if (given == null) {
      long machine =
          ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
              .getTotalMemorySize();
      return Math.max(LEAST, machine / 2 / Runtime.getRuntime().availableProcessors()) >> 20 << 20;
    }
    if (!given.matches("[1-9]\\d{0,5}[mMgG]")) {
      throw new RefusalException(
          VARIABLE + " is " + Words.quote(given) + "; give a size such as 800m or 4g");
    }
    return Long.parseLong(given.substring(0, given.length() - 1))
        << (given.matches(".*[mM]") ? 20 : 30);
  }

  /** Tells whether a process holds more. Only Linux says. */
  static boolean isPassedBy(Process process) {
    try {
      Matcher resident =
          RESIDENT.matcher(
              Files.readString(Path.of("/proc/" + process.pid() + "/status"), ISO_8859_1));
      return resident.find() && Long.parseLong(resident.group(1)) << 10 > bytes();
    } catch (IOException e) {
      return false;
    }
  }

  static String exhausted() {
    return "the method ran out of memory; it may take "
        + Words.whole(bytes() >> 20)
        + " MiB, and "
        + VARIABLE
        + " changes that";
  }
}
