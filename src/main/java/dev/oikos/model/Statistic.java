package dev.oikos.model;

/**
 * Something that a census measures of one kind's variable. Its column, its gauge and its chart all
 * follow from this.
 *
 * @param name that of its column
 */
public record Statistic(
    String name,
    String kind,
    String variable,
    Measure measure,
    Grouping by,
    String title,
    String unit) {

  /** This statistic, for other groups. */
  public Statistic groupedBy(Grouping other) {
    return new Statistic(name, kind, variable, measure, other, title, unit);
  }

  /** What is worked out for each group. */
  public enum Measure {
    /** How many members it has. */
    COUNT,
    /** Its share of the kind's agents. */
    SHARE,
    MEAN,
    /** Over the members whose value is finite. */
    VARIANCE,
    /** The whole distribution, from which percentiles and a histogram follow. */
    SPREAD,
    GINI,
    /** The share of the total that the highest 1% have. */
    TOP_1,
    TOP_10,
    BOTTOM_50;

    /** Whether it is worked out from a histogram. */
    public boolean isOfDistribution() {
      return compareTo(GINI) >= 0;
    }
  }

  /**
   * How agents are grouped: all together, by type, or by a state that is a whole number.
   *
   * @param first the lowest value of that state
   * @param count how many values it has; 0 for the other two groupings
   */
  public record Grouping(String name, int first, int count) {
    public static final Grouping EVERYONE = new Grouping("everyone", 0, 0);
    public static final Grouping TYPE = new Grouping("type", 0, 0);

    public boolean isByState() {
      return count > 0;
    }
  }
}
