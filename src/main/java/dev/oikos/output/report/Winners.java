package dev.oikos.output.report;

import dev.oikos.output.summary.Figure;
import dev.oikos.output.summary.Summary;
import dev.oikos.output.summary.TypeFigure;
import dev.oikos.util.io.TextFormat;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Who gains from the events and who loses, in words. */
final class Winners {
  static final List<String> FIFTHS = List.of("Poorest", "Second", "Middle", "Fourth", "Richest");

  private static final int MOST_NAMED = 4;

  private Winners() {}

  static String change(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%+.2f%%", 100 * share) : "none";
  }

  /** The welfare effect of each fifth that has households; empty unless at least two have. */
  static Map<String, Double> byFifth(Summary summary) {
    Map<String, Double> effects = new LinkedHashMap<>();
    for (int fifth = 0; fifth < summary.welfareEffectByFifth().size(); fifth++) {
      effects.put(FIFTHS.get(fifth), summary.welfareEffectByFifth().get(fifth));
    }
    effects.values().removeIf(effect -> effect.isNaN());
    return effects.size() > 1 ? effects : Map.of();
  }

  static void add(Html html, Summary summary) {
    if (!Double.isFinite(summary.get(Figure.WELFARE_EFFECT))) {
      return;
    }
    Map<String, Double> groups = new LinkedHashMap<>();
    if (summary.types().size() > 1) {
      Findings.mostAffected(summary).stream()
          .limit(MOST_NAMED)
          .forEach(
              type ->
                  groups.put(
                      "type " + TextFormat.quote(type.name()),
                      type.get(TypeFigure.WELFARE_EFFECT)));
    }
    byFifth(summary)
        .forEach(
            (name, effect) ->
                groups.put("the " + name.toLowerCase(Locale.ROOT) + " fifth", effect));
    html.element("h2", "", "Who gains and who loses");
    summary.events().forEach(event -> html.element("p", "lead", event));
    html.element(
        "p",
        "",
        "For all households together, the events are worth "
            + change(summary.get(Figure.WELFARE_EFFECT))
            + " of consumption.");
    side(html, "Gain", groups, 1);
    side(html, "Lose", groups, -1);
    html.element(
        "p",
        "note",
        "Each figure is the lasting change in consumption that is worth as much, from the first news to the end of the run. Fifths are by capital at that news.");
  }

  private static void side(Html html, String verb, Map<String, Double> groups, int sign) {
    String listed =
        groups.entrySet().stream()
            .filter(group -> sign * group.getValue() > 0)
            .sorted(Comparator.comparingDouble(group -> -sign * group.getValue()))
            .map(group -> group.getKey() + " (" + change(group.getValue()) + ")")
            .collect(Collectors.joining(", "));
    if (!groups.isEmpty()) {
      html.element("p", "", verb + ": " + (listed.isEmpty() ? "no group" : listed) + ".");
    }
  }
}
