package org.keycell.internal.schema;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/** Something about an input that cannot change its problems, such as a column that is not used. */
public record Warning(String suite, String file, String message, @Nullable String instanceId)
    implements Serializable {
  public Warning(String suite, String file, String message) {
    this(suite, file, message, null);
  }

  /** Returns the file and the message as one text. */
  public String text() {
    return Words.printable(file + ": " + message);
  }

  /** Refuses the input if there is any warning about it. */
  public static void refuseAny(List<Warning> warnings) {
    if (!warnings.isEmpty()) {
      throw new RefusalException(
              warnings.stream().limit(5).map(Warning::text).collect(joining("\n  "))
                  + (warnings.size() > 5 ? "\n  and more" : ""))
          .or("with {}, a warning is a refusal", Option.STRICT.is());
    }
  }
}
