package dev.oikos.economy.charts;

import dev.oikos.economy.summary.Estimates;
import dev.oikos.economy.summary.Figure;
import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.TypeFigure;
import dev.oikos.economy.summary.Unchecked;
import dev.oikos.output.report.Html;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Who gains from the events and who loses, in words. */
final class Winners {
  static final List<String> FIFTHS = List.of("Poorest", "Second", "Middle", "Fourth", "Richest");

  static final String UTILITARIAN =
      "A group's effect is utilitarian: it adds up its members' utilities, so the poor weigh most.";
  private static final int MOST_NAMED = 4;

  /** The welfare effect on a group, and the same in words. */
  private record GroupEffect(double share, double error, String words) {
    /** It is 0 if the effect is within two standard errors of none. */
    double sign() {
      return Math.abs(share) < 2 * error ? 0 : Math.signum(share);
    }
  }

  private Winners() {}

  /** The fifths that have households, counted from 0; none unless at least two have. */
  static int[] fifths(Summary summary) {
    List<Double> effects = summary.welfareEffectByFifth();
    int[] known =
        IntStream.range(0, effects.size()).filter(fifth -> !effects.get(fifth).isNaN()).toArray();
    return known.length > 1 ? known : new int[0];
  }

  /** The first age of each decade that has households. */
  static int[] decades(Summary summary) {
    return summary.welfareEffectByAge().entrySet().stream()
        .filter(each -> !each.getValue().isNaN())
        .mapToInt(Map.Entry::getKey)
        .sorted()
        .toArray();
  }

  /** A decade's name, given its first age. */
  static String decade(int age) {
    return age + "–" + (age + 9);
  }

  /** Where households age, the groups are the decades and the newborn. */
  private static List<GroupEffect> generations(Summary summary) {
    List<GroupEffect> groups = new ArrayList<>();
    for (int age : decades(summary)) {
      groups.add(effect(summary, "those aged " + decade(age), all -> all.ofDecade(age)));
    }
    groups.add(
        effect(
            summary, "the newborn in the long run", all -> all.get(Figure.WELFARE_EFFECT_NEWBORN)));
    return groups;
  }

  private static GroupEffect effect(
      Summary summary, String group, ToDoubleFunction<Estimates> figure) {
    double share = figure.applyAsDouble(summary.estimates());
    double error = summary.error(figure);
    return new GroupEffect(share, error, group + " (" + Digits.CHANGE.of(share, error) + ")");
  }

  /** A type's gain or loss, as a share of consumption. */
  static String ofType(Summary summary, Summary.TypeSummary type) {
    double error =
        summary.error(all -> all.get(summary.types().indexOf(type), TypeFigure.WELFARE_EFFECT));
    return Digits.CHANGE.of(type.get(TypeFigure.WELFARE_EFFECT), error);
  }

  static void add(Html html, Summary summary) {
    if (!Double.isFinite(summary.get(Figure.WELFARE_EFFECT))) {
      return;
    }

    List<GroupEffect> groups = new ArrayList<>();
    if (summary.types().size() > 1) {
      Findings.mostAffected(summary).stream()
          .limit(MOST_NAMED)
          .forEach(
              type ->
                  groups.add(
                      effect(
                          summary,
                          "type " + TextFormat.quote(type.name()),
                          all ->
                              all.get(summary.types().indexOf(type), TypeFigure.WELFARE_EFFECT))));
    }
    boolean ages = decades(summary).length > 0;
    if (ages) {
      groups.addAll(0, generations(summary));
    } else {
      for (int fifth : fifths(summary)) {
        groups.add(
            effect(
                summary,
                "the " + FIFTHS.get(fifth).toLowerCase(Locale.ROOT) + " fifth",
                all -> all.ofFifth(fifth)));
      }
    }
    html.element("h2", "", "Who gains and who loses");
    summary.events().forEach(event -> html.element("p", "lead", event));
    html.element(
        "p",
        "",
        (ages ? "For all who are alive at the news" : "For all households together")
            + ", the events are worth "
            + Digits.CHANGE.of(
                summary.get(Figure.WELFARE_EFFECT),
                summary.error(all -> all.get(Figure.WELFARE_EFFECT)))
            + " of consumption"
            + FigureTable.mark(summary, Figure.WELFARE_EFFECT)
            + ".");
    String mark = FigureTable.mark(summary, Unchecked.BY_FIFTH);
    side(html, "Gain" + mark, groups, 1);
    side(html, "Lose" + mark, groups, -1);
    if (groups.stream().anyMatch(group -> group.sign() == 0)) {
      side(html, "Within two standard errors of no effect" + mark, groups, 0);
    }
    FigureTable table = FigureTable.ofWelfare(summary);
    html.table(table.header(), table.rows());
    html.element(
        "p",
        "note",
        "Each figure is the lasting change in consumption that is worth as much, from the first news on"
            + (ages ? ", over the rest of each household's own life" : "")
            + ". Fifths are by "
            + (summary.hasPublicDebt() ? "assets" : "capital")
            + " at that news. "
            + UTILITARIAN);
  }

  private static void side(Html html, String verb, List<GroupEffect> groups, int sign) {
    String listed =
        groups.stream()
            .filter(group -> group.sign() == sign)
            .sorted(Comparator.comparingDouble(group -> -sign * group.share))
            .map(GroupEffect::words)
            .collect(Collectors.joining(", "));
    if (!groups.isEmpty()) {
      html.element("p", "", verb + ": " + (listed.isEmpty() ? "no group" : listed) + ".");
    }
  }
}
