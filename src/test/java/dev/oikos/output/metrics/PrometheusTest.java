package dev.oikos.output.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Web;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A real Prometheus scrapes a two-worker economy and a user's model, and answers every query of
 * ours.
 */
class PrometheusTest {
  private static final Path RULES = Path.of("monitoring/prometheus/alerts.yml").toAbsolutePath();

  @TempDir Path folder;
  private final int api = Launched.freePort();

  @Test
  void promtoolAcceptsTheConfigurationAndTheRulesPassTheirCases() {
    List<String> promtool = List.of(Launched.require("promtool").toString());
    assertThat(Launched.of(promtool, "check config monitoring/prometheus/prometheus.yml").succeed())
        .contains("6 rules found");
    assertThat(Launched.of(promtool, "test rules monitoring/prometheus/alerts.test.yml").succeed())
        .contains("SUCCESS");
  }

  @Test
  @Tag("integration")
  void everyPanelHasDataThatAgreesWithTheTablesEvenAfterARecovery() throws IOException {
    Path run = folder.resolve("watched");
    List<Integer> ports = Stream.generate(Launched::freePort).limit(3).toList();
    String address = "127.0.0.1:" + Launched.freePort();
    String changes =
        Launched.sets(
            "training.steps=400 simulation.periods=unlimited simulation.burn-in=10 government={labour-tax=0.3,capital-tax=0.2,spending=0.1,debt=0.2,pension=0.2} life={first-age=20,last-age=59,retirement=50,mortality.20=0.01,earnings.20=1} neighbours.degree=4 population.types.habit.behaviour.neighbour-weight=0.2");
    try (Launched coordinator =
            Launched.oikos(
                "run ks-mixed",
                changes,
                "--pace 200 --checkpoint-every 1 --nodes 2 --listen",
                address,
                "--serve",
                ports.get(0),
                "--out",
                run);
        Launched first =
            Launched.oikos("node --threads 1 --join", address, "--serve", ports.get(1));
        Launched second =
            Launched.oikos("node --threads 1 --join", address, "--serve", ports.get(2));
        Launched prometheus = scraping(ports)) {
      prometheus.awaitOutput("ready to receive");
      Launched.await(
          "three scrapes of the simulation",
          () -> !query("changes((oikos_period > 0)[1m:1s]) >= 3").isEmpty());
      assertThat(values("up")).containsExactly(1.0, 1.0, 1.0);
      assertThat(values("sum(oikos_node_households{role='worker'})")).containsExactly(2000.0);
      checkDashboards();
      checkRules();
      for (int port : ports) {
        Path scrape = Runs.write(folder.resolve("scrape.txt"), Web.get(port, "/metrics"));
        assertThat(Files.readAllLines(scrape)).allMatch(line -> line.matches("(# \\w+ )?oikos_.*"));
        new Launched(
                new ProcessBuilder("promtool", "check", "metrics").redirectInput(scrape.toFile()))
            .succeed();
      }
      JsonArray before = query("{run='watched'}");

      first.signal("TERM");
      Launched.await("the alert", () -> !query("ALERTS{alertname='OikosNodeLost'}").isEmpty());
      double period = values("oikos_period").get(0);
      Launched.await("the gauges to move on", () -> values("oikos_period").get(0) > period);
      JsonArray after = query("{run='watched'}");

      coordinator.signal("TERM");
      coordinator.expectExit(0);
      second.expectExit(0);
      Launched.await("the run's series to go", () -> query("oikos_phase").isEmpty());
      assertThat(values("last_over_time(oikos_phase{phase='complete'}[15m])")).containsExactly(1.0);
      assertThat(query("ALERTS{alertname='OikosRunCrashed'}")).isEmpty();
      assertThat(Summary.read(new RunFolder(run)).periods())
          .isEqualTo(Runs.rows(run, Tables.AGGREGATES).size());
      checkAgainstTables(before, run);
      checkAgainstTables(after, run);
    }
  }

  @Test
  @Tag("integration")
  void theModelDashboardHasAPanelForEachVariableOfAUsersModel() throws IOException {
    Path run = folder.resolve("coins");
    int port = Launched.freePort();
    try (Launched model =
            Launched.oikos(
                "run exchange --set simulation.periods=unlimited --pace 20 --serve",
                port,
                "--out",
                run);
        Launched prometheus = scraping(List.of(port))) {
      prometheus.awaitOutput("ready to receive");
      Launched.await("the percentiles", () -> !query("oikos_percentile").isEmpty());
      JsonObject board = dashboard("model");
      Map<String, List<String>> chosen = chooseAll(board);
      assertThat(chosen.get("run")).containsExactly("coins");
      assertThat(chosen.get("variable"))
          .contains("broke", "inequality", "trader.coins", "trader.gift");
      assertThat(chosen.get("distribution")).contains("trader.coins");
      // It has one type, and no events.
      assertThat(chosen.get("by_type")).isEmpty();
      assertThat(chosen.get("effect")).isEmpty();
      board.getAsJsonArray("panels").forEach(each -> checkRepeats(each.getAsJsonObject(), chosen));
      // Each trader starts with one coin, and coins only change hands.
      assertThat(values("oikos_market{name='trader.coins'}")).containsExactly(1.0);
      model.signal("TERM");
      model.expectExit(0);
    }
  }

  /** The values of each of a dashboard's variables, when all of them are chosen. */
  private Map<String, List<String>> chooseAll(JsonObject board) {
    Map<String, List<String>> chosen = new HashMap<>();
    List<JsonElement> variables =
        board.getAsJsonObject("templating").getAsJsonArray("list").asList();
    for (JsonElement variable : variables.subList(1, variables.size())) {
      chosen.put(
          variable.getAsJsonObject().get("name").getAsString(),
          query(filledIn(choices(variable), chosen)).asList().stream()
              .flatMap(
                  each ->
                      each.getAsJsonObject().getAsJsonObject("metric").asMap().values().stream())
              .map(JsonElement::getAsString)
              .toList());
    }
    return chosen;
  }

  /** Each copy of a panel has one line, or one for each of the seven percentiles. */
  private void checkRepeats(JsonObject panel, Map<String, List<String>> chosen) {
    String text =
        panel.getAsJsonArray("targets").get(0).getAsJsonObject().get("expr").getAsString();
    String by = panel.has("repeat") ? panel.get("repeat").getAsString() : "run";
    for (String value : chosen.get(by)) {
      Map<String, List<String>> one = new HashMap<>(chosen);
      one.put(by, List.of(value));
      String expression = filledIn(text, one);
      assertThat(values(expression))
          .as(expression)
          .hasSize(by.equals("distribution") ? 7 : 1)
          .allMatch(Double::isFinite);
    }
  }

  /**
   * A query as Grafana sends it. Grafana escapes a multi-choice variable for a regular expression
   * within a string, even in a repeated panel, so a name with a dot matches only by {@code =~}.
   */
  private static String filledIn(String query, Map<String, List<String>> chosen) {
    String filled = query;
    for (Map.Entry<String, List<String>> variable : chosen.entrySet()) {
      String any = String.join("|", variable.getValue()).replace(".", "\\\\.");
      filled = filled.replace("$" + variable.getKey(), "(" + any + ")");
    }
    return filled;
  }

  /** A query with one series for each value that a dashboard's variable offers. */
  private static String choices(JsonElement variable) {
    return variable
        .getAsJsonObject()
        .get("query")
        .getAsString()
        .replaceAll("label_values\\((.*), (\\w+)\\)", "count by ($2) ($1)");
  }

  private static JsonObject dashboard(String name) throws IOException {
    Path file = Path.of("monitoring/grafana/dashboards", name + ".json");
    JsonObject board = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    assertThat(board.has("id")).isFalse();
    return board;
  }

  /** Starts a Prometheus that scrapes some ports of this machine every second. */
  private Launched scraping(List<Integer> ports) {
    List<String> targets = ports.stream().map(port -> "'127.0.0.1:" + port + "'").toList();
    Path config =
        Runs.write(
            folder.resolve("prometheus.yml"),
            "global: {scrape_interval: 1s, evaluation_interval: 1s}\nrule_files: ['"
                + RULES
                + "']\nscrape_configs: [{job_name: oikos, static_configs: [{targets: "
                + targets
                + "}]}]\n");
    return Launched.of(
        List.of(Launched.require("prometheus").toString()),
        "--config.file",
        config,
        "--storage.tsdb.path",
        folder.resolve("data"),
        "--web.listen-address 127.0.0.1:" + api);
  }

  private JsonArray query(String expression) {
    String body = Web.get(api, "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8));
    JsonObject answer = JsonParser.parseString(body).getAsJsonObject();
    assertThat(answer.get("status").getAsString()).as(body).isEqualTo("success");
    return answer.getAsJsonObject("data").getAsJsonArray("result");
  }

  private static double value(JsonElement sample) {
    return Double.parseDouble(
        sample.getAsJsonObject().getAsJsonArray("value").get(1).getAsString());
  }

  private List<Double> values(String expression) {
    return query(expression).asList().stream().map(PrometheusTest::value).toList();
  }

  private void checkDashboards() throws IOException {
    for (String name : List.of("economy", "learning", "cluster")) {
      JsonObject board = dashboard(name);
      List<String> queries = new ArrayList<>();
      for (JsonElement variable :
          board.getAsJsonObject("templating").getAsJsonArray("list").asList().subList(1, 3)) {
        queries.add(choices(variable));
      }
      for (JsonElement each : board.getAsJsonArray("panels")) {
        JsonObject panel = each.getAsJsonObject();
        assertThat(panel.get("description").getAsString()).isNotBlank();
        assertThat(panel.getAsJsonObject("datasource").get("uid").getAsString())
            .isEqualTo("${datasource}");
        panel
            .getAsJsonArray("targets")
            .forEach(target -> queries.add(target.getAsJsonObject().get("expr").getAsString()));
      }
      for (String text : queries) {
        String expression =
            text.replace("$run", "watched")
                .replace("$type", "habit")
                .replace("$__rate_interval", "1m");
        assertThat(values(expression)).as(expression).isNotEmpty().allMatch(Double::isFinite);
      }
    }
  }

  /** A healthy run fires no alert, though every series that the rules read is there. */
  private void checkRules() throws IOException {
    Matcher names = Pattern.compile("oikos_\\w+").matcher(Files.readString(RULES));
    names.results().forEach(name -> assertThat(values(name.group())).as(name.group()).isNotEmpty());
    assertThat(Web.get(api, "/api/v1/rules").split("\"health\":\"ok\"")).hasSize(7);
    assertThat(query("ALERTS{alertname!='OikosLearningDiverged'}")).isEmpty();
  }

  private static void checkAgainstTables(JsonArray scrape, Path run) {
    Map<String, Double> scraped = new HashMap<>();
    for (JsonElement sample : scrape) {
      JsonObject labels = sample.getAsJsonObject().getAsJsonObject("metric");
      String key =
          Stream.of("__name__", "of", "top", "type")
              .filter(labels::has)
              .map(l -> labels.get(l).getAsString())
              .collect(Collectors.joining(" "));
      scraped.put(key.replace("oikos_", ""), value(sample));
    }
    Row aggregates = Runs.rows(run, Tables.AGGREGATES).get(scraped.get("period").intValue());
    Stream.of("output", "consumption", "technology", "rental_rate", "wage")
        .forEach(
            name -> assertThat(scraped).containsEntry("economy_" + name, aggregates.get(name)));
    Stream.of("capital", "labour")
        .forEach(
            name ->
                assertThat(scraped)
                    .containsEntry("economy_" + name, aggregates.get("aggregate_" + name)));
    assertThat(scraped).containsEntry("economy_unemployment_ratio", aggregates.get("unemployment"));
    assertThat(scraped)
        .containsEntry("government_transfer", aggregates.get("transfer"))
        .containsEntry("government_spending", aggregates.get("spending"))
        .containsEntry("government_debt", aggregates.get("public_debt"))
        .containsEntry("government_deficit", aggregates.get("deficit"))
        .containsEntry("economy_assets", aggregates.get("mean_capital"))
        .containsEntry("economy_retired_ratio", aggregates.get("retired"))
        .containsEntry("government_capital_tax_ratio", 0.2);
    Function<Table, List<Row>> counted =
        table ->
            Runs.rows(run, table).stream()
                .filter(row -> row.time() == scraped.get("distribution_period"))
                .toList();
    Row distribution = counted.apply(Tables.DISTRIBUTION).get(0);
    assertThat(scraped).containsEntry("economy_gini wealth", distribution.get("gini_wealth"));
    assertThat(scraped)
        .containsEntry("economy_top_share_ratio capital 10", distribution.get("top10_capital"));
    assertThat(scraped)
        .containsEntry(
            "economy_neighbour_correlation",
            counted.apply(Tables.NEIGHBOURS).get(0).get("wealth_correlation"));
    assertThat(counted.apply(Tables.TYPES))
        .hasSize(5)
        .allSatisfy(
            row ->
                assertThat(scraped).containsEntry("type_wealth " + row.text(), row.get("wealth")));
  }
}
