package dev.oikos.economy;

import java.util.List;

/** The names of what events can scale in the built-in economy. */
public final class Scaled {
  public static final String TECHNOLOGY = "technology";
  public static final String LABOUR_PRODUCTIVITY = "labour-productivity";
  public static final String CAPITAL_PRODUCTIVITY = "capital-productivity";

  /** Households' capital, which is a state and so is scaled once. */
  public static final String CAPITAL = "capital";

  public static final List<String> ALL =
      List.of(TECHNOLOGY, LABOUR_PRODUCTIVITY, CAPITAL_PRODUCTIVITY, CAPITAL);

  private Scaled() {}
}
