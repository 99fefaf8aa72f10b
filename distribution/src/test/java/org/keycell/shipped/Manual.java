package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the manual, for tests that run them as they are printed. */
final class Manual {
  private Manual() {}

  /** Returns the fenced blocks of a page that are marked with a language. */
  static List<String> blocks(String page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
            .matcher(Files.readString(Keycell.HOME.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks).as("%s blocks in %s", language, page).isNotEmpty();
    return blocks;
  }
}
