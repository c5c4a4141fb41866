package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.BY_AGE;
import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.MEAN_OWN_WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.NEWBORN;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.WINNERS;

import dev.oikos.economy.summary.Summary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Who gains from the events and who loses, in words. */
final class Winners {
  static final List<String> FIFTHS = List.of("Poorest", "Second", "Middle", "Fourth", "Richest");

  static final String UTILITARIAN =
      "A group's effect is utilitarian: it adds up its members' utilities, so the poor weigh most.";
  private static final int MOST_NAMED = 4;

  /** The welfare effect on a group, as a number and in words. */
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

  private static GroupEffect effect(Summary summary, String group, String... path) {
    String words = group + " (" + summary.text(Digits.CHANGE, path) + ")";
    return new GroupEffect(summary.get(path), summary.error(path), words);
  }

  /** Where households age, the groups are the decades and the newborn, and otherwise the fifths. */
  private static List<GroupEffect> groups(Summary summary) {
    List<GroupEffect> groups = new ArrayList<>();
    for (int age : decades(summary)) {
      groups.add(effect(summary, "those aged " + decade(age), BY_AGE, Integer.toString(age)));
    }
    boolean ages = !groups.isEmpty();
    if (ages) {
      groups.add(effect(summary, "the newborn in the long run", NEWBORN));
    }
    Findings.mostAffected(summary).stream()
        .limit(summary.types().size() > 1 ? MOST_NAMED : 0)
        .map(type -> effect(summary, "type " + TextFormat.quote(type.name()), type.path(WELFARE)))
        .forEach(groups::add);
    for (int fifth : ages ? new int[0] : fifths(summary)) {
      String name = "the " + FIFTHS.get(fifth).toLowerCase(Locale.ROOT) + " fifth";
      groups.add(effect(summary, name, BY_FIFTH, Integer.toString(fifth)));
    }
    return groups;
  }

  /** The welfare effects; no rows without events. */
  static FigureTable table(Summary summary) {
    FigureTable table = new FigureTable("Welfare effect, of consumption", summary);
    UnaryOperator<String> mark = key -> FigureTable.mark(summary, key);
    boolean overall = Double.isFinite(summary.get(WELFARE));
    if (overall) {
      String all =
          summary.welfareEffectByAge().isEmpty() ? "All households" : "All alive at the news";
      table.add(all + mark.apply(WELFARE), Digits.CHANGE, WELFARE);
    }
    for (int age : decades(summary)) {
      String label = "Aged " + decade(age) + mark.apply(BY_AGE) + mark.apply(BY_AGE + "." + age);
      table.add(label, Digits.CHANGE, BY_AGE, Integer.toString(age));
    }
    if (Double.isFinite(summary.get(NEWBORN))) {
      table.add("Newborn in the long run" + mark.apply(NEWBORN), Digits.CHANGE, NEWBORN);
    }
    String ofTypes = mark.apply(WELFARE);
    Findings.mostAffected(summary).stream()
        .limit(summary.types().size() > 1 || !overall ? ChartData.MOST_LINES : 0)
        .forEach(
            type -> table.add("Type " + type.name() + ofTypes, Digits.CHANGE, type.path(WELFARE)));
    for (int fifth : fifths(summary)) {
      String label = FIFTHS.get(fifth) + " fifth" + mark.apply(BY_FIFTH);
      table.add(label, Digits.CHANGE, BY_FIFTH, Integer.toString(fifth));
    }
    if (Double.isFinite(summary.exact().get(WINNERS))) {
      table.add("Mean of households' own", Digits.CHANGE, MEAN_OWN_WELFARE);
      table.add("Share who expect to gain", Digits.PERCENT, WINNERS);
    }
    return table;
  }

  static void add(Html html, Summary summary) {
    if (!Double.isFinite(summary.get(WELFARE))) {
      return;
    }

    List<GroupEffect> groups = groups(summary);
    boolean ages = decades(summary).length > 0;
    html.element("h2", "", "Who gains and who loses");
    summary.events().forEach(html::lead);
    String whom = ages ? "all who are alive at the news" : "all households together";
    String worth =
        summary.text(Digits.CHANGE, WELFARE)
            + " of consumption"
            + FigureTable.mark(summary, WELFARE);
    html.element("p", "", "For " + whom + ", the events are worth " + worth + ".");
    String mark = FigureTable.mark(summary, BY_FIFTH);
    side(html, "Gain" + mark, groups, 1);
    side(html, "Lose" + mark, groups, -1);
    if (groups.stream().anyMatch(group -> group.sign() == 0)) {
      side(html, "Within two standard errors of no effect" + mark, groups, 0);
    }
    table(summary).addTo(html);
    html.note(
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
