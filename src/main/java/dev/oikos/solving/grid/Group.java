package dev.oikos.solving.grid;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.HouseholdArrays;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Prices;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.Utility;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.solving.grid.ProductivityClasses.ProductivityClass;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Households that all face the same problem: a whole type or, for a type read from a survey, one of
 * its {@link ProductivityClasses}. A member's individual state is one of its {@link OwnStates} at
 * one of its ages, of which the former changes faster.
 *
 * <p>It keeps the arrays in which its members are paid, and is therefore for one thread at a time.
 */
public final class Group {
  /** As the hours of some households: those that their state gives them. */
  static final double[] GIVEN_HOURS = {};

  /**
   * As a state of technology: jobs come and go at the mean of the chances in good and bad times.
   */
  public static final double MEAN_TIMES = 0.5;

  private static final List<Column> STATE =
      Stream.concat(Stream.of(Column.LABOUR, Column.AGE), Column.TRAITS.stream()).toList();

  private final Model model;
  private final int type;
  private final ProductivityClass standing;
  private final double share;
  private final double scale;
  private final boolean atRisk;
  private final Utility utility;
  private final OwnStates own;
  private final HouseholdArrays members;
  private HouseholdArrays paid;
  private @Nullable EventTime described;

  /** Takes one class of a type, and its {@link #scale}. */
  public Group(
      Model model, SteadyState steady, int type, ProductivityClass standing, double scale) {
    this.model = model;
    this.type = type;
    this.standing = standing;
    this.scale = scale;
    share = standing.share() * spec().members() / model.households();
    atRisk = model.atRisk(type);
    utility = new Utility(spec().preferences(), steady.consumption());
    own = new OwnStates(model.processes(type));
    paid = new HouseholdArrays(model.economy(), 1);
    members = HouseholdArrays.ofEachState(model, type, steady.prices());
    // This takes the hours of the retired away.
    members.receiveIncome();
  }

  public Model model() {
    return model;
  }

  public int type() {
    return type;
  }

  public TypeSpec spec() {
    return model.types().get(type);
  }

  public Budget budget() {
    return model.economy().budget();
  }

  public Life life() {
    return model.life(type);
  }

  /** Its rows of any survey, its share of its type, and its productivities before events. */
  public ProductivityClass standing() {
    return standing;
  }

  /** Its share of the whole population. */
  public double share() {
    return share;
  }

  /** Roughly how much capital a member holds, which sets the width of its grids. */
  public double scale() {
    return scale;
  }

  /** Whether the members face individual risk, to their income or to their discount factor. */
  public boolean atRisk() {
    return atRisk;
  }

  /** Whether nothing ever sets the members apart from each other. */
  public boolean alike() {
    return !atRisk && standing.rows().capital().length == 0;
  }

  /** The form in which the members' utility is added up. */
  public Utility utility() {
    return utility;
  }

  public boolean choosesHours() {
    return model.economy().labourIsChosen();
  }

  public OwnStates own() {
    return own;
  }

  /** How many individual states each age has. */
  public int shocks() {
    return own.count();
  }

  public int states() {
    return members.rows();
  }

  /** By how much a state's number rises when its households grow a period older. */
  public int ageing() {
    return life().ends() ? shocks() : 0;
  }

  /** Whether a state's households are still at work in the next period. */
  boolean worksOn(int state) {
    return members.survival(state) > 0 && !members.retired(state + ageing());
  }

  /** A member in each individual state, for what events do not change. Do not change them. */
  public HouseholdArrays members() {
    return members;
  }

  /** The members with their productivities at a time, until they are asked for at another. */
  public HouseholdArrays members(EventTime time) {
    if (!time.equals(described)) {
      described = time;
      Arrays.fill(
          members.capitalProductivity,
          standing.kappa() * Column.CAPITAL_PRODUCTIVITY.factor(model.events(), type, time));
      Arrays.fill(
          members.labourProductivity,
          standing.lambda() * Column.LABOUR_PRODUCTIVITY.factor(model.events(), type, time));
    }
    return members;
  }

  /** The highest λ e in any state, with the earnings of each age, before events. */
  public double highestProductivity() {
    return IntStream.range(0, states())
        .mapToDouble(members(EventTime.NO_EVENTS)::productivity)
        .max()
        .orElseThrow();
  }

  /** The factor by which an event scales the members' capital at the start of a period. */
  double capitalFactor(EventTime time) {
    return Event.factor(model.events(), Scaled.CAPITAL, type, time);
  }

  /** What the members hold of some savings at the start of a period. */
  double[] scaled(double[] savings, EventTime time) {
    double[] capital = savings.clone();
    budget().scaleCapital(capital, 0, capital.length, capitalFactor(time));
    return capital;
  }

  /** The chances of moving between own states while technology moves. Do not change them. */
  public double[][] chances(double technology, double next) {
    if (technology == MEAN_TIMES && model.economy().jobsFollowTechnology()) {
      double[][] mean = new double[shocks()][shocks()];
      for (double times : List.of(Technology.TwoState.GOOD, Technology.TwoState.BAD)) {
        IntStream.range(0, mean.length)
            .forEach(from -> Grids.add(mean[from], 0.5, chances(times, times)[from]));
      }
      return mean;
    }
    return own.chances(technology, next);
  }

  /** Makes some rows members in one state, but for their capital. */
  public void describe(HouseholdArrays into, int from, int to, int state, EventTime time) {
    HouseholdArrays now = members(time);
    for (Column column : STATE) {
      Arrays.fill(into.get(column), from, to, now.get(column)[state]);
    }
  }

  /** Makes the first rows members in one state, who enter a period with some capital and hours. */
  void load(HouseholdArrays into, EventTime time, int state, double[] capital, double[] hours) {
    describe(into, 0, capital.length, state, time);
    System.arraycopy(capital, 0, into.capital, 0, capital.length);
    System.arraycopy(hours, 0, into.labour, 0, hours.length);
  }

  /**
   * Some members in one state, once they have received their income. They last until the next call.
   */
  public HouseholdArrays paid(PriceNode node, int state, double[] capital, double[] hours) {
    if (paid.capital.length < capital.length) {
      paid = new HouseholdArrays(model.economy(), capital.length);
    }
    load(paid, node.time(), state, capital, hours);
    paid.clear();
    paid.add(
        life(), spec().preferences(), node.prices(), capital.length, capitalFactor(node.time()));
    if (node.alone()) {
      Prices[] prices = new Prices[capital.length];
      Arrays.setAll(prices, row -> node.pricesOf(paid, row));
      paid.clear();
      for (Prices each : prices) {
        paid.add(life(), spec().preferences(), each, 1, 1);
      }
    }
    if (hours.length == 0 && !node.alone()) {
      paid.receiveIncomeAlike();
    } else {
      paid.receiveIncome();
    }
    return paid;
  }

  /** One member, as the only row, once it has received its income. */
  public HouseholdArrays paid(PriceNode node, int state, double capital, double hours) {
    return paid(node, state, new double[] {capital}, new double[] {hours});
  }
}
