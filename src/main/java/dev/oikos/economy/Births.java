package dev.oikos.economy;

/**
 * How the newborn of one type start, and what they take over from the dead.
 *
 * @param chances of each own state
 */
public record Births(Life life, double[] chances, double hours, double estateTax) {
  /** What a newborn gets of the capital that a household leaves. */
  public double inheritance(double capital) {
    return Life.inherited(capital, estateTax);
  }

  /** What falls to the government, if so many households die with this capital. */
  public double estates(double households, double capital) {
    return households * (capital - inheritance(capital));
  }
}
