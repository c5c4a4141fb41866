package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.LAW_OF_MOTION;
import static dev.oikos.economy.summary.EconomyFigures.POLICY_GAP;
import static dev.oikos.economy.summary.EconomyFigures.RECORDED;
import static dev.oikos.economy.summary.EconomyFigures.RESOURCE_RESIDUAL;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE_LOSS;
import static dev.oikos.output.results.Table.Groups.MOST_LINES;

import dev.oikos.economy.measures.LawOfMotion;
import dev.oikos.economy.measures.Regression;
import dev.oikos.economy.measures.RestingState;
import dev.oikos.economy.rules.BuiltInBehaviours;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.Summary.TypeSummary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Timing;
import dev.oikos.plugin.PluginSpec;
import dev.oikos.solving.grade.Benchmarks;
import dev.oikos.solving.grade.EulerAccuracy;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A run's main results in words, for the terminal and the report alike. */
public final class Findings {
  private static final int LABEL_WIDTH = 30;

  private Findings() {}

  static String headline(Summary summary) {
    if (summary.isExact()) {
      return "a continuum of households, in the long run"
          + (summary.events().isEmpty() ? "" : " and on the way through its events");
    }
    String households = TextFormat.count(summary.households(), "household");
    String periods = TextFormat.count(summary.periods(), "period");
    return "%s, %s (%s of burn-in), seed %s"
            .formatted(households, periods, TextFormat.count(summary.burnIn()), summary.seed())
        + (summary.algorithm() == null ? "" : ", trained by " + summary.algorithm());
  }

  /** The labels and values of the figures that are in no {@link FigureTable}, in their order. */
  static Map<String, String> figures(Summary summary) {
    Map<String, String> figures = new LinkedHashMap<>();
    RestingState resting = summary.restingPoint();
    Benchmarks.Optimum optimum = summary.optimum();
    if (resting != null) {
      figures.put(
          "Resting consumption fraction",
          beside(resting.consumptionFraction(), optimum, Benchmarks.Optimum::consumptionFraction));
      figures.put("Resting labour", beside(resting.labour(), optimum, Benchmarks.Optimum::labour));
    }
    if (optimum != null && Double.isFinite(optimum.impulseGap())) {
      figures.put(
          "Impulse response",
          "within " + TextFormat.percent(optimum.impulseGap()) + " of the optimal one's peak");
    }
    LawOfMotion law = summary.lawOfMotion();
    String mark = FigureTable.mark(summary, LAW_OF_MOTION);
    if (law.good() != null) {
      figures.put("Law of motion, good times", law(law.good()) + mark);
    }
    if (law.bad() != null) {
      figures.put("Law of motion, bad times", law(law.bad()) + mark);
    }
    LawOfMotion.Forecast forecast = law.denHaan();
    if (forecast != null) {
      figures.put("Den Haan forecast error", errors(forecast.meanAbs(), forecast.maxAbs()));
    }
    for (TypeSummary type : heldAgainstBest(summary, false).toList()) {
      String against = summary.types().size() == 1 ? "Against" : type.name() + " against";
      figures.put(against + " the best response", "the policy is " + gap(type));
    }
    if (FigureTable.showsOverallMeans(summary)) {
      for (String name : summary.figures().part(RECORDED).parts().keySet()) {
        figures.put("Mean of " + name, summary.text(Digits.AMOUNT, RECORDED, name, "mean"));
      }
    }
    for (EventSide side : EventSide.values()) {
      for (String name : side.of(summary.figures()).part(RECORDED).parts().keySet()) {
        figures.put(
            "Mean of " + name + ", " + side.key(),
            summary.text(Digits.AMOUNT, side.key(), RECORDED, name, "mean"));
      }
    }
    return figures;
  }

  /** A sentence for each type that follows a plug-in, whose gap is what such a run is read for. */
  static List<String> outsidePolicies(Summary summary) {
    List<String> sentences = new ArrayList<>();
    for (TypeSummary type : heldAgainstBest(summary, true).toList()) {
      String whose = summary.types().size() == 1 ? "" : " of type " + TextFormat.quote(type.name());
      sentences.add(
          "Against the best response, the policy %s%s is %s."
              .formatted(TextFormat.quote(type.behaviour()), whose, gap(type)));
    }
    return sentences;
  }

  /** The types that were measured, among those that follow plug-ins or else built-in rules. */
  private static Stream<TypeSummary> heldAgainstBest(Summary summary, boolean plugins) {
    List<String> builtIn = BuiltInBehaviours.ALL.stream().map(each -> each.get().name()).toList();
    return summary.types().stream()
        .filter(type -> !type.behaviour().equals(PluginSpec.LEARNED))
        .filter(type -> builtIn.contains(type.behaviour()) != plugins)
        .filter(type -> Double.isFinite(type.get(WELFARE_LOSS)))
        .limit(MOST_LINES);
  }

  private static String gap(TypeSummary type) {
    return "off by %s, which costs %s of consumption"
        .formatted(TextFormat.percent(type.get(POLICY_GAP)), TypeTable.loss(type));
  }

  private static String errors(double mean, double largest) {
    return "mean " + TextFormat.percent(mean) + ", largest " + TextFormat.percent(largest);
  }

  /** The figures that tell how exact the run is. */
  static Map<String, String> diagnostics(Summary summary) {
    Map<String, String> figures = new LinkedHashMap<>();
    EulerAccuracy error = summary.eulerError();
    if (Double.isFinite(error.meanAbs())) {
      String constrained = "; " + TextFormat.percent(error.constrainedShare()) + " constrained";
      figures.put("Euler error", errors(error.meanAbs(), error.maxAbs()) + constrained);
    }
    double residual = summary.get(RESOURCE_RESIDUAL);
    if (Double.isFinite(residual)) {
      figures.put("Resource residual", TextFormat.readable(residual, 2));
    }
    return figures;
  }

  private static String beside(
      double value,
      Benchmarks.@Nullable Optimum optimum,
      ToDoubleFunction<Benchmarks.Optimum> right) {
    String own = TextFormat.readable(value, 5);
    return optimum == null
        ? own
        : own + " (optimum " + TextFormat.readable(right.applyAsDouble(optimum), 5) + ")";
  }

  private static String law(Regression.Line line) {
    String technology =
        Math.abs(line.technologySlope()) > 0
            ? " + " + TextFormat.places(line.technologySlope(), 4) + " log A"
            : "";
    return "log K′ = %s + %s log K%s, R² = %s"
        .formatted(
            TextFormat.places(line.intercept(), 4),
            TextFormat.places(line.slope(), 4),
            technology,
            TextFormat.places(line.r2(), 6))
        .replace("+ -", "− ");
  }

  /** The types that have a welfare effect: first those that events name, then by its size. */
  static List<TypeSummary> mostAffected(Summary summary) {
    return summary.types().stream()
        .filter(type -> Double.isFinite(type.get(WELFARE)))
        .sorted(
            Comparator.comparing((TypeSummary type) -> !type.namedByEvent())
                .thenComparingDouble(type -> -Math.abs(type.get(WELFARE))))
        .toList();
  }

  /** What the terminal shows at the end of a run. */
  public static String closing(Summary summary, RunFolder folder) {
    StringJoiner lines = new StringJoiner(System.lineSeparator());
    List<FigureTable> tables =
        List.of(FigureTable.ofMeans(summary, summary.declared()), Winners.table(summary));
    int width = tables.stream().mapToInt(FigureTable::labelWidth).reduce(LABEL_WIDTH, Math::max);
    BiConsumer<String, String> line =
        (label, value) -> lines.add("  " + StringUtils.rightPad(label, width) + "  " + value);
    lines.add(summary.scenario() + ": " + headline(summary));
    outsidePolicies(summary).forEach(lines::add);
    tables.forEach(table -> table.lines(width).forEach(lines::add));
    FigureTable.missingSides(summary).forEach(sentence -> lines.add("  " + sentence));
    int affected = mostAffected(summary).size();
    if (affected > MOST_LINES) {
      lines.add(
          "  These are %s of %s, the most affected; summary.json has all."
              .formatted(MOST_LINES, TextFormat.count(affected, "type")));
    }
    if (affected > 0) {
      lines.add("  " + Winners.UTILITARIAN);
    }
    figures(summary).forEach(line);
    diagnostics(summary).forEach(line);
    Timing timing = summary.timing();
    if (Double.isFinite(timing.simulateSeconds())) {
      String trained = "trained in " + TextFormat.readable(timing.trainSeconds(), 3) + " s, ";
      String simulated = "simulated in " + TextFormat.readable(timing.simulateSeconds(), 3) + " s";
      line.accept("Time", summary.algorithm() == null ? simulated : trained + simulated);
    }
    lines.add(summary.accuracy().line());
    return lines.add("Report: " + folder.file(RunFolder.REPORT)).toString();
  }
}
