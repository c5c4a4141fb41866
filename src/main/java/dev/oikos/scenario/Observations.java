package dev.oikos.scenario;

import dev.oikos.economy.Event;
import dev.oikos.economy.Labour;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Technology;
import dev.oikos.economy.Variable;
import dev.oikos.network.Input;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What learning households observe by default, and how it is scaled for a network. */
final class Observations {
  /** What differs between households only by their type or row. */
  static final List<Variable> TRAITS =
      List.of(
          Variable.CAPITAL_PRODUCTIVITY,
          Variable.LABOUR_PRODUCTIVITY,
          Variable.DISCOUNT,
          Variable.LEISURE_WEIGHT,
          Variable.RISK_AVERSION);

  private final World world;
  private final List<Survey> surveys;
  private final SteadyState steady;
  private final Regimes regimes;

  Observations(World world, List<Survey> surveys, SteadyState steady) {
    this.world = world;
    this.surveys = surveys;
    this.steady = steady;
    regimes = new Regimes(world);
  }

  List<Variable> usual() {
    Set<Variable> seen = EnumSet.of(Variable.CAPITAL, Variable.LABOUR, Variable.TECHNOLOGY);
    if (world.households() > 1) {
      seen.add(Variable.AGGREGATE_CAPITAL);
      // L also tells good times from bad where A does not.
      boolean flat = world.economy().technology().spread() == 0;
      if (world.economy().labourIsChosen() || flat) {
        seen.add(Variable.AGGREGATE_LABOUR);
      }
    }
    Stream.concat(TRAITS.stream(), Variable.SHIFTS.stream())
        .filter(trait -> varies(trait, true))
        .forEach(seen::add);
    return List.copyOf(seen);
  }

  /** Whether a trait differs between learning households, or through events over time. */
  boolean varies(Variable trait, boolean withEvents) {
    DoubleSummaryStatistics range = range(trait, withEvents);
    return range.getMax() > range.getMin();
  }

  private DoubleSummaryStatistics range(Variable trait, boolean withEvents) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    long[] changes = withEvents ? world.regimeChanges() : new long[0];
    for (int type : world.learners()) {
      DoubleSummaryStatistics own = values(trait, type).summaryStatistics();
      range.combine(own);
      for (long period : changes) {
        double factor = eventFactor(trait, type, period);
        range.accept(own.getMin() * factor);
        range.accept(own.getMax() * factor);
      }
    }
    return range;
  }

  private double eventFactor(Variable trait, int type, long period) {
    return switch (trait) {
      case CAPITAL_PRODUCTIVITY ->
          Event.factor(world.events(), Event.Target.CAPITAL_PRODUCTIVITY, type, period);
      case LABOUR_PRODUCTIVITY ->
          Event.factor(world.events(), Event.Target.LABOUR_PRODUCTIVITY, type, period);
      case TECHNOLOGY_SHIFT, LABOUR_SHIFT, CAPITAL_SHIFT -> regimes.at(period).of(trait);
      default -> 1;
    };
  }

  private DoubleStream values(Variable trait, int type) {
    TypeSpec spec = world.types().get(type);
    return switch (trait) {
      case CAPITAL_PRODUCTIVITY ->
          column(type, Survey::capitalProductivity, spec.capitalProductivity());
      case LABOUR_PRODUCTIVITY ->
          column(type, Survey::labourProductivity, spec.labourProductivity());
      case DISCOUNT -> DoubleStream.of(spec.preferences().discount());
      case LEISURE_WEIGHT -> DoubleStream.of(spec.preferences().leisureWeight());
      case RISK_AVERSION -> DoubleStream.of(spec.preferences().riskAversion());
      default -> DoubleStream.of(1);
    };
  }

  private DoubleStream column(int type, Function<Survey, double[]> column, double otherwise) {
    double[] values = surveys.isEmpty() ? new double[0] : column.apply(surveys.get(type));
    return values.length == 0 ? DoubleStream.of(otherwise) : Arrays.stream(values);
  }

  /** Relative to the steady state, with a spread of about one. */
  Input scaled(Variable variable) {
    boolean alone = world.households() == 1 && world.economy().labourIsChosen();
    Technology technology = world.economy().technology();
    return switch (variable) {
      case CAPITAL ->
          surveys.isEmpty()
              ? logarithmic(variable, steady.capital(), 0.01, alone ? 0.3 : 0.8)
              : logarithmic(variable, steady.capital(), 0.001, 2);
      case LABOUR ->
          world.economy().labour() instanceof Labour.Employment jobs
              ? Input.linear(variable, jobs.hours(), jobs.hours())
              : Input.linear(variable, steady.labour(), steady.labour() * (alone ? 0.3 : 1));
      case AGGREGATE_CAPITAL -> logarithmic(variable, steady.prices().capital(), 0.01, 0.3);
      case AGGREGATE_LABOUR -> logarithmic(variable, steady.prices().labour(), 0.01, 0.3);
      case TECHNOLOGY ->
          logarithmic(
              variable,
              technology.restingLevel(),
              0,
              Math.max(
                  technology instanceof Technology.Ar1 ? 0.05 : 0.01, 2 * technology.spread()));
      default -> trait(variable);
    };
  }

  private Input trait(Variable trait) {
    DoubleSummaryStatistics range = range(trait, true);
    double middle = (range.getMin() + range.getMax()) / 2;
    if (trait == Variable.LABOUR_PRODUCTIVITY && range.getMax() > 4 * range.getMin()) {
      return logarithmic(trait, steady.prices().labour() / steady.labour(), 0.003, 2);
    }
    return Input.linear(trait, middle, varies(trait, true) ? range.getMax() - middle : 1);
  }

  private static Input logarithmic(Variable variable, double centre, double offset, double spread) {
    return new Input(variable, true, offset * centre, centre, spread);
  }
}
