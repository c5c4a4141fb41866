import dev.oikos.behaviour.*;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Takes every kind of parameter, remembers, draws random numbers and chooses its labour. */
public class Prudent implements Behaviour {
  private double fraction;
  private double noise;
  private int lag;
  private boolean works;
  private boolean normal;
  private List<String> fears;

  @Override
  public void configure(Parameters parameters) {
    Behaviour.super.configure(parameters);
    noise = parameters.number("noise", 0.01, 0, 0.1, "the size of its whims");
    lag = parameters.count("lag", 2, 1, 9, "the periods over which it adjusts");
    works = parameters.flag("works", false, "whether it varies its hours");
    normal = parameters.choice("draw", List.of("uniform", "normal"), "its whims").equals("normal");
    fears = parameters.choices("fears", List.of("tax", "unemployment"), "what makes it save");
    String text = new String(parameters.file("path", "its usual fraction"), StandardCharsets.UTF_8);
    fraction = text.isBlank() ? 0 : Double.parseDouble(text.strip());
  }

  @Override
  public int memory() {
    return 1;
  }

  @Override
  public double consumptionFraction(Household household) {
    if (household.period() % 8 == 1) {
      household.record("capital", household.capital());
      household.record("labour", household.labour());
      household.record("wealth", household.wealth());
      household.record("limit", household.borrowingLimit());
      household.record("resources", household.resources());
      household.record("income", household.income());
      household.record("pay", household.labourIncome());
      household.record("transfer", household.transfer());
      household.record("wage", household.wage());
      household.record("rent", household.rentalRate());
      household.record("kappa", household.capitalProductivity());
      household.record("lambda", household.labourProductivity());
      household.record("shock", household.productivityShock());
    }
    double fear =
        (fears.contains("tax") ? household.rates().capitalTax() : 0)
            + (fears.contains("unemployment") ? household.unemployment() : 0);
    double whim = noise * (normal ? household.normal() : household.uniform());
    double gap = household.memory(0) + (whim - 0.1 * fear - household.memory(0)) / lag;
    household.remember(0, gap);
    return fraction + gap;
  }

  @Override
  public double nextLabour(Household household) {
    return works ? 0.2 + 0.2 * household.uniform() : Behaviour.super.nextLabour(household);
  }
}
