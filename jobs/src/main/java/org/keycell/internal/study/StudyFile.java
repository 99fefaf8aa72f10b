package org.keycell.internal.study;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.keycell.internal.generate.Family;
import org.keycell.internal.generate.Parameter;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.methods.Search;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.text.Words;

/** Reads a study file. Every mistake is a {@link RefusalException} that gives the line. */
public final class StudyFile {
  public static final List<String> DEFAULT_METHODS = List.of("kcm", "vam", "mdm");

  private static final int MOST_SCENARIOS = 100_000;
  private static final long MOST_REPLICATES = 1_000_000_000_000L;
  private static final int MOST_SHUFFLES = 1_000_000;
  private static final int MOST_REPEATS = 1000;
  public static final int MOST_BYTES = 3 << 20;

  private final Methods known;
  private final Request defaults;
  private int scenarioCount;

  private StudyFile(Methods known, Request defaults) {
    this.known = known;
    this.defaults = defaults.from(FrontEnd.STUDY);
  }

  /**
   * Reads and checks a study.
   *
   * @param overrides each {@code KEY=VALUE}
   * @param defaults how to read the files of a suite that does not say
   * @param finder reads the plug-ins, which are added to the known methods
   */
  public static Study read(
      ByteSource file,
      List<String> overrides,
      Methods known,
      Request defaults,
      PluginFile.Finder finder)
      throws IOException {
    if (file.size() > MOST_BYTES) {
      throw new RefusalException(
          file.name()
              + " is past the limit of 3 MiB for a study file; instances go in files that a suite"
              + " names");
    }
    String text;
    try (Reader in = file.decoded(null).text()) {
      text = IOUtils.toString(in);
    } catch (BadInputException e) {
      throw new RefusalException(file.name() + ": " + e.fault().cause() + "; save it as UTF-8");
    }
    Setting root = Setting.parse("the study", text, line -> file.name() + ", line " + line);
    overrides.forEach(root::override);
    root.allow(
        List.of(
            "name",
            "seed",
            "methods",
            "plugins",
            "time_limit",
            "pivot",
            "shuffles",
            "repeats",
            "search",
            "focus",
            "rivals",
            "labels",
            "latex_labels",
            "features",
            "suites"));
    for (Setting plugin :
        known.isLenient()
            ? List.<Setting>of()
            : root.get("plugins").map(Setting::items).orElse(List.of())) {
      try {
        known.add(finder.find(plugin.text()), true);
      } catch (RefusalException e) {
        throw plugin.refuse(String.valueOf(e.getMessage()));
      }
    }
    root.get("time_limit")
        .ifPresent(
            limit -> {
              BigDecimal seconds = limit.decimal();
              limit.check(() -> known.limitedTo(seconds));
            });
    known.load();
    return new StudyFile(known, defaults)
        .study(root, file.name().replaceAll("(?s).*/|\\.[^./]*$", ""));
  }

  private Study study(Setting root, String fileName) {

    Variants listed =
        root.get("methods")
            .or(() -> root.get("search").map(search -> root.need("methods")))
            .map(list -> methods(list, root.get("search")))
            .orElseGet(() -> known.variants(DEFAULT_METHODS));
    Map<String, Suite> suites = new LinkedHashMap<>();
    for (Setting entry : root.need("suites").items()) {
      Suite suite = suite(entry);
      if (suites.put(suite.name(), suite) != null) {
        throw entry.refuse("two suites are named " + Words.quote(suite.name()) + "; rename one");
      }
    }
    if (!listed.searches().isEmpty() && suites.values().stream().noneMatch(Suite::training)) {
      throw root.need("search")
          .refuse("search needs instances to race on; add a suite with role: train");
    }
    Variants methods =
        suites.values().stream().anyMatch(Suite::training) ? listed.tunedBy(grid -> "") : listed;
    Optional<Setting> focus = root.get("focus").filter(name -> !known.isLenient());
    focus.ifPresent(name -> name.as(listed::ofOneMethod));
    List<String> rivals =
        root.get("rivals")
            .filter(list -> !known.isLenient())
            .map(
                list ->
                    list.check(
                        () -> {
                          List<String> typed = list.items().stream().map(Setting::text).toList();
                          listed.among(typed);
                          return MethodNames.parseAll(typed).stream()
                              .map(Object::toString)
                              .toList();
                        }))
            .orElse(List.of());
    return new Study(
        root.get("name").map(Setting::text).orElse(fileName),
        root.get("seed").map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(1L),
        methods,
        root.get("pivot").map(pivot -> pivot.oneOf(List.of("dantzig", "fast"))).orElse("dantzig"),
        root.get("shuffles").map(count -> (int) count.whole(0, MOST_SHUFFLES)).orElse(0),
        List.copyOf(suites.values()),
        known.files(),
        known.timeLimit(),
        root.get("repeats").map(count -> (int) count.whole(1, MOST_REPEATS)).orElse(1),
        focus.map(Setting::text).orElse(null),
        labels(root, "labels", methods),
        labels(root, "latex_labels", methods),
        rivals,
        root.get("features")
            .filter(value -> value.oneOf(List.of("true", "false")).equals("true"))
            .isPresent());
  }

  /** A label is for one variant, or for the one entrant that a name stands for. */
  private Map<String, String> labels(Setting root, String key, Variants methods) {
    Map<String, String> labels = new LinkedHashMap<>();
    root.get(key)
        .filter(map -> !known.isLenient())
        .map(Setting::keys)
        .orElse(Map.of())
        .forEach(
            (typed, label) -> {
              String name = label.check(() -> methods.exactlyOne(typed));
              if (labels.containsValue(label.text())
                  || (!MethodNames.base(name).equals(label.text())
                      && methods.names().contains(label.text()))
                  || labels.put(name, label.text()) != null) {
                throw label.refuse(
                    Words.quote(typed)
                        + " has two labels, or shares one; give each method its own");
              }
            });
    return labels;
  }

  /**
   * A method that is named twice, as {@code vam} and {@code vam@zero} or through {@code all}, runs
   * once.
   */
  private Variants methods(Setting list, Optional<Setting> search) {
    List<String> typed = list.items().stream().map(Setting::text).toList();
    list.items().stream()
        .filter(item -> item.text().matches("[^-(),=][^(),=]*"))
        .forEach(item -> item.as(known::variantsOf));
    int draws = search.map(count -> (int) count.whole(2, Search.MOST_DRAWS)).orElse(0);
    return list.check(() -> draws == 0 ? known.variants(typed) : known.searched(typed, draws));
  }

  private Suite suite(Setting suite) {
    suite.allow(
        Stream.concat(
                Stream.of("name", "role", "seed", "files", "generate", "published_arpd"),
                FrontEnd.STUDY.options.stream().map(Option::key))
            .toList());
    String name = suite.need("name").text();
    ReadOptions read = readOptions(suite);
    List<String> files =
        suite
            .get("files")
            .map(list -> list.items().stream().map(Setting::text).toList())
            .orElse(List.of());
    Map<String, Long> scenarios = new LinkedHashMap<>();
    suite
        .get("generate")
        .ifPresent(blocks -> blocks.items().forEach(block -> addScenarios(block, read, scenarios)));
    if (read.hasLanes()
        ? !files.isEmpty() || !scenarios.isEmpty()
        : suite.check(() -> read.inputs(files)).isEmpty() && scenarios.isEmpty()) {
      throw suite.refuse(
          "the suite "
              + Words.quote(name)
              + (!read.hasLanes()
                  ? " has no instances; give it 'files', 'lanes' or 'generate'"
                  : " has lanes, which need a suite to themselves"));
    }
    Map<String, BigDecimal> printed = new LinkedHashMap<>();
    suite
        .get("published_arpd")
        .map(Setting::keys)
        .orElse(Map.of())
        .forEach(
            (method, figure) ->
                printed.put(
                    MethodNames.isPrinted(method)
                        ? method
                        : figure.check(() -> known.named(method)).name(),
                    figure.decimal()));
    return new Suite(
        name,
        files,
        read,
        scenarios,
        printed,
        suite
            .get("role")
            .filter(role -> role.oneOf(List.of("train", "test")).equals("train"))
            .isPresent(),
        suite.get("seed").map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE)).orElse(null));
  }

  /** The keys under {@code lanes} are options like those beside it. */
  private ReadOptions readOptions(Setting suite) {
    Map<String, Setting> given = new LinkedHashMap<>(suite.keys());
    suite
        .get("lanes")
        .ifPresent(
            lanes -> {
              lanes.allow(List.of("routes", "supply", "demand", "columns"));
              given.putAll(lanes.keys());
              given.put("lanes", lanes.need("routes"));
            });
    Map<String, Object> keyed = new HashMap<>();
    for (Option option : FrontEnd.STUDY.options) {
      Setting value = given.get(option.key());
      if (value != null) {
        Object plain =
            option.shape == Option.Shape.WORD && option != Option.ORDER
                ? value.text()
                : value.plain();
        value.check(() -> defaults.with(Map.of(option.key(), plain)));
        keyed.put(option.key(), plain);
      }
    }
    return suite.check(() -> ReadOptions.of(defaults.with(keyed), ReadOptions.Purpose.HEURISTICS));
  }

  private void addScenarios(Setting block, ReadOptions read, Map<String, Long> scenarios) {
    List<String> families = Stream.of(Family.values()).map(Family::key).toList();
    Family family =
        block
            .get("family")
            .map(name -> Family.values()[families.indexOf(name.oneOf(families))])
            .orElse(Family.UNIFORM);
    block.allow(
        Stream.concat(
                Stream.of("family", "replicates"), family.parameters().stream().map(Parameter::key))
            .toList());
    long replicates =
        block.get("replicates").map(count -> count.whole(1, MOST_REPLICATES)).orElse(1L);
    for (Map<Parameter, String> values : cross(block, family)) {
      Scenario scenario = block.check(() -> new Scenario(family, values));
      block.check(() -> scenario.instances(0, read.ofGenerated()));
      if ((long) scenario.rows() * scenario.columns() > read.maxCells()) {
        throw read.tooLarge(
            block.need(family.parameters().get(0).key()).place(),
            "a table of " + scenario.rows() + " x " + scenario.columns());
      }
      if (scenarios.put(scenario.name(), replicates) != null) {
        throw block.refuse("the suite has the scenario " + scenario.name() + " twice; keep one");
      }
      scenarioCount++;
    }
  }

  private List<Map<Parameter, String>> cross(Setting block, Family family) {
    List<Map<Parameter, String>> combinations = List.of(Map.of());
    for (Parameter parameter : family.parameters()) {
      List<Setting> values = block.get(parameter.key()).map(Setting::items).orElse(List.of());
      if (scenarioCount + (long) combinations.size() * values.size() > MOST_SCENARIOS) {
        throw block.refuse(
            "the study is past the limit of "
                + Words.whole(MOST_SCENARIOS)
                + " scenarios; shorten the lists");
      }
      List<Map<Parameter, String>> longer = new ArrayList<>();
      for (Map<Parameter, String> combination : combinations) {
        for (Setting value : values) {
          String text = value.text();
          Map<Parameter, String> copy = new HashMap<>(combination);
          copy.put(parameter, value.check(() -> parameter.canonical(text)));
          longer.add(copy);
        }
      }
      combinations = values.isEmpty() ? combinations : longer;
    }
    return combinations;
  }
}
