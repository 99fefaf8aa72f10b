package org.keycell.internal.report;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.study.Study;
import org.keycell.internal.text.Words;

/** Makes text safe for pdfLaTeX. */
public final class Latex {
  /** It lets tables and figures fill a page. */
  public static final String OPENING =
      """
      \\documentclass{article}
      \\usepackage{booktabs}
      \\usepackage{pgfplots}
      \\pgfplotsset{compat=1.12}
      \\def\\topfraction{0.95}\\def\\bottomfraction{0.95}\\def\\textfraction{0.05}\\def\\floatpagefraction{0.8}
      \\begin{document}
      """;

  public static final String CLOSING = "\\end{document}\n";

  private static final String REFERENCES =
      """
      \\clearpage\\sloppy\\footnotesize
      \\bibliographystyle{plain}
      \\bibliography{references}
      """;
  private static final Pattern GREEK = Pattern.compile("GREEK SMALL LETTER (?!OMICRON)(\\w+)");
  private static final int LONGEST_WORD = 16;
  private static final Map<Character, String> SIGNS =
      Map.ofEntries(
          Map.entry('†', "$\\dagger$"),
          Map.entry('‡', "$\\ddagger$"),
          Map.entry('µ', "$\\mu$"),
          Map.entry('±', "$\\pm$"),
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "\\texttt{\\char34}"));

  /** The first of the private characters that stand for labels which are LaTeX already. */
  private static final int MARKS = 0x100000;

  private Latex() {}

  /** Returns a plain article that shows some files, with a command after each. */
  static String document(List<String> files, String after, boolean cites) {
    return OPENING
        + files.stream().map(file -> "\\input{" + file + "}" + after + "\n").collect(joining())
        + (cites ? REFERENCES : "")
        + CLOSING;
  }

  /**
   * Returns a study's labels, with a mark in place of each that is LaTeX. Escaping leaves a mark
   * alone.
   */
  public static Map<String, String> marking(Study study) {
    Map<String, String> labels = new HashMap<>(study.allLabels());
    List<String> marked = List.copyOf(study.latexLabels().keySet());
    marked.forEach(
        method -> labels.put(method, Character.toString(MARKS + marked.indexOf(method))));
    return labels;
  }

  /** Puts those labels in. */
  static String unmarked(String text, Study study) {
    List<String> labels = List.copyOf(study.latexLabels().values());
    return text.codePoints()
        .mapToObj(
            c ->
                c < MARKS
                    ? Character.toString(c)
                    : c - MARKS < labels.size() ? "{" + labels.get(c - MARKS) + "}" : "?")
        .collect(joining());
  }

  /** Takes sentences that are escaped already. */
  static String paragraph(List<String> sentences) {
    return "\\begin{sloppypar}\n" + String.join("\n", sentences) + "\n\\end{sloppypar}\n";
  }

  /** Escapes running text, and lets a line break inside a long word. */
  public static String prose(String text) {
    return Stream.of(text.strip().split(" +"))
        .map(
            word ->
                word.length() <= LONGEST_WORD
                    ? escape(word)
                    : pieces(word, LONGEST_WORD / 2).stream()
                        .map(Latex::escape)
                        .collect(joining("\\hspace{0pt}")))
        .collect(joining(" "));
  }

  /** Cuts a word after its punctuation, and wherever a piece reaches the given length. */
  static List<String> pieces(String word, int length) {
    return Pattern.compile("(?s)[^-,=_/@(]{0," + (length - 1) + "}.")
        .matcher(Normalizer.normalize(word, Normalizer.Form.NFC))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  /** Returns at least the width of a text, in widths of a digit. */
  static double width(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToDouble(
            c ->
                c >= MARKS || escape(c).startsWith("{[}U")
                    ? 11
                    : Character.isDigit(c) || "acegosz*".indexOf(c) >= 0
                        ? 1
                        : " .,:;!'ijlf".indexOf(c) >= 0
                            ? 0.67
                            : "rt()-".indexOf(c) >= 0
                                ? 0.8
                                : "MW".indexOf(c) >= 0 || c > 0xbf
                                    ? 2.1
                                    : c >= 'a' && c <= 'z' && c != 'm' && c != 'w' ? 1.12 : 1.7)
        .sum();
  }

  /**
   * A character that plain pdfLaTeX cannot set is given by its number, so that the table always
   * compiles.
   */
  public static String escape(String text) {
    return Normalizer.normalize(Words.printable(text), Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(Latex::escape)
        .collect(joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String escape(int c) {
    String sign = Character.toString(c);
    if (c == '§') {
      return "\\S{}";
    }
    if (c < 128 || c >= MARKS || (c < 0x10000 && SIGNS.containsKey((char) c))) {
      // In braces, a bracket or star at the start of a row is not taken for an option of the row
      // before.
      return "#$%&_{}".contains(sign)
          ? "\\" + sign
          : "[]*`".contains(sign) ? "{" + sign + "}" : SIGNS.getOrDefault((char) c, sign);
    }
    Matcher greek = GREEK.matcher(String.valueOf(Character.getName(c)));
    if (c >= 'α' && c <= 'ω' && greek.matches()) {
      String name = greek.group(1).toLowerCase(Locale.ROOT).replace("lamda", "lambda");
      return "$\\" + name + "$";
    }
    boolean accented =
        c < 0x180
            && Normalizer.normalize(sign, Normalizer.Form.NFD)
                .matches("[A-Za-z][\\u0300-\\u0303\\u0308\\u030a\\u030c\\u0327]");
    return accented || "ßæÆøØœŒłŁ".contains(sign)
        ? sign
        : String.format(Locale.ROOT, "{[}U+%04X{]}", c);
  }
}
