package org.keycell.internal.job;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.Request;

/**
 * A study file, and what is said about it besides.
 *
 * @param file a path or a URI
 * @param overrides each {@code KEY=VALUE}
 * @param base where relative inputs lie; null for beside the file
 * @param read how to read the files of a suite that does not say
 * @param flags those that gave the methods their plug-ins and their limit
 */
public record StudySource(
    String file,
    List<String> overrides,
    @Nullable String base,
    Methods methods,
    Request read,
    List<String> flags) {

  /** Returns this as it could be typed again. */
  List<String> words() {
    return Stream.of(
            Stream.of(file),
            overrides.stream().map(override -> "--set=" + override),
            Stream.ofNullable(base).map(uri -> "--base=" + uri),
            flags.stream())
        .flatMap(words -> words)
        .toList();
  }
}
