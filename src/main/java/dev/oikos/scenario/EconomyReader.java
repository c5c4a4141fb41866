package dev.oikos.scenario;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Technology;
import dev.oikos.io.Words;
import java.util.List;
import java.util.Locale;

/** Reads the {@code economy} section. */
final class EconomyReader {
  private EconomyReader() {}

  static Economy economy(Section section) {
    double capitalShare = section.number("capital-share", 0.36, Bounds.open(0, 1));
    double depreciation = section.number("depreciation", 0.025, Bounds.closed(0, 1));
    section.expect("technology", "labour");
    section.finish();
    Technology technology = technology(section.section("technology"));
    return new Economy(
        capitalShare, depreciation, technology, labour(section.section("labour"), technology));
  }

  private static Technology technology(Section section) {
    Technology technology;
    if (section.choice("kind", "ar1", List.of("ar1", "two-state")).equals("ar1")) {
      technology =
          new Technology.Ar1(
              section.number("persistence", 0.9, Bounds.open(-1, 1)),
              section.number("volatility", 0.01, Bounds.closed(0, 1)));
    } else {
      technology =
          new Technology.TwoState(
              section.number("good", 1.02, Bounds.positive(1e6)),
              section.number("bad", 0.98, Bounds.positive(1e6)),
              section.number("duration", 8, Bounds.closed(1, 1e12)));
    }
    section.finish();
    return technology;
  }

  private static Labour labour(Section section, Technology technology) {
    if (section.choice("kind", "chosen", List.of("chosen", "employment")).equals("chosen")) {
      section.finish();
      return new Labour.Chosen();
    }
    Labour.Employment jobs =
        new Labour.Employment(
            section.number("hours", 1.11, Bounds.positive(1e6)),
            section.number("benefit", 0, Bounds.closed(0, 1e6)),
            byState(section.section("unemployment"), 0.04, 0.1, new Bounds(0, true, 1, false)),
            byState(section.section("spell"), 1.5, 2.5, Bounds.closed(1, 1e12)));
    section.finish();
    if (!(technology instanceof Technology.TwoState)) {
      throw section.problem(
          "kind",
          "is employment, whose risks follow good and bad times. Set economy.technology.kind ="
              + " two-state (with good = bad for constant technology), or choose kind = chosen");
    }
    checkRisks(section, jobs);
    return jobs;
  }

  private static Labour.ByState byState(Section section, double good, double bad, Bounds bounds) {
    Labour.ByState values =
        new Labour.ByState(
            section.number("good", good, bounds), section.number("bad", bad, bounds));
    section.finish();
    return values;
  }

  private static void checkRisks(Section section, Labour.Employment jobs) {
    List<String> states = List.of("good", "bad");
    Bounds probability = Bounds.closed(-1e-12, 1 + 1e-12);
    for (int move = 0; move < 4; move++) {
      int from = move / 2;
      int to = move % 2;
      Labour.JobRisk risk = jobs.risk(from, to);
      boolean staying = !probability.allow(risk.stayUnemployed());
      double value = staying ? risk.stayUnemployed() : risk.loseJob();
      if (!probability.allow(value)) {
        throw section.problem(
            "spell",
            String.format(
                Locale.ROOT,
                "and %s make the probability of %s %s when %s times turn %s; it must be from 0 to"
                    + " 1. %s spell.%s, or bring the unemployment rates closer together",
                section.name("unemployment"),
                staying ? "staying unemployed" : "losing a job",
                Words.brief(value),
                states.get(from),
                states.get(to),
                !staying && value > 1 ? "Lengthen" : "Shorten",
                states.get(to)));
      }
    }
  }
}
