package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ReportIT {
  private static final List<String> NAMES =
      List.of(
          "</script><script>console.error('run')</script>",
          "50%_A&B",
          "=1+1",
          "[*] \\input{x} $東#é^~");

  @TempDir static Path folder;
  private static Tables out;

  @BeforeAll
  static void runStudy() throws IOException {
    ObjectMapper json = new ObjectMapper();
    StringBuilder lines = new StringBuilder("{broken\n");
    for (String name : NAMES) {
      String text = json.writeValueAsString(name);
      lines.append(
          "{\"id\": %s, \"note\": %s, \"costs\": [[1, 1], [1, 2]], \"supply\": [1, 1], \"demand\": [1, 1], \"published\": {\"nwc\": 9}}\n"
              .formatted(text, text));
    }
    Keycell.write(folder.resolve("in.jsonl"), lines.toString());
    Keycell.write(
        folder.resolve("none.json"), "{\"costs\": [[null]], \"supply\": [1], \"demand\": [1]}");
    Keycell.write(
        folder.resolve("study.yaml"),
        """
        name: %1$s
        methods: [all, lcm@last]
        shuffles: 2
        repeats: 3
        focus: kcm
        suites:
          - {name: %1$s, files: in.jsonl}
          - {name: %2$s, generate: {size: [3, 9], forbidden: [0, 0.4], replicates: 30}}
          - {name: one, generate: {size: 2, imbalance: 2}}
          - {name: none, files: none.json}
        """
            .formatted(
                json.writeValueAsString(NAMES.get(0)), json.writeValueAsString(NAMES.get(1))));
    out = new Tables(folder.resolve("out"));
    Keycell.run("study", folder.resolve("study.yaml"), "--out", out.folder(), "--max-rejects", 2)
        .expect(0);
  }

  private static boolean isInstalled(String command) throws Exception {
    return Keycell.finish(Keycell.process("bash", "-c", "command -v " + command)).status() == 0;
  }

  @Test
  void chromiumDrawsEveryChartWithNoConsoleMessageAndNoRequest() throws Exception {
    assumeTrue(isInstalled("chromium"));
    // The page's own policy forbids every request, and the browser reports any attempt on the
    // console.
    Path page = out.folder().resolve("report.html");
    assertThat(page).content().contains("default-src 'none'");
    Keycell.Result browser =
        Keycell.finish(
            Keycell.process(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                System.getProperty("user.name").equals("root")
                    ? List.of("--no-sandbox")
                    : List.of(),
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--dump-dom",
                page.toUri()));
    assertThat(browser.expect(0).err()).doesNotContain("CONSOLE");
    String dom = browser.out().substring(0, browser.out().indexOf("<script id=\"data\""));
    List<String> drawn =
        Pattern.compile("data-drawn=\"(\\w+)\"[^>]*><div[^>]*><svg")
            .matcher(dom)
            .results()
            .map(chart -> chart.group(1))
            .toList();
    assertThat(drawn)
        .hasSize(dom.split("data-chart=").length - 1)
        .contains("bars", "boxes", "lines", "matrix", "ranks", "scatter", "luck");
    assertThat(dom)
        .contains(
            "&lt;/script&gt;&lt;script&gt;",
            "50%_A&amp;B",
            "Starts used a forbidden route",
            "in.jsonl, line 1")
        .doesNotContain("<script", "NaN");
    assertThat(
            Pattern.compile("data-file=\"(.*?)\"")
                .matcher(dom)
                .results()
                .map(file -> file.group(1)))
        .hasSameSizeAs(drawn)
        .doesNotHaveDuplicates();
  }

  @Test
  void theLatexCompilesOnAnArticlePageWithNoOverfullBox() throws Exception {
    assumeTrue(
        isInstalled("pdflatex")
            && Keycell.finish(Keycell.process("kpsewhich", "pgfplots.sty")).status() == 0);
    Path tables = out.folder().resolve("tables");
    Keycell.Result latex =
        Keycell.finish(
                Keycell.process(
                        "pdflatex",
                        "-interaction=nonstopmode",
                        "-halt-on-error",
                        "-output-directory",
                        folder,
                        "all.tex")
                    .directory(tables.toFile()))
            .expect(0);
    assertThat(latex.out()).doesNotContain("Overfull", "too large", "multiply defined");
    ProcessBuilder bibtex = Keycell.process("bibtex", "all").directory(folder.toFile());
    bibtex.environment().put("BIBINPUTS", tables.toString());
    assertThat(Keycell.finish(bibtex).expect(0).out()).doesNotContain("didn't find");
    assertThat(tables.resolve("2-50-a-b-summary.tex"))
        .content()
        .contains("50\\%\\_A\\&B", "\\toprule");
  }

  @Test
  void namesStayTextInCsv() {
    assertThat(out.query("select Instance from '" + out.folder() + "/tables/1-*-cost.csv'"))
        .containsExactlyInAnyOrder(NAMES.get(0), NAMES.get(1), "'=1+1", NAMES.get(3));
  }

  @Test
  void theCommandBesideAWorstInstanceShowsThatRun() throws Exception {
    Matcher row =
        Pattern.compile("<td>nwc</td><td>50.00</td><td><code>(.*?)</code>")
            .matcher(Files.readString(out.folder().resolve("report.html")));
    assertThat(row.find()).isTrue();
    String command =
        Pattern.compile("&#(\\d+);")
            .matcher(row.group(1))
            .replaceAll(sign -> Character.toString(Integer.parseInt(sign.group(1))))
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&amp;", "&");
    ProcessBuilder shell = Keycell.process("bash", "-c", command);
    shell
        .environment()
        .merge("PATH", Keycell.HOME.resolve("bin").toString(), (path, bin) -> bin + ":" + path);
    assertThat(Keycell.finish(shell).expect(0).out()).containsPattern("nwc +3 +50.00");
  }

  @Test
  void comparisonsAreWhatSqlMakesOfTheRuns() {
    assertThat(
            out.query(
                "select suite, wins, ties, losses, round(difference, 9) from $comparisons where"
                    + " scenario is null and measure = 'rpd' and (method_a, method_b) = ('kcm',"
                    + " 'nwc') and suite <> 'none' order by 1"))
        .isEqualTo(
            out.query(
                "select suite, count_if(a.rpd < b.rpd), count_if(a.rpd = b.rpd), count_if(a.rpd >"
                    + " b.rpd), round(avg(a.rpd - b.rpd), 9) from $runs a join $runs b using"
                    + " (suite, instance_id) where a.method = 'kcm' and b.method = 'nwc' and suite"
                    + " <> 'none' group by 1 order by 1"));
  }

  @Test
  void reportRebuildsEverythingAndMarksAnUnfinishedStudy() throws IOException {
    Tables small = new Tables(folder.resolve("small"));
    Path study =
        Keycell.write(
            folder.resolve("small.yaml"),
            "{methods: vam, suites: [{name: s, generate: {size: 3, replicates: 4}}]}");
    Keycell.run("study", study, "--out", small.folder()).expect(0);
    File first = small.folder().resolve("runs").toFile().listFiles()[0];
    Keycell.run("study", study, "--out", small.folder(), "--set", "suites.s.generate.replicates=9")
        .expect(0);
    Path page = small.folder().resolve("report.html");
    String whole = Files.readString(page);
    Files.delete(page);

    Keycell.run("report", small.folder()).expect(0);
    assertThat(Files.readString(page).equals(whole)).isTrue();
    assertThat(small.manifest().get("status").asText()).isEqualTo("complete");

    Files.delete(first.toPath());
    assertThat(Keycell.run("report", small.folder()).expect(2).err())
        .contains(first + " is missing");
    assertThat(Files.readString(page).equals(whole)).isTrue();

    // This is the folder as a run leaves it that dies after all but that part.
    ObjectNode manifest = (ObjectNode) small.manifest();
    JsonNode part = ((ArrayNode) manifest.get("parts")).remove(0);
    for (String table : List.of("instances", "runs")) {
      Files.deleteIfExists(
          small.folder().resolve(table).resolve(part.at("/files/" + table + "/name").asText()));
    }
    Files.writeString(
        small.folder().resolve("manifest.json"),
        manifest.put("status", "running").putNull("finished_as").toString());
    assertThat(Keycell.run("report", small.folder()).expect(0).out())
        .contains("s: 5 instances", "partial");
    assertThat(
            Files.readString(page).contains("Partial: this study is unfinished")
                && !whole.contains("Partial: this"))
        .isTrue();
    assertThat(small.manifest().get("status").asText()).isEqualTo("running");
  }
}
