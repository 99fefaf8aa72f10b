package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of one problem that different programs saved. A space parts the lines. */
class DecimalSignsTest {
  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(' ', '\n')).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--lanes|from,to,cost A,B,1.250|from;supply A;2,5|to;demand B;2,5|Optimal cost: 3.125",
        "--lanes|from,to,cost A,B,1.25|from;supply A;2,5|to;demand B;2,5|Optimal cost: 3.125",
        "--lanes|from;to;cost A;B;1.250|from;supply A;2,5|to;demand B;2,5|Optimal cost: 3125",
        "--lanes|from;to;cost A;B;1,250|from,supply A,2.5|to,demand B,2.5|can be two numbers",
        "--costs|1.250,2.000 3.000,1.250|2,5;2,5|2,5;2,5|Optimal cost: 6.25",
        "--costs|1,250;2,000 3,000;1,250|2.5,2.5|2.5,2.5|can be two numbers"
      })
  void oneFileSettlesAnothersSignOnlyIfTheyAreSavedAlike(
      String flag, String costs, String supply, String demand, String said) throws IOException {
    Invocation run =
        Invocation.of(
            "solve",
            flag,
            file("c.csv", costs),
            "--supply",
            file("s.csv", supply),
            "--demand",
            file("d.csv", demand));
    assertThat(run.out() + run.err()).contains(said);
  }
}
