package dev.oikos.language.equations;

import dev.oikos.util.io.TextFormat;
import java.util.Optional;
import java.util.stream.Stream;

/** What can be worked out over agents. The first four can also be, over neighbours. */
public enum Measure {
  MEAN,
  SUM,
  MIN,
  MAX,
  SD,
  GINI,
  QUANTILE;

  static Optional<Measure> named(String function) {
    return Stream.of(values()).filter(each -> TextFormat.keyword(each).equals(function)).findAny();
  }

  /** Whether it comes from a histogram, and so moves in small steps. */
  public boolean isOfHistogram() {
    return this == GINI || this == QUANTILE;
  }

  public boolean isExtreme() {
    return this == MIN || this == MAX;
  }
}
