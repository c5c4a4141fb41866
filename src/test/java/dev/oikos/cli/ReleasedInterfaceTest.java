package dev.oikos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.oikos.behaviour.Behaviour;
import dev.oikos.cluster.Address;
import dev.oikos.io.Resources;
import dev.oikos.job.Controls;
import dev.oikos.job.Runner;
import dev.oikos.metrics.Server;
import dev.oikos.scenario.Presets;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Web;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a program written against a release may use. The lists in {@code resources/released} only
 * ever grow: at a release, add to them from what this test leaves in {@code target/interface}.
 */
class ReleasedInterfaceTest {
  private static final Path FIXTURES = Path.of("src/test/resources/formats/1");
  private static final String ALL_TABLES =
      Runs.BRIEF + " events=[{period=50,scale=technology,by=1.01}]";

  @TempDir static Path folder;
  private static String scrape;
  private static final List<String> ROUTES = new ArrayList<>();

  @BeforeAll
  static void runOneEconomyThatWritesEveryTable() {
    int port = Launched.freePort();
    try (Server server = new Server(new Address(Address.LOOPBACK, port), true);
        Runner runner =
            Runs.runner(new Controls(Double.POSITIVE_INFINITY, null, () -> false), server)) {
      runner.start(Runs.resolved("rbc", ALL_TABLES), folder.resolve("run"));
      scrape = Web.get(port, "/metrics");
      released("routes").stream()
          .filter(route -> Web.send("GET", port, route).statusCode() == 200)
          .forEach(ROUTES::add);
    }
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

  private static String oikos(Object... arguments) {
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
  void publicClassesKeepTheirSignatures() {
    Set<String> today = new TreeSet<>();
    for (JavaClass found : new ClassFileImporter().importPath("target/classes")) {
      if (found.getPackageName().matches("dev\\.oikos(\\.behaviour|\\.error)?")
          && Modifier.isPublic(found.reflect().getModifiers())) {
        Class<?> type = found.reflect();
        today.add(type.toGenericString());
        Stream.ofNullable(type.getSuperclass())
            .forEach(parent -> today.add(type.getName() + " extends " + parent.getName()));
        Stream.<Executable>concat(
                Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
            .filter(member -> Modifier.isPublic(member.getModifiers()))
            .forEach(member -> today.add(member.toGenericString()));
      }
    }
    expectAllOf("java", today);
  }

  @Test
  void aBehaviourStillNeedsOneMethodAlone() {
    assertThat(Behaviour.class.getMethods())
        .filteredOn(method -> Modifier.isAbstract(method.getModifiers()))
        .extracting(Method::getName)
        .containsExactly("consumptionFraction");
  }

  @Test
  void commandsKeepTheirFlags() {
    List<String> today = new ArrayList<>();
    String commands = oikos("--help").split("Commands:")[1].split("Examples:")[0];
    matches("(?m)^  ([a-z]+) ", commands)
        .map(command -> command.group(1))
        .forEach(
            command ->
                matches("(?m)^  (?:-\\w,|   ) (--[a-z-]+=?)", oikos(command, "--help"))
                    .forEach(flag -> today.add(command + " " + flag.group(1))));
    expectAllOf("flags", today);
  }

  @Test
  void scenariosKeepTheirKeysAndPresets() {
    List<String> scenarios = new ArrayList<>(Presets.NAMES);
    Stream.of("ppo", "sac", "td3").forEach(a -> scenarios.add("ks --set training.algorithm=" + a));
    Path policy = FIXTURES.resolve("complete/policy.zip");
    scenarios.add(FIXTURES.resolve("complete/scenario.conf") + " --policy " + policy);
    scenarios.add("ks --set behaviour={kind=pretrained,path=\"" + policy + "\"}");
    scenarios.add("rbc --set behaviour.kind=fixed");
    scenarios.add("rbc --set economy.firm={kind=ces,elasticity=0.8}");
    scenarios.add(
        FIXTURES.resolve("complete/scenario.conf") + " --set training.start-from=" + policy);
    Path second = FIXTURES.resolveSibling("2");
    scenarios.add(
        second.resolve("reform-complete/scenario.conf")
            + " --plugin "
            + second.resolve("Smoothing.java"));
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
  void tablesKeepTheirColumnsInOrder() throws IOException {
    oikos(
        "sweep rbc --set behaviour.kind=fixed --set simulation.periods=5 --out",
        folder.resolve("sweep"));
    List<String> today = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve("run"))) {
      for (Path file :
          Stream.concat(files.sorted(), Stream.of(folder.resolve("sweep/sweep.csv"))).toList()) {
        if (file.toString().endsWith(".csv")) {
          today.add(file.getFileName() + ": " + Files.readAllLines(file).get(0) + ",");
        }
      }
    }
    keep("columns", today);
    assertThat(released("columns"))
        .allSatisfy(header -> assertThat(today).anyMatch(now -> now.startsWith(header)));
  }

  @Test
  void summariesKeepTheirKeys() throws IOException {
    Set<String> today = new TreeSet<>();
    addKeys(
        "", JsonParser.parseString(Files.readString(folder.resolve("run/summary.json"))), today);
    expectAllOf("summary-keys", today);
  }

  private static void addKeys(String path, JsonElement value, Set<String> keys) {
    if (value.isJsonObject()) {
      value
          .getAsJsonObject()
          .asMap()
          .forEach((key, inner) -> addKeys(path.isEmpty() ? key : path + "." + key, inner, keys));
    } else if (value.isJsonArray() && path.equals("types")) {
      value.getAsJsonArray().forEach(item -> addKeys(path + "[]", item, keys));
    } else {
      keys.add(path);
    }
  }

  @Test
  void metricsKeepTheirNamesAndLabels() {
    expectAllOf(
        "metrics",
        matches("(?m)^(oikos_\\S+) ", scrape)
            .map(sample -> sample.group(1).replaceAll("(run|node|type)=\"[^\"]*\"", "$1"))
            .toList());
  }

  @Test
  void theServerKeepsItsRoutes() {
    assertThat(ROUTES).isNotEmpty().isEqualTo(released("routes"));
  }
}
