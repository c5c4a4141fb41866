package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.LIFETIME;
import static dev.oikos.economy.summary.EconomyFigures.LIVING_STANDARD;
import static dev.oikos.economy.summary.EconomyFigures.POLICY_GAP;
import static dev.oikos.economy.summary.EconomyFigures.TYPES;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE_LOSS;

import dev.oikos.economy.summary.EconomyFigures;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.Summary.TypeSummary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.output.report.TextTable;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figure;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report's table of types, the best off first. */
final class TypeTable {
  private static final int MOST_ROWS = 30;
  private static final List<Figure> MEANS =
      EconomyFigures.OF_A_TYPE.stream().filter(Figure::isInSweeps).toList();
  private static final String OF_STANDARD =
      "The long-run living standard is the steady consumption that gives the type's mean utility, and leaves out what saving for it cost.";

  private TypeTable() {}

  static void add(Html html, Summary summary) {
    List<TypeSummary> types = summary.types();
    List<TypeSummary> affected = Findings.mostAffected(summary);
    TypeSummary best = Collections.max(types, Comparator.comparingDouble(TypeTable::rank));
    Comparator<TypeSummary> bestFirst = Comparator.comparingDouble(type -> -rank(type));
    List<TypeSummary> listed =
        Stream.concat(affected.stream(), types.stream().sorted(bestFirst))
            .distinct()
            .limit(MOST_ROWS)
            .sorted(bestFirst)
            .toList();
    TextTable<TypeSummary> table = new TextTable<>(listed).column("Type", TypeSummary::name);
    if (!summary.isExact()) {
      table.column("Behaviour", TypeSummary::behaviour);
    }
    table.column("Households", type -> TextFormat.count(type.households()));
    boolean overall = FigureTable.showsOverallMeans(summary);
    StringJoiner note = new StringJoiner(" ");
    if (overall) {
      for (Figure figure : MEANS) {
        if (!figure.key().equals(LIVING_STANDARD)) {
          table.column(figure.title(), cell(summary, figure.digits(), figure.key()));
        }
      }
      String when = summary.hasEvents() ? "across the events." : "after the burn-in.";
      note.add("Means per household " + when);
    }
    if (rank(best) >= 0) {
      Function<TypeSummary, String> welfare = cell(summary, Digits.AMOUNT, LIFETIME);
      table.column(
          "Lifetime welfare",
          type -> Double.isFinite(lifetime(type)) ? welfare.apply(type) : "none");
      table.column("Against the best", type -> against(summary, type, best));
      note.add(
          "Lifetime welfare is the steady consumption, at the steady state's hours, that gives the type's mean discounted utility from period 0. It is 0 if some had nothing to consume.");
    }
    if (overall) {
      table.column(
          MEANS.get(MEANS.size() - 1).title(), cell(summary, Digits.AMOUNT, LIVING_STANDARD));
      note.add(OF_STANDARD);
    }
    addChecks(types, table, note);
    if (!affected.isEmpty()) {
      table.column(
          "Effect of the events" + FigureTable.mark(summary, WELFARE),
          cell(summary, Digits.CHANGE, WELFARE));
      note.add(
          "The effect of the events is the lasting change in consumption that is worth as much.");
    }

    if (types.size() > MOST_ROWS) {
      String which = affected.isEmpty() ? "best off" : "most affected";
      note.add(
          "These are the %s %s of %s; summary.json has all."
              .formatted(MOST_ROWS, which, TextFormat.count(types.size(), "type")));
    }
    html.element("h2", "", "Types");
    html.table(table.rows());
    html.note(note.toString());
    if (!overall) {
      addSides(html, summary, listed);
    }
  }

  private static Function<TypeSummary, String> cell(Summary summary, Digits digits, String key) {
    return type -> summary.text(digits, type.path(key));
  }

  /** Adds the columns that hold the types against their best responses, if any was checked. */
  private static void addChecks(
      List<TypeSummary> types, TextTable<TypeSummary> table, StringJoiner note) {
    if (types.stream().anyMatch(type -> Double.isFinite(type.get(POLICY_GAP)))) {
      table.column(
          "Policy gap",
          type ->
              Double.isFinite(type.get(POLICY_GAP))
                  ? TextFormat.percent(type.get(POLICY_GAP))
                  : "not checked");
    }
    if (types.stream().anyMatch(type -> Double.isFinite(type.get(WELFARE_LOSS)))) {
      table.column("Welfare loss", TypeTable::loss);
      note.add(
          "The welfare loss is the share of consumption that the type's behaviour costs it, against the best response to these prices.");
    }
  }

  /** Adds a table of the types' means on each side of the events that has any. */
  private static void addSides(Html html, Summary summary, List<TypeSummary> listed) {
    List<EventSide> sides =
        Stream.of(EventSide.values())
            .filter(side -> !side.of(summary.figures()).isEmpty())
            .toList();
    if (sides.isEmpty()) {
      return;
    }
    TextTable<TypeSummary> table = new TextTable<>(listed).column("Type", TypeSummary::name);
    for (Figure figure : MEANS) {
      for (EventSide side : sides) {
        table.column(
            figure.title() + ", " + side.key(),
            type -> summary.text(figure.digits(), side.key(), TYPES, type.name(), figure.key()));
      }
    }
    html.table(table.rows());
    String meaning =
        summary.isExact() ? "“Before” and “after” are the long runs." : EventSide.MEANING;
    html.note("Means per household. " + meaning + " " + OF_STANDARD);
  }

  /** A type's welfare loss, to no more digits than are known. */
  static String loss(TypeSummary type) {
    double loss = type.get(WELFARE_LOSS);
    return Double.isNaN(loss)
        ? "not checked"
        : loss < 1e-4 ? "under 0.01%" : TextFormat.percent(loss);
  }

  /**
   * The gap in lifetime welfare, in whole percent unless the two types' errors together are below
   * one. They bound the gap's own error, since the same shocks move both.
   */
  private static String against(Summary summary, TypeSummary type, TypeSummary best) {

    double gap = lifetime(type) / lifetime(best) - 1;
    double bound =
        (summary.error(type.path(LIFETIME)) + summary.error(best.path(LIFETIME))) / lifetime(best);
    return Double.isFinite(gap) ? TextFormat.places(100 * gap, bound < 0.01 ? 1 : 0) + "%" : "none";
  }

  private static double lifetime(TypeSummary type) {
    return type.get(LIFETIME);
  }

  /** Types are ranked by their lifetime welfare, and one whose welfare is unknown comes last. */
  private static double rank(TypeSummary type) {
    return Double.isNaN(lifetime(type)) ? -1 : lifetime(type);
  }
}
