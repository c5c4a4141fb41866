package dev.oikos.economy.results;

import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Model;
import dev.oikos.output.summary.Figure;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a scenario must have for some of the summary's figures to exist, as {@link Figure#needs}.
 */
public final class Needs {
  public static final String NEIGHBOURS = "neighbours. Set neighbours.kind.";
  public static final String AGES = "life. Set that.";
  public static final String AGES_OR_DEBT = "life or government.debt. Set one.";

  private Needs() {}

  static String of(FiscalInstrument instrument) {
    return instrument.key() + ". Set that.";
  }

  /** Those that a model does not meet. */
  public static Set<String> unmetBy(Model model) {
    Map<String, Boolean> met = new HashMap<>();
    met.put(NEIGHBOURS, model.neighbours() != null);
    met.put(AGES, model.hasLife());
    met.put(AGES_OR_DEBT, model.hasAgesOrDebt());
    FiscalInstrument.ALL.forEach(
        each -> met.put(of(each), model.economy().government().sets(each)));
    met.values().removeIf(Boolean::booleanValue);
    return met.keySet();
  }
}
