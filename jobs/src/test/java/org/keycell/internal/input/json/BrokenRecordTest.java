package org.keycell.internal.input.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.keycell.internal.input.Collected;

class BrokenRecordTest {
  private static final List<String> JUNK =
      List.of("junk", "it\"s", "[1, 2]", "}", "{", "null", "# a remark", "12 34");

  private enum Layout {
    LINES("", "\n", "\n"),
    SPACED_LINES("", "\n\n", ""),
    ARRAY_OF_LINES("[\n  ", ",\n  ", "\n]"),
    ARRAY_ON_ONE_LINE("[", ", ", "]");

    final String start;
    final String between;
    final String end;

    Layout(String start, String between, String end) {
      this.start = start;
      this.between = between;
      this.end = end;
    }

    Collected read(List<String> records) {
      return Collected.read(start + String.join(between, records) + end);
    }
  }

  @Property(tries = 4000, seed = "1")
  void oneBrokenRecordCostsNoOtherLineAndIsNotMisread(@ForAll Layout layout, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> records =
        new ArrayList<>(IntStream.range(0, 4).mapToObj(BrokenRecordTest::record).toList());
    List<String> expected = new ArrayList<>(layout.read(records).tables());
    int broken = random.nextInt(records.size());
    records.set(broken, damage(records.get(broken), layout, random));
    expected.remove(broken);

    Collected found = layout.read(records);

    if (layout == Layout.ARRAY_ON_ONE_LINE && !found.tables().equals(expected)) {
      assertThat(found.tables()).as(records.get(broken)).isSubsetOf(expected);
      assertThat(found.rejects())
          .as(records.get(broken))
          .anyMatch(reject -> reject.matches(".*(hides the rest|stray brace).*"));
    } else {
      assertThat(found.tables()).as(records.get(broken)).hasSize(3).isEqualTo(expected);
    }
    assertThat(found.rejects()).as(records.get(broken)).isNotEmpty();
  }

  private static String record(int k) {
    return "{'id':'r%d','costs':[[%d,2],[null,3]],'published':{'vam':2},'supply':[3,4],'demand':[5,2],'objective':'max'}"
        .formatted(k, k)
        .replace('\'', '"');
  }

  private static String damage(String record, Layout layout, Random random) {
    int[] marks =
        IntStream.range(0, record.length())
            .filter(k -> "{}[]\"".indexOf(record.charAt(k)) >= 0)
            .toArray();
    int mark = marks[random.nextInt(marks.length)];
    int cut = 1 + random.nextInt(record.length() - 1);
    return switch (random.nextInt(5)) {
      case 0 -> record.substring(0, cut);
      // On one line, a record without its start looks just like more keys after a stray brace.
      case 1 ->
          layout == Layout.ARRAY_ON_ONE_LINE ? record.substring(0, cut) : record.substring(cut);
      case 2 -> record.substring(0, mark) + record.substring(mark + 1);
      case 3 -> record.replace(",\"objective", "},\"objective");
      default -> JUNK.get(random.nextInt(JUNK.size()));
    };
  }
}
