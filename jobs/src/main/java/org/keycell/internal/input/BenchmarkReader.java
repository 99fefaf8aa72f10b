package org.keycell.internal.input;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import org.keycell.internal.text.Words;
import org.keycell.solver.Problem;

/** Reads the text form of benchmark archives: {@code m n}, the supplies, the demands, the costs. */
final class BenchmarkReader {
  private final Reader in;
  private long line = 1;
  private long wordLine = 1;

  private BenchmarkReader(Reader in) {
    this.in = in;
  }

  static Instance read(Reader text, String file, ReadOptions options) throws IOException {
    return Instance.of(file, new BenchmarkReader(text).problem(options), "benchmark text");
  }

  private Problem problem(ReadOptions options) throws IOException {
    long rows = size();
    long columns = size();
    if ((double) rows * columns > options.maxCells()) {
      throw bad(options.tooLarge("a table of " + rows + " x " + columns));
    }
    Numbers numbers = new Numbers();
    long needed = rows + columns + rows * columns;
    for (String word = word(); !word.isEmpty(); word = word()) {
      if (numbers.count() == needed) {
        throw bad("there are more numbers than the " + needed + " that the sizes call for");
      }
      try {
        numbers.add(new BigDecimal(word));
      } catch (NumberFormatException e) {
        throw bad(Words.quote(word) + " is not a number");
      }
    }
    if (numbers.count() < needed) {
      throw bad(
          "the file ends after "
              + numbers.count()
              + " of the "
              + needed
              + " numbers that the sizes call for");
    }
    int m = (int) rows;
    int n = (int) columns;
    Problem.Builder problem = Problem.builder(m, n).supply(numbers.take(m)).demand(numbers.take(n));
    numbers.takeCosts(problem, m, n);
    return problem.build();
  }

  private long size() throws IOException {
    String word = word();
    if (!word.matches("[1-9]\\d{0,17}")) {
      throw bad(
          "this is neither JSON nor benchmark text, which starts with the numbers of sources and"
              + " destinations");
    }
    return Long.parseLong(word);
  }

  private String word() throws IOException {
    StringBuilder word = new StringBuilder();
    for (int c = in.read(); c >= 0; c = in.read()) {
      if (c > ' ') {
        wordLine = line;
        if (word.append((char) c).length() > Numbers.LONGEST) {
          throw bad("a number is past the limit of " + Numbers.LONGEST + " characters");
        }
      }
      line += c == '\n' ? 1 : 0;
      if (c <= ' ' && !word.isEmpty()) {
        break;
      }
    }
    return word.toString();
  }

  private BadInput bad(String reason) {
    return new BadInput("line " + wordLine, reason);
  }
}
