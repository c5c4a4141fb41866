package dev.oikos.testing;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Resources;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The right answers for the presets. */
public final class Reference {
  private Reference() {}

  /** A table's columns, by name. */
  public static Map<String, double[]> table(String file) {
    List<String[]> lines =
        Resources.text("/reference/" + file).lines().map(l -> l.split(",")).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : lines.get(0)) {
      int at = columns.size();
      columns.put(
          name, lines.stream().skip(1).mapToDouble(l -> Double.parseDouble(l[at])).toArray());
    }
    return columns;
  }

  public static JsonObject json(String preset) {
    return JsonParser.parseString(Resources.text("/reference/" + preset + ".json"))
        .getAsJsonObject();
  }

  public static double number(String preset, String key) {
    return json(preset).get(key).getAsDouble();
  }

  /** The mean of |learned ĉ / optimal ĉ − 1| over the preset's table of states. */
  public static double policyError(String preset, Path run) {
    return DoubleStream.of(policyErrors(preset, run)).average().orElseThrow();
  }

  /** Each type's {@link #policyError}, in the order of their capital productivities. */
  public static List<Double> policyErrorsByType(String preset, Path run) {
    double[] errors = policyErrors(preset, run);
    double[] kappa =
        table(preset + ".policy.csv")
            .getOrDefault("capital_productivity", new double[errors.length]);
    return List.copyOf(
        IntStream.range(0, errors.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> kappa[i], TreeMap::new, Collectors.averagingDouble(i -> errors[i])))
            .values());
  }

  private static double[] policyErrors(String preset, Path run) {
    Map<String, double[]> table = table(preset + ".policy.csv");
    Map<Feature, double[]> states = new HashMap<>();
    table.forEach((name, values) -> Feature.named(name).ifPresent(v -> states.put(v, values)));
    double[] optimal = table.get("optimal_fraction");
    double[] learned =
        new HouseholdPolicy(PolicyQuery.load(run)).actions(states, optimal.length)[0];
    return IntStream.range(0, optimal.length)
        .mapToDouble(i -> Math.abs(learned[i] / optimal[i] - 1))
        .toArray();
  }

  /**
   * How far a run is from its preset's right answer, by measure. Those of shares and of the Gini
   * are differences.
   */
  public static Map<String, Double> errors(String preset, Path run) {
    Summary summary = Summary.read(new RunFolder(run));
    Map<String, Double> errors = new LinkedHashMap<>();
    if (!preset.startsWith("rbc")) {
      errors.put("policy", policyError(preset, run));
      errors.put(
          "capital",
          Math.abs(
              summary.get("mean_aggregate_capital") / number(preset, "mean_aggregate_capital")
                  - 1));
      errors.put("gini", Math.abs(summary.get("gini_capital") - number(preset, "gini_capital")));
      JsonObject right = json(preset);
      if (right.has("mpc")) {
        errors.put("mpc", Math.abs(summary.get("mpc") / number(preset, "mpc") - 1));
      }
      if (right.has("in_debt")) {
        errors.put("debt", Math.abs(summary.get("in_debt") - number(preset, "in_debt")));
        errors.put(
            "top10", Math.abs(summary.get("top10_capital") - number(preset, "top10_capital")));
      }
      return errors;
    }
    Map<String, double[]> steady = table(preset + ".steady.csv");
    errors.put(
        "fraction",
        Math.abs(
            summary.restingPoint().consumptionFraction() / steady.get("consumption_fraction")[0]
                - 1));
    errors.put("labour", Math.abs(summary.restingPoint().labour() / steady.get("labour")[0] - 1));
    double[] right = table(preset + ".irf.csv").get("consumption_pct");
    double gap =
        Runs.rows(run, Tables.IMPULSE).stream()
            .mapToDouble(row -> Math.abs(row.get("consumption_pct") - right[(int) row.time()]))
            .max()
            .orElseThrow();
    errors.put("impulse", gap / Arrays.stream(right).max().orElseThrow());
    return errors;
  }

  /** The largest gap in K's path from a reform that is made known in period 450, in points. */
  public static double pathError(String preset, Path run) {
    double[] right = table(preset + ".path.csv").get("capital_pct");
    return Runs.rows(run, Tables.EFFECTS_OVERALL).stream()
        .filter(row -> row.time() >= 450 && row.time() < 450 + right.length)
        .mapToDouble(
            row -> Math.abs(row.get("aggregate_capital_pct") - right[(int) row.time() - 450]))
        .max()
        .orElseThrow();
  }

  /** The gap in a fifth's welfare effect, in points. The poorest fifth is 1. */
  public static double fifthError(String preset, Summary run, int fifth) {
    return Math.abs(
        100 * run.welfareEffectByFifth().get(fifth - 1)
            - number(preset, "welfare_pct_fifth_" + fifth));
  }
}
