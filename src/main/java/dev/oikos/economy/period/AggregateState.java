package dev.oikos.economy.period;

import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.MarketSum;
import dev.oikos.economy.Supply;
import dev.oikos.model.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One economy at the start of a period, in means over its households.
 *
 * @param technology the state of its process
 * @param pastConsumption mean consumption in the last period
 * @param fifths if the first event becomes known in this period, the levels of capital that divide
 *     households into fifths; otherwise empty
 */
public record AggregateState(
    double technology,
    Supply supply,
    double pastConsumption,
    GovernmentState government,
    double[] fifths)
    implements Values {
  private static final String TECHNOLOGY = "technology";
  private static final String PAST_CONSUMPTION = "past_consumption";
  private static final String PUBLIC_DEBT = "public_debt";
  private static final String MEMORY = "government.memory.";
  private static final String FIFTHS = "fifths.";

  /** The state with these {@link #named} numbers. Any that an older checkpoint lacks is 0. */
  public static AggregateState of(Map<String, Double> named) {
    ToDoubleFunction<String> number = name -> named.getOrDefault(name, 0.0);
    double debt = number.applyAsDouble(PUBLIC_DEBT);
    return new AggregateState(
        number.applyAsDouble(TECHNOLOGY),
        new Supply(MarketSum.NAMES.stream().mapToDouble(number).toArray(), debt),
        number.applyAsDouble(PAST_CONSUMPTION),
        new GovernmentState(
            FiscalInstrument.rates(each -> number.applyAsDouble(each.key())),
            series(named, MEMORY),
            debt),
        series(named, FIFTHS));
  }

  private static double[] series(Map<String, Double> named, String prefix) {
    return IntStream.iterate(0, i -> named.containsKey(prefix + i), i -> i + 1)
        .mapToDouble(i -> named.getOrDefault(prefix + i, 0.0))
        .toArray();
  }

  @Override
  public Map<String, Double> named() {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put(TECHNOLOGY, technology);
    named.put(PAST_CONSUMPTION, pastConsumption);
    MarketSum.ALL.forEach(sum -> named.put(sum.name(), supply.get(sum)));
    named.put(PUBLIC_DEBT, supply.publicDebt());
    FiscalInstrument.ALL.forEach(each -> named.put(each.key(), each.of(government.rates())));
    for (int slot = 0; slot < government.memory().length; slot++) {
      named.put(MEMORY + slot, government.memory()[slot]);
    }
    IntStream.range(0, fifths.length).forEach(cut -> named.put(FIFTHS + cut, fifths[cut]));
    return named;
  }
}
