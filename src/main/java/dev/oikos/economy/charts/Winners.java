package dev.oikos.economy.charts;

import static dev.oikos.economy.summary.EconomyFigures.BY_AGE;
import static dev.oikos.economy.summary.EconomyFigures.BY_FIFTH;
import static dev.oikos.economy.summary.EconomyFigures.MEAN_OWN_WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.NEWBORN;
import static dev.oikos.economy.summary.EconomyFigures.WELFARE;
import static dev.oikos.economy.summary.EconomyFigures.WINNERS;
import static dev.oikos.output.results.Table.Groups.MOST_LINES;

import dev.oikos.economy.summary.Summary;
import dev.oikos.economy.summary.Summary.TypeSummary;
import dev.oikos.output.report.FigureTable;
import dev.oikos.output.report.Html;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Who gains from the events and who loses, in words. */
final class Winners {
  static final List<String> FIFTHS = List.of("Poorest", "Second", "Middle", "Fourth", "Richest");

  static final String UTILITARIAN =
      "A group's effect is utilitarian: it adds up its members' utilities, so the poor weigh most.";
  private static final int MOST_NAMED = 4;

  /** A group, with its label in a table, its name in a sentence, and the path of its effect. */
  private record Group(String label, String name, String... path) {
    /** It is 0 if the effect is within two standard errors of none. */
    double sign(Summary summary) {
      double share = summary.get(path);
      return Math.abs(share) < 2 * summary.error(path) ? 0 : Math.signum(share);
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

  /** The decades that have households, the newborn, some of the types, and the fifths. */
  private static List<Group> groups(Summary summary, int mostTypes) {
    UnaryOperator<String> mark = key -> FigureTable.mark(summary, key);
    List<Group> groups = new ArrayList<>();
    for (int age : decades(summary)) {
      String ages = age + "–" + (age + 9);
      String label = "Aged " + ages + mark.apply(BY_AGE) + mark.apply(BY_AGE + "." + age);
      groups.add(new Group(label, "those aged " + ages, BY_AGE, Integer.toString(age)));
    }
    if (Double.isFinite(summary.get(NEWBORN))) {
      String label = "Newborn in the long run" + mark.apply(NEWBORN);
      groups.add(new Group(label, "the newborn in the long run", NEWBORN));
    }
    for (TypeSummary type : Findings.mostAffected(summary).stream().limit(mostTypes).toList()) {
      String label = "Type " + type.name() + mark.apply(WELFARE);
      groups.add(new Group(label, "type " + TextFormat.quote(type.name()), type.path(WELFARE)));
    }
    for (int fifth : fifths(summary)) {
      String label = FIFTHS.get(fifth) + " fifth";
      String name = "the " + label.toLowerCase(Locale.ROOT);
      groups.add(new Group(label + mark.apply(BY_FIFTH), name, BY_FIFTH, Integer.toString(fifth)));
    }
    return groups;
  }

  /** The first age of each decade that has households. */
  private static Set<Integer> decades(Summary summary) {
    Map<Integer, Double> effects = summary.welfareEffectByAge();
    effects.values().removeIf(effect -> effect.isNaN());
    return effects.keySet();
  }

  /** The welfare effects; no rows without events. */
  static FigureTable table(Summary summary) {
    FigureTable table = new FigureTable("Welfare effect, of consumption", summary);
    boolean overall = Double.isFinite(summary.get(WELFARE));
    if (overall) {
      String all =
          summary.welfareEffectByAge().isEmpty() ? "All households" : "All alive at the news";
      table.add(all + FigureTable.mark(summary, WELFARE), Digits.CHANGE, WELFARE);
    }
    int types = summary.types().size() > 1 || !overall ? MOST_LINES : 0;
    groups(summary, types).forEach(each -> table.add(each.label, Digits.CHANGE, each.path));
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

    boolean ages = !decades(summary).isEmpty();
    List<Group> groups = groups(summary, summary.types().size() > 1 ? MOST_NAMED : 0);
    html.element("h2", "", "Who gains and who loses");
    summary.events().forEach(html::lead);
    String whom = ages ? "all who are alive at the news" : "all households together";
    String worth =
        summary.text(Digits.CHANGE, WELFARE)
            + " of consumption"
            + FigureTable.mark(summary, WELFARE);
    html.element("p", "", "For " + whom + ", the events are worth " + worth + ".");
    String mark = FigureTable.mark(summary, BY_FIFTH);
    if (!groups.isEmpty()) {
      html.element("p", "", "Gain" + mark + side(summary, groups, 1));
      html.element("p", "", "Lose" + mark + side(summary, groups, -1));
    }
    if (groups.stream().anyMatch(group -> group.sign(summary) == 0)) {
      html.element(
          "p", "", "Within two standard errors of no effect" + mark + side(summary, groups, 0));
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

  private static String side(Summary summary, List<Group> groups, int sign) {
    String listed =
        groups.stream()
            .filter(group -> group.sign(summary) == sign)
            .sorted(Comparator.comparingDouble(group -> -sign * summary.get(group.path)))
            .map(group -> group.name + " (" + summary.text(Digits.CHANGE, group.path) + ")")
            .collect(Collectors.joining(", "));
    return ": " + (listed.isEmpty() ? "no group" : listed) + ".";
  }
}
