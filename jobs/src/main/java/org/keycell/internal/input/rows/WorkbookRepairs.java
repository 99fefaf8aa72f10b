package org.keycell.internal.input.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Rewrites, in keycell's own copy of a workbook, what is valid but the library that streams its
 * cells gets wrong.
 */
final class WorkbookRepairs {
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern ISO_DATE =
      Pattern.compile("(<(?:\\w+:)?c\\s[^<>]{0,200}?\\bt=[\"'])d(?=[\"'])");
  private static final Pattern EMPTY_RESULT =
      Pattern.compile(
          "(\\bt=[\"']str[\"'][^<>]*+>\\s*+<(?:\\w+:)?f\\b[^<]*+(?:</(?:\\w+:)?f>\\s*+)?)<((?:\\w+:)?v)(?:"
              + " ?/>|></\\2>)");
  private static final Pattern CELL_END = Pattern.compile("(?s).*[/:]c>");
  private static final int CHUNK = 1 << 20;

  private WorkbookRepairs() {}

  /**
   * Gives a Strict Open XML file the usual names of links, and marks a date in ISO form as text.
   *
   * @param calculated whether a formula with an empty text has been worked out. That text becomes a
   *     space, which the library does not take for no value
   */
  static void apply(Path copy, boolean calculated) throws IOException {
    try (FileSystem archive = java.nio.file.FileSystems.newFileSystem(copy);
        Stream<Path> all = Files.walk(archive.getPath("/"))) {
      for (Path part : all.filter(Files::isRegularFile).toList()) {
        if (part.toString().matches("(?i).*/(workbook\\.xml(\\.rels)?|\\.rels)")) {
          rewrite(part, text -> text.replace(STRICT, USUAL));
        } else if (part.toString().matches("(?i).*/worksheets/[^/]*\\.xml")) {
          rewrite(part, text -> cells(text, calculated));
        }
      }
    }
  }

  private static String cells(String text, boolean calculated) {
    String dated =
        text.contains("t=\"d\"") || text.contains("t='d'")
            ? ISO_DATE.matcher(text).replaceAll("$1str")
            : text;
    return calculated && dated.contains("str")
        ? EMPTY_RESULT.matcher(dated).replaceAll("$1<$2> </$2>")
        : dated;
  }

  /** Changes a part in pieces that end with a cell. Most parts stay as they are. */
  private static void rewrite(Path part, UnaryOperator<String> change) throws IOException {
    Path changed = Files.createTempFile("keycell-", ".xml");
    try (InputStream in = Files.newInputStream(part);
        OutputStream out = Files.newOutputStream(changed)) {
      String rest = "";
      for (boolean more = true; more; ) {
        byte[] bytes = in.readNBytes(CHUNK);
        more = bytes.length == CHUNK;
        String text = rest + new String(bytes, ISO_8859_1);
        Matcher cells = CELL_END.matcher(text);
        int end = more && cells.lookingAt() ? cells.end() : text.length();
        out.write(change.apply(text.substring(0, end)).getBytes(ISO_8859_1));
        rest = text.substring(end);
      }
      if (Files.size(changed) != Files.size(part)) {
        Files.copy(changed, part, StandardCopyOption.REPLACE_EXISTING);
      }
    } finally {
      Files.deleteIfExists(changed);
    }
  }
}
