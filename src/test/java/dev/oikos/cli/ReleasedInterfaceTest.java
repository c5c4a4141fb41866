package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.Oikos;
import dev.oikos.Scenario;
import dev.oikos.behaviour.Behaviour;
import dev.oikos.behaviour.ConsumptionRule;
import dev.oikos.behaviour.Firm;
import dev.oikos.behaviour.Government;
import dev.oikos.input.scenario.ClusterFileReader;
import dev.oikos.input.scenario.Presets;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.metrics.Server;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Web;
import dev.oikos.util.io.Resources;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The names that a release's manual shows, on which a user's program may depend. The lists in
 * {@code resources/released} hold those and no others. At a release, add the ones that its manual
 * has gained, from what this test leaves in {@code target/interface}.
 */
class ReleasedInterfaceTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats/1");
  private static final Path SECOND_FIXTURES = FIXTURES.resolveSibling("2");
  private static final Path JAR = SECOND_FIXTURES.resolve("compiled-plugins/plugins.jar");
  private static final String ALL_TABLES =
      Runs.BRIEF + " events=[{period=50,scale=technology,by=1.01}]";
  private static final String FIXED_RULE =
      "rbc-textbook --set behaviour={kind=fixed,consumption-fraction=0.5}"
          + " --set economy.technology.volatility=0 --set simulation.periods=12";

  @TempDir static Path folder;
  private static final List<String> SCRAPES = new ArrayList<>();
  private static final List<String> ROUTES = new ArrayList<>();

  @BeforeAll
  static void runOneEconomyThatWritesEveryTable() {
    int port = Launched.freePort();
    try (Server server = new Server(new Address(Address.LOOPBACK, port), true);
        Runner runner =
            Runs.runner(
                new Controls(Double.POSITIVE_INFINITY, null, () -> false, () -> false), server)) {
      runner.start(Runs.resolved("rbc", ALL_TABLES), folder.resolve("run"));
      SCRAPES.add(Web.get(port, "/metrics"));
      released("routes").stream()
          .filter(route -> Web.send("GET", port, route).statusCode() == 200)
          .forEach(ROUTES::add);
    }
  }

  @BeforeAll
  static void runPluginsASweepAndACalibration() {
    runAndScrape(
        new Oikos().withPlugin(JAR),
        Scenario.of(SECOND_FIXTURES.resolve("rules-complete/scenario.conf")),
        "plugins");
    runAndScrape(
        new Oikos(),
        Scenario.of(FIXTURES.resolveSibling("3").resolve("ageing-stopped/scenario.conf")),
        "ageing");
    oikos("sweep", FIXED_RULE, "--vary preferences.discount=0.9 --out", folder.resolve("sweep"));
    oikos(
        "calibrate",
        FIXED_RULE,
        "--free behaviour.consumption-fraction=0.3:0.8 --target net_return=-0.28 --out",
        folder.resolve("calibration"));
  }

  private static void runAndScrape(Oikos oikos, Scenario scenario, String name) {
    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    oikos.withMeterRegistry(meters).run(scenario, folder.resolve(name));
    SCRAPES.add(meters.scrape());
  }

  private static List<String> released(String list) {
    return Resources.text("/released/" + list + ".txt").lines().toList();
  }

  private static void keep(String list, Collection<String> today) {
    Runs.write(Path.of("target/interface", list + ".txt"), String.join("\n", today) + "\n");
  }

  private static void expectAllOf(String list, Collection<String> today) {
    keep(list, new TreeSet<>(today));
    assertThat(today).containsAll(released(list));
  }

  /** Gives a command, which must succeed, and returns what it prints. */
  static String oikos(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
    int code = Main.execute(console, Launched.words(arguments).toArray(String[]::new));
    assertThat(code).as(err.toString()).isZero();
    return out.toString();
  }

  private static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }

  @Test
  void publicTypesKeepTheirMembers() {
    Set<String> today = new TreeSet<>();
    new ClassFileImporter()
        .importUrl(Oikos.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .filter(found -> found.getPackageName().matches("dev\\.oikos(\\.behaviour|\\.error)?"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .forEach(type -> addMembers(type, today));
    expectAllOf("java", today);
  }

  private static void addMembers(Class<?> type, Set<String> members) {
    String name = type.getSimpleName();
    members.add(type.getName());
    Stream.of(type.getFields()).forEach(field -> members.add(name + "." + field.getName()));
    Stream.of(type.getConstructors()).forEach(made -> members.add("new " + name + takes(made)));
    for (Method method : type.getMethods()) {
      String gives = method.getReturnType().getSimpleName();
      members.add(name + "." + method.getName() + takes(method) + ": " + gives);
    }
  }

  private static String takes(Executable member) {
    return Stream.of(member.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static Stream<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName);
  }

  /** A new method without a default would break every plug-in that users have written. */
  @Test
  void eachPluginStillNeedsOneMethodAlone() {
    assertThat(abstractMethods(Behaviour.class)).containsExactly("consumptionFraction");
    assertThat(abstractMethods(ConsumptionRule.class)).containsExactly("consumption");
    assertThat(abstractMethods(Firm.class)).containsExactly("output");
    assertThat(abstractMethods(Government.class)).containsExactly("nextRates");
  }

  @Test
  void commandsKeepTheirFlags() {
    List<String> today = new ArrayList<>();
    String commands = oikos("--help").split("Commands:")[1].split("Examples:")[0];
    matches("(?m)^  ([a-z]+) ", commands)
        .map(command -> command.group(1))
        .forEach(command -> addFlags(command, oikos(command, "--help"), today));
    addFlags("oikos", oikos("--help"), today);
    expectAllOf("flags", today);
  }

  private static void addFlags(String command, String help, List<String> flags) {
    matches("(?m)^  (?:(-\\w),|   ) (--[a-z-]+=?)", help)
        .flatMap(line -> Stream.concat(Stream.ofNullable(line.group(1)), Stream.of(line.group(2))))
        .forEach(flag -> flags.add(command + " " + flag));
  }

  @Test
  void scenariosKeepTheirKeysAndPresets() {
    List<String> scenarios = new ArrayList<>(Presets.NAMES);
    Stream.of("ppo", "sac", "td3").forEach(a -> scenarios.add("ks --set training.algorithm=" + a));
    Path policy = FIXTURES.resolve("complete/policy.zip");
    scenarios.add(FIXTURES.resolve("complete/scenario.conf") + " --policy " + policy);
    scenarios.add("ks --set behaviour={kind=pretrained,path=\"" + policy + "\"}");
    scenarios.add("rbc --set behaviour.kind=fixed");
    scenarios.add(
        "aiyagari --set population.file={path=src/test/resources/surveys/survey.xlsx,sheet=Data,missing=drop,columns.productivity-shock=worth}");
    scenarios.add("rbc --set economy.firm={kind=ces,elasticity=0.8}");
    scenarios.add(
        FIXTURES.resolve("complete/scenario.conf") + " --set training.start-from=" + policy);
    scenarios.add(
        SECOND_FIXTURES.resolve("reform-complete/scenario.conf")
            + " --plugin "
            + SECOND_FIXTURES.resolve("Smoothing.java"));
    scenarios.add(
        "rbc --set population.types.a={initial-capital=1,initial-labour=0.1,"
            + "preferences={discount=0.9,leisure-weight=2,risk-aversion=2}}");
    scenarios.add(
        FIXTURES.resolve("surveyed-complete/scenario.conf")
            + " --set population.file.columns.capital-productivity=pay --plugin "
            + FIXTURES.resolve("Thrifty.java"));
    Set<String> today = new TreeSet<>();
    Presets.NAMES.forEach(preset -> today.add("extends = " + preset));
    for (String scenario : scenarios) {
      addKeys("", ConfigFactory.parseString(oikos("show", scenario)), today);
    }
    expectAllOf("scenario-keys", today);
  }

  /** Each line of the list is a scenario with words or keys that no preset uses. */
  @Test
  void scenariosStillAcceptEachChoice() {
    assertThat(released("scenario-choices"))
        .isNotEmpty()
        .allSatisfy(scenario -> oikos("show", scenario));
  }

  @Test
  void aClusterFileKeepsItsKeys() {
    Stream.of("node.p12", "trust.p12", "password")
        .forEach(name -> Runs.write(folder.resolve(name), "unused"));
    Path file =
        Runs.write(folder.resolve("cluster.conf"), Resources.text("/released/cluster.conf"));
    assertThat(ClusterFileReader.read(file).bindHost()).contains("127.0.0.1");
  }

  private static void addKeys(String prefix, Config settings, Set<String> keys) {
    for (String key : settings.entrySet().stream().map(entry -> entry.getKey()).toList()) {
      String path = prefix + key.replaceAll("types\\.[^.]+", "types.NAME");
      if (key.equals("events")) {
        settings.getConfigList(key).forEach(event -> addKeys("events.", event, keys));
      } else {
        boolean choice = key.matches(".*(kind|algorithm|profile|scale)");
        keys.add(choice ? path + " = " + settings.getString(key) : path);
      }
    }
  }

  @Test
  void tablesKeepTheirColumns() throws IOException {
    Set<String> today = new TreeSet<>();
    for (String run : List.of("run", "plugins", "ageing", "sweep")) {
      for (String file : filesIn(run)) {
        if (file.endsWith(".csv")) {
          addColumns(file, Files.readString(folder.resolve(run).resolve(file)), today);
        }
      }
    }
    Path states =
        Runs.write(
            folder.resolve("states.csv"),
            "capital,labour,aggregate_capital,aggregate_labour,technology\n1,0.2,1,0.2,1\n");
    addColumns("oikos policy", oikos("policy", folder.resolve("run"), states), today);
    keep("columns", today);
    for (String line : released("columns")) {
      String[] table = line.split(": ");
      Stream<String> columns = Stream.of(table[1].split(" ")).map(name -> table[0] + ": " + name);
      assertThat(today).containsAll(columns.toList());
    }
  }

  private static void addColumns(String name, String table, Set<String> columns) {
    Stream.of(table.lines().findFirst().orElseThrow().split(","))
        .forEach(column -> columns.add(name + ": " + column));
  }

  /** The paths of a folder's files, without the hidden ones. */
  private static List<String> filesIn(String name) throws IOException {
    Path home = folder.resolve(name);
    try (Stream<Path> files = Files.walk(home)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !file.toFile().getName().startsWith("."))
          .map(file -> home.relativize(file).toString().replace(File.separatorChar, '/'))
          .sorted()
          .toList();
    }
  }

  @Test
  void foldersKeepTheirFiles() throws IOException {
    Set<String> today = new TreeSet<>();
    for (String name : List.of("run", "ageing", "sweep", "calibration")) {
      filesIn(name).stream()
          .filter(file -> !file.contains("/") || file.endsWith("summary.json"))
          .forEach(file -> today.add(name + ": " + file));
    }
    expectAllOf("files", today);
  }

  @Test
  void summariesKeepTheirKeys() throws IOException {
    Set<String> today = new TreeSet<>();
    // A lone learner has no MPC.
    Runs.run(folder.resolve("many"), "ks", ALL_TABLES, "population.size=50");
    for (String run : List.of("run", "many", "plugins", "ageing")) {
      String summary = Files.readString(folder.resolve(run).resolve("summary.json"));
      addKeys("", JsonParser.parseString(summary), today);
    }
    expectAllOf("summary-keys", today);
  }

  @Test
  void otherJsonFilesKeepTheirKeys() throws IOException {
    Set<String> today = new TreeSet<>();
    try (FileSystem policy = FileSystems.newFileSystem(folder.resolve("run/policy.zip"))) {
      for (Path file :
          List.of(folder.resolve("calibration/calibration.json"), policy.getPath("oikos.json"))) {
        Set<String> keys = new TreeSet<>();
        addKeys("", JsonParser.parseString(Files.readString(file)), keys);
        keys.forEach(key -> today.add(file.getFileName() + ": " + key));
      }
    }
    expectAllOf("json-keys", today);
  }

  private static void addKeys(String path, JsonElement value, Set<String> keys) {
    keys.add(path);
    if (value.isJsonObject()) {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, inner) -> addKeys(path.isEmpty() ? key : path + "." + key, inner, keys));
    }
    if (value.isJsonArray()) {
      value.getAsJsonArray().asList().stream()
          .filter(JsonElement::isJsonObject)
          .forEach(item -> addKeys(path + "[]", item, keys));
    }
  }

  @Test
  void metricsKeepTheirNamesAndLabels() {
    int port = Launched.freePort();
    try (Server worker = new Server(new Address(Address.LOOPBACK, port), false)) {
      assertThat(worker.url()).contains(":" + port);
      SCRAPES.add(Web.get(port, "/metrics"));
    }
    expectAllOf(
        "metrics",
        matches("(?m)^(oikos_\\S+) ", String.join("\n", SCRAPES))
            .map(sample -> sample.group(1).replaceAll("(run|node|type)=\"[^\"]*\"", "$1"))
            .map(sample -> sample.replaceAll("((recorded|loss)\\{name)=\"[^\"]*\"", "$1"))
            .toList());
  }

  @Test
  void theServerKeepsItsRoutes() {
    assertThat(ROUTES).isNotEmpty().isEqualTo(released("routes"));
  }
}
