package dev.oikos.solving.grade;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.oikos.Result;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.results.Tables;
import dev.oikos.economy.summary.Summary;
import dev.oikos.job.query.PolicyQuery;
import dev.oikos.output.results.Row;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.Verdict;
import dev.oikos.testing.Reference;
import dev.oikos.testing.Runs;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A run of a stored random calibration or reform, and how far it truly is from the right answer.
 *
 * @param reference the case's path under the tests' references, without an ending
 * @param errors each promised figure's error, as a multiple of what the promise allows
 * @param richGrowth the largest factor by which the return on it, less consumption, leaves the
 *     capital of the very rich; NaN for a reform or a life cycle
 */
record PromiseTrial(
    String reference,
    String changes,
    Verdict verdict,
    Map<String, Double> errors,
    double richGrowth) {
  private static final Pattern ADVISED = Pattern.compile("--set '?([^ ')]+)");

  static PromiseTrial run(Path folder, String reference, String changes) {
    Path run = folder.resolve(reference + changes.hashCode());
    Summary summary = Runs.run(run, "src/test/resources/reference/" + reference + ".conf", changes);
    Map<String, Double> errors =
        summary.events().isEmpty()
            ? ofLongRun(reference, run, summary)
            : ofReform(reference, run, summary);
    PromiseTrial trial =
        new PromiseTrial(
            reference,
            changes,
            summary.accuracy(),
            errors,
            summary.events().isEmpty() && !Reference.json(reference).has("estates")
                ? richGrowth(run, summary)
                : Double.NaN);
    System.out.println(trial);
    return trial;
  }

  private static double richGrowth(Path run, Summary summary) {
    double mean = summary.get("mean_aggregate_capital");
    double hours = households(run, "labour").getMax();
    // Where patience changes by chance, even the optimum grows in a patient spell, which ends.
    double patience = households(run, "discount").getAverage();
    double[] rich = DoubleStream.of(30, 100, 300, 1000, 3000).map(times -> times * mean).toArray();
    Map<Feature, double[]> states =
        Map.of(
            Feature.LABOUR,
            DoubleStream.of(rich).map(own -> hours).toArray(),
            Feature.DISCOUNT,
            DoubleStream.of(rich).map(own -> patience).toArray(),
            Feature.CAPITAL,
            rich,
            Feature.AGGREGATE_CAPITAL,
            DoubleStream.of(rich).map(own -> mean).toArray());
    double least =
        DoubleStream.of(new HouseholdPolicy(PolicyQuery.load(run)).actions(states, rich.length)[0])
            .min()
            .orElseThrow();
    return (1 + summary.get("net_return")) * (1 - least);
  }

  private static DoubleSummaryStatistics households(Path run, String column) {
    return DoubleStream.of(Result.open(run).column("households.csv", column)).summaryStatistics();
  }

  private static Map<String, Double> ofMeans(String reference, Figures means) {
    JsonObject right = Reference.json(reference);
    Map<String, Double> errors = new LinkedHashMap<>();
    errors.put(
        "K",
        relative(means.get("mean_aggregate_capital"), right.get("mean_aggregate_capital")) / 0.015);
    errors.put(
        "Gini",
        Math.abs(means.get("gini_capital") - right.get("gini_capital").getAsDouble()) / 0.02);
    if (right.has("mpc")) {
      errors.put("MPC", relative(means.get("mpc"), right.get("mpc")) / 0.1);
    }
    return errors;
  }

  private static double relative(double value, JsonElement right) {
    return Math.abs(value / right.getAsDouble() - 1);
  }

  private static Map<String, Double> ofLongRun(String reference, Path run, Summary summary) {
    Map<String, Double> errors = ofMeans(reference, summary.figures());
    errors.put("policy", Collections.max(Reference.policyErrorsByType(reference, run)) / 0.01);
    JsonArray groups = Reference.json(reference).getAsJsonArray("mean_capital_by_group");
    for (int type = 0; groups != null && type < groups.size(); type++) {
      errors.merge(
          "type",
          relative(summary.types().get(type).get("capital"), groups.get(type)) / 0.1,
          Math::max);
    }
    return errors;
  }

  private static Map<String, Double> ofReform(String reference, Path run, Summary summary) {
    JsonObject right = Reference.json(reference);
    Map<String, Double> errors = ofMeans(reference, EventSide.BEFORE.of(summary.figures()));
    errors.put(
        "K after",
        relative(
                EventSide.AFTER.of(summary.figures()).get("mean_aggregate_capital"),
                right.get("capital_after"))
            / 0.015);
    double[] path = Reference.table(reference + ".path.csv").get("capital_pct");
    double lasting =
        100
            * relative(
                right.get("capital_after").getAsDouble(), right.get("mean_aggregate_capital"));
    double allowed =
        Math.max(0.05, 0.05 * DoubleStream.of(path).map(Math::abs).reduce(lasting, Math::max));
    for (Row row : Runs.rows(run, Tables.EFFECTS_OVERALL)) {
      int since = (int) (row.time() - summary.get("before", "periods", "until"));
      if (since >= 0 && since < path.length) {
        errors.merge(
            "path", Math.abs(row.get("aggregate_capital_pct") - path[since]) / allowed, Math::max);
      }
    }
    errors.put("welfare", welfare(summary.get("welfare_effect"), right.get("welfare_pct"), 0.2));
    summary
        .welfareEffectByAge()
        .forEach(
            (age, effect) -> {
              // The promise leaves out the oldest decades, which hold few households.
              if (age < 80) {
                errors.merge(
                    "decade", welfare(effect, right.get("welfare_pct_age_" + age), 0.5), Math::max);
              }
            });
    for (int fifth = 0; fifth < 5 && right.has("welfare_pct_fifth_1"); fifth++) {
      errors.merge(
          "fifth",
          welfare(
              summary.welfareEffectByFifth().get(fifth),
              right.get("welfare_pct_fifth_" + (fifth + 1)),
              0.4),
          Math::max);
    }
    return errors;
  }

  private static double welfare(double share, JsonElement rightPct, double points) {
    return Math.abs(100 * share - rightPct.getAsDouble())
        / Math.max(points, 0.05 * Math.abs(rightPct.getAsDouble()));
  }

  boolean good() {
    return verdict.isGood();
  }

  boolean right() {
    return gap() <= 1;
  }

  /** The largest of the errors. */
  double gap() {
    return Collections.max(errors.values());
  }

  /**
   * Runs it again with the options that its advice gives, and says whether that was good or halved
   * the gap.
   */
  boolean adviceHelps(Path folder) {
    String advised =
        ADVISED
            .matcher(verdict.advice())
            .results()
            .map(found -> " " + found.group(1))
            .collect(Collectors.joining());
    if (advised.isEmpty()) {
      return false;
    }
    PromiseTrial again = run(folder, reference, changes + advised);
    return again.good() ? again.right() : again.gap() <= gap() / 2;
  }

  @Override
  public String toString() {
    StringJoiner line =
        new StringJoiner(
            ", ",
            reference
                + " "
                + changes
                + ": "
                + verdict.grade()
                + (right() ? "; " : ", outside the promise; "),
            "");
    errors.forEach((figure, error) -> line.add(figure + " " + TextFormat.places(error, 2)));
    return line
        + "; the rich "
        + TextFormat.places(richGrowth, 5)
        + (good() ? "" : "\n  " + verdict.message() + " " + verdict.advice());
  }
}
