package dev.oikos.economy.learning;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Labour;
import dev.oikos.economy.Life;
import dev.oikos.economy.LowestIncome;
import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.economy.Technology;
import dev.oikos.economy.TypeSpec;
import dev.oikos.learning.neural.Scaling;
import dev.oikos.learning.policy.Input;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.util.numeric.Portable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a scenario which variables its learners observe by default, and how each is scaled.
 *
 * @param quadrature that of the training economies if the learner draws its own states; otherwise
 *     null
 */
public record InputDefaults(
    Model model,
    List<Survey> surveys,
    SteadyState steady,
    Regimes regimes,
    @Nullable Quadrature quadrature) {
  /** The richest for whom a learner draws states have this many times the usual capital and pay. */
  private static final double RICHEST = 100;

  /** The multiple is smaller where a life cuts the growth of any fortune short. */
  private static final double RICHEST_IN_A_LIFE = 10;

  /**
   * How far a plug-in government is assumed to move a rate in either direction. It makes the rate
   * count as varying and sets the scale of that input, but does not limit the government.
   */
  private static final double PLUGIN_REACH = 0.1;

  public InputDefaults(Model model, List<Survey> surveys, SteadyState steady) {
    this(model, surveys, steady, new Regimes(model), null);
  }

  /** The defaults of a learner that draws its own states. */
  public InputDefaults drawing(Quadrature ofTraining) {
    return new InputDefaults(model, surveys, steady, regimes, ofTraining);
  }

  boolean drawn() {
    return quadrature != null;
  }

  /**
   * Whether L carries information of its own: where labour is chosen, where technology does not
   * tell good times from bad, and where it reflects other households' luck. Training economies that
   * stand for a continuum have no luck.
   */
  boolean labourIsInformative() {
    if (!several() || economy().labourIsChosen()) {
      return several();
    }
    boolean steadyTechnology = technology().spread() == 0;
    if (quadrature == null) {
      return steadyTechnology || varies(Column.PRODUCTIVITY_SHOCK);
    }
    boolean sampled = !quadrature.coversAllAtRisk(model);
    return varies(Column.LABOUR)
        ? (steadyTechnology && economy().jobsFollowTechnology())
            || (varies(Column.PRODUCTIVITY_SHOCK) && sampled)
        : sampled;
  }

  /** How many events households know of before they happen. */
  long awaited() {
    return model.events().stream().filter(Event::awaitedAtAll).count();
  }

  boolean drawsAmidNews() {
    return drawn() && awaited() > 0;
  }

  /** A level of capital that hardly any household reaches. */
  public double richest() {
    double pay =
        steady.prices().wage()
            * steady.labour()
            * range(Feature.LABOUR_PRODUCTIVITY, true).getMax()
            * range(Feature.PRODUCTIVITY_SHOCK, true).getMax();
    double surveyed =
        surveys.stream().flatMapToDouble(own -> DoubleStream.of(own.capital())).max().orElse(0);
    return Math.max(
        2 * surveyed,
        (model.hasLife() ? RICHEST_IN_A_LIFE : RICHEST) * (steady.capital() + 10 * pay));
  }

  public List<Feature> usual() {
    return Feature.ALL.stream().filter(each -> each.byDefault.test(this)).toList();
  }

  public Input scaled(Feature variable) {
    return new Input(variable.name(), variable.scaling.apply(this));
  }

  /**
   * Whether a variable takes more than one value among the learning households or, with {@code
   * withEvents}, over time as events change it.
   */
  public boolean varies(Feature variable, boolean withEvents) {
    DoubleSummaryStatistics range = range(variable, withEvents);
    return range.getMax() > range.getMin();
  }

  DoubleSummaryStatistics range(Feature variable, boolean withEvents) {

    List<EventTime> changes = withEvents ? model.regimeChanges() : List.of();
    if (variable.source instanceof Feature.OfRates of) {
      double reach = economy().government().isConstant() ? 0 : PLUGIN_REACH;
      return Stream.concat(Stream.of(EventTime.NO_EVENTS), changes.stream())
          .mapToDouble(time -> of.instrument().of(regimes.rates(time)))
          .flatMap(rate -> DoubleStream.of(rate - reach, rate + reach))
          .summaryStatistics();
    }
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int type : model.learners()) {
      DoubleSummaryStatistics own = values(variable, type).summaryStatistics();
      range.combine(own);
      for (EventTime time : changes) {
        double factor = eventFactor(variable.source, type, time);
        range.accept(own.getMin() * factor);
        range.accept(own.getMax() * factor);
      }
    }
    return range;
  }

  private DoubleStream values(Feature variable, int type) {
    Feature.Source source = variable.source;
    TypeSpec spec = model.types().get(type);
    if (source instanceof Feature.OfPreferences of) {
      return DoubleStream.of(of.value().applyAsDouble(spec.preferences()));
    }
    Life life = model.life(type);
    if (variable.followsFromAge() || variable == Feature.AGE) {
      return IntStream.rangeClosed(life.firstAge(), life.lastAge())
          .mapToDouble(
              age -> variable.followsFromAge() ? variable.atAge(life, age) : life.ends() ? age : 1);
    }
    if (!(source instanceof Feature.Own own)) {
      return DoubleStream.of(1);
    }
    for (IndividualProcess process : model.processes(type)) {
      if (process.column() == own.column()) {
        return DoubleStream.of(process.values());
      }
    }
    double[] rows = (surveys.isEmpty() ? Survey.NONE : surveys.get(type)).column(own.column());
    return rows.length == 0 ? DoubleStream.of(own.column().of(spec)) : DoubleStream.of(rows);
  }

  private double eventFactor(Feature.Source source, int type, EventTime time) {
    if (source instanceof Feature.OfShifts of) {
      return of.value().applyAsDouble(regimes.at(time));
    }
    return source instanceof Feature.Own own ? own.column().factor(model.events(), type, time) : 1;
  }

  /**
   * Capital enters as the log of its distance from a point just below the least capital allowed,
   * which gives the network most resolution among the poor.
   */
  public Scaling capitalScaling() {
    return drawn() ? nearTheLimit().upTo(richest()) : nearTheLimit();
  }

  private Scaling nearTheLimit() {
    Budget budget = economy().budget();
    double centre = hasDebt() && owesAllTheDebt() ? steady.prices().capital() : steady.capital();
    if (budget.limitIsSet()) {
      // The policy has a kink where the borrowing limit stops binding. That is within about one
      // period's lowest income of the limit, so the offset is of that size.
      double below = Math.max(0.003 * centre, LowestIncome.of(model, surveys, steady).left(budget));
      return new Scaling(true, budget.borrowingLimit() + below, centre, 1.5);
    }
    return !surveys.isEmpty()
        ? Scaling.logarithmic(centre, 0.001, 2)
        : Scaling.logarithmic(centre, 0.01, drawn() ? 1.5 : representative() ? 0.3 : 0.8);
  }

  Scaling labourScaling() {
    return economy().labour() instanceof Labour.Given given
        ? Scaling.linear(given.hours(), given.hours())
        : Scaling.linear(steady.labour(), steady.labour() * (representative() ? 0.3 : 1));
  }

  Scaling technologyScaling() {
    double least = technology() instanceof Technology.Ar1 ? 0.05 : 0.01;
    return Scaling.logarithmic(
        technology().restingLevel(), 0, Math.max(least, 2 * technology().spread()));
  }

  /** Productivities that differ widely enter in logs. */
  Scaling productivityScaling() {
    DoubleSummaryStatistics range = range(Feature.LABOUR_PRODUCTIVITY, true);
    return range.getMax() > 4 * range.getMin()
        ? Scaling.logarithmic(steady.prices().labour() / steady.labour(), 0.003, 2)
        : overItsRange(Feature.LABOUR_PRODUCTIVITY);
  }

  /** The log of the shock, with an offset for a shock of zero. */
  Scaling shockScaling() {
    double offset = 0.05;
    DoubleSummaryStatistics range = range(Feature.PRODUCTIVITY_SHOCK, true);
    double below = drawn() ? -Portable.log((range.getMin() + offset) / (1 + offset)) : 0;
    return Scaling.logarithmic(
        1, offset, Math.max(1e-6, Math.max(below, Portable.log(range.getMax())) / 1.5));
  }

  /** A linear scaling that maps the variable's lowest value to −1 and its highest to 1. */
  Scaling overItsRange(Feature variable) {
    DoubleSummaryStatistics range = range(variable, true);
    double middle = (range.getMin() + range.getMax()) / 2;
    return Scaling.linear(middle, range.getMax() > range.getMin() ? range.getMax() - middle : 1);
  }

  /** A logarithmic scaling that maps the variable's range, plus an offset, to ±1.5. */
  Scaling overItsLogs(Feature variable, double offset) {
    DoubleSummaryStatistics range = range(variable, true);
    double least = range.getMin() + offset;
    double most = range.getMax() + offset;
    double spread = most > least ? Portable.log(most / least) / 3 : 1;
    return new Scaling(true, offset, Math.sqrt(least * most) - offset, spread);
  }

  /** The debt follows its aim, and strays from that with output. */
  Scaling debtScaling() {
    Scaling aim = overItsRange(Feature.DEBT);
    double reach = varies(Feature.DEBT, true) ? aim.spread() : 0;
    return Scaling.linear(aim.centre(), Math.max(reach, 0.05 + 0.2 * Math.abs(aim.centre())));
  }

  /** Whether any household has a random process that changes this column. */
  boolean varies(Column column) {
    return model.risks().stream()
        .flatMap(List::stream)
        .anyMatch(process -> process.column() == column);
  }

  boolean labourVaries() {
    return economy().labourIsChosen() || varies(Column.LABOUR);
  }

  Economy economy() {
    return model.economy();
  }

  Technology technology() {
    return economy().technology();
  }

  boolean several() {
    return model.households() > 1;
  }

  /**
   * Whether there is one household, which chooses its labour and so stays near its steady state.
   */
  boolean representative() {
    return !several() && economy().labourIsChosen();
  }

  boolean hasDebt() {
    return economy().government().borrows()
        && (varies(Feature.DEBT, true) || economy().government().rates().debt() != 0);
  }

  /** Whether there is one household, whose capital less the public debt is the firm's. */
  boolean owesAllTheDebt() {
    return !several()
        && model.types().get(0).capitalProductivity() == 1
        && !varies(Feature.CAPITAL_PRODUCTIVITY, true);
  }

  /**
   * Scales an input about the debt. Once a lone household counts the debt as its own, a debt that
   * moves no tax on work leaves it little to learn. Such an input then starts faint, so that it
   * adds little noise.
   */
  Scaling faintIfNeutral(Scaling usual) {
    return owesAllTheDebt() && model.debtIsNeutral()
        ? Scaling.linear(usual.centre(), 100 * usual.spread())
        : usual;
  }
}
