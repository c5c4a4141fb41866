package dev.oikos.economy.charts;

import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.RegimeMeans;
import dev.oikos.economy.summary.RegimeMeans.EventSide;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.TypeFigure;
import dev.oikos.output.report.Html;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The report's table of types, the best off first. */
final class TypeTable {
  private static final int MOST_ROWS = 30;
  private static final TypeFigure STANDARD = TypeFigure.CONSUMPTION_EQUIVALENT;
  private static final List<TypeFigure> MEANS =
      Stream.of(TypeFigure.values()).filter(figure -> !heading(figure).isEmpty()).toList();
  private static final String LIVING_STANDARD =
      "The long-run living standard is the steady consumption that gives the type's mean utility, and leaves out what saving for it cost.";

  private TypeTable() {}

  static void add(Html html, Summary summary) {
    List<Summary.TypeSummary> types = summary.types();
    List<Summary.TypeSummary> affected = Findings.mostAffected(summary);
    Summary.TypeSummary best = Collections.max(types, Comparator.comparingDouble(TypeTable::rank));
    Map<String, Function<Summary.TypeSummary, String>> columns = new LinkedHashMap<>();
    columns.put("Type", Summary.TypeSummary::name);
    if (!summary.accuracy().isExact()) {
      columns.put("Behaviour", Summary.TypeSummary::behaviour);
    }
    columns.put("Households", type -> TextFormat.count(type.households()));
    boolean overall = Findings.showsOverallMeans(summary);
    StringJoiner note = new StringJoiner(" ");
    if (overall) {
      MEANS.stream()
          .filter(figure -> figure != STANDARD)
          .forEach(figure -> columns.put(heading(figure), type -> mean(summary, type, figure)));
      note.add(
          RegimeMeans.hasEvents(summary)
              ? "Means per household across the events."
              : "Means per household after the burn-in.");
    }
    if (rank(best) >= 0) {
      columns.put(
          "Lifetime welfare",
          type ->
              Double.isFinite(lifetime(type))
                  ? mean(summary, type, TypeFigure.LIFETIME_CONSUMPTION_EQUIVALENT)
                  : "none");
      columns.put("Against the best", type -> against(summary, type, best));
      note.add(
          "Lifetime welfare is the steady consumption, at the steady state's hours, that gives the type's mean discounted utility from period 0. It is 0 if some had nothing to consume.");
    }
    if (overall) {
      columns.put(heading(STANDARD), type -> mean(summary, type, STANDARD));
      note.add(LIVING_STANDARD);
    }
    addChecks(types, columns, note);
    if (!affected.isEmpty()) {
      columns.put(
          "Effect of the events" + FigureTable.mark(summary, Figure.WELFARE_EFFECT),
          type -> Winners.ofType(summary, type));
      note.add(
          "The effect of the events is the lasting change in consumption that is worth as much.");
    }
    Comparator<Summary.TypeSummary> bestFirst = Comparator.comparingDouble(type -> -rank(type));
    List<Summary.TypeSummary> listed =
        Stream.concat(affected.stream(), types.stream().sorted(bestFirst))
            .distinct()
            .limit(MOST_ROWS)
            .sorted(bestFirst)
            .toList();
    if (types.size() > MOST_ROWS) {
      note.add(
          "These are the "
              + MOST_ROWS
              + (affected.isEmpty() ? " best off" : " most affected")
              + " of "
              + TextFormat.count(types.size(), "type")
              + "; summary.json has all.");
    }
    html.element("h2", "", "Types");
    table(html, columns, listed);
    html.element("p", "note", note.toString());
    if (!overall) {
      addSides(html, summary, listed);
    }
  }

  /** Adds the columns that hold the types against their best responses, if any was checked. */
  private static void addChecks(
      List<Summary.TypeSummary> types,
      Map<String, Function<Summary.TypeSummary, String>> columns,
      StringJoiner note) {
    if (types.stream().anyMatch(type -> Double.isFinite(type.get(TypeFigure.POLICY_GAP)))) {
      columns.put(
          "Policy gap",
          type ->
              Double.isFinite(type.get(TypeFigure.POLICY_GAP))
                  ? TextFormat.percent(type.get(TypeFigure.POLICY_GAP))
                  : "not checked");
    }
    if (types.stream().anyMatch(type -> Double.isFinite(type.get(TypeFigure.WELFARE_LOSS)))) {
      columns.put("Welfare loss", TypeTable::loss);
      note.add(
          "The welfare loss is the share of consumption that the type's behaviour costs it, against the best response to these prices.");
    }
  }

  /** Adds a table of the types' means on each side of the events that has any. */
  private static void addSides(Html html, Summary summary, List<Summary.TypeSummary> listed) {
    Map<String, Function<Summary.TypeSummary, String>> columns = new LinkedHashMap<>();
    columns.put("Type", Summary.TypeSummary::name);
    for (TypeFigure figure : MEANS) {
      for (EventSide side : EventSide.values()) {
        if (side.of(summary.estimates()) != Estimates.NONE) {
          columns.put(heading(figure) + ", " + side, type -> mean(summary, type, figure, side::of));
        }
      }
    }
    if (columns.size() > 1) {
      table(html, columns, listed);
      String sides =
          summary.accuracy().isExact() ? "“Before” and “after” are the long runs." : Findings.SIDES;
      html.element("p", "note", "Means per household. " + sides + " " + LIVING_STANDARD);
    }
  }

  private static void table(
      Html html,
      Map<String, Function<Summary.TypeSummary, String>> columns,
      List<Summary.TypeSummary> listed) {
    html.table(
        List.copyOf(columns.keySet()),
        listed.stream()
            .map(type -> columns.values().stream().map(cell -> cell.apply(type)).toList())
            .toList());
  }

  private static String heading(TypeFigure figure) {
    return figure == STANDARD ? "Long-run living standard" : figure.heading();
  }

  /** A type's welfare loss, to no more digits than are known. */
  static String loss(Summary.TypeSummary type) {
    double loss = type.get(TypeFigure.WELFARE_LOSS);
    return Double.isNaN(loss)
        ? "not checked"
        : loss < 1e-4 ? "under 0.01%" : TextFormat.percent(loss);
  }

  private static String mean(Summary summary, Summary.TypeSummary type, TypeFigure figure) {
    return mean(summary, type, figure, all -> all);
  }

  private static String mean(
      Summary summary, Summary.TypeSummary type, TypeFigure figure, UnaryOperator<Estimates> part) {
    int position = summary.types().indexOf(type);
    ToDoubleFunction<Estimates> value = all -> part.apply(all).get(position, figure);
    return Digits.AMOUNT.of(value.applyAsDouble(summary.estimates()), summary.error(value));
  }

  private static double error(Summary summary, Summary.TypeSummary type, TypeFigure figure) {
    return summary.error(all -> all.get(summary.types().indexOf(type), figure));
  }

  /**
   * The gap in lifetime welfare, in whole percent unless the two types' errors together are below
   * one. They bound the gap's own error, since the same shocks move both.
   */
  private static String against(
      Summary summary, Summary.TypeSummary type, Summary.TypeSummary best) {
    TypeFigure figure = TypeFigure.LIFETIME_CONSUMPTION_EQUIVALENT;
    double gap = lifetime(type) / lifetime(best) - 1;
    double bound = (error(summary, type, figure) + error(summary, best, figure)) / lifetime(best);
    return Double.isFinite(gap) ? TextFormat.places(100 * gap, bound < 0.01 ? 1 : 0) + "%" : "none";
  }

  private static double lifetime(Summary.TypeSummary type) {
    return type.get(TypeFigure.LIFETIME_CONSUMPTION_EQUIVALENT);
  }

  /** Types are ranked by their lifetime welfare, and one whose welfare is unknown comes last. */
  private static double rank(Summary.TypeSummary type) {
    return Double.isNaN(lifetime(type)) ? -1 : lifetime(type);
  }
}
