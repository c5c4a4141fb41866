package dev.oikos.economy.learning;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Budget;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.Life;
import dev.oikos.economy.households.Batch;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Matrix;
import dev.oikos.learning.neural.Network;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.model.Kind.Choice;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A policy as the built-in economy reads it. Its inputs are {@link Feature}s, and its outputs,
 * clipped, are the consumption fraction and, if there is a second, next period's labour.
 */
public record HouseholdPolicy(Policy policy) {
  public static final String FLOOR = "economy.fraction-floor";
  public static final String BORROWING_LIMIT = "economy.borrowing-limit";

  // These three are recorded if all learners have the same.
  public static final String FIRST_AGE = "life.first-age";
  public static final String LAST_AGE = "life.last-age";
  public static final String RETIREMENT = "life.retirement";

  /** What a household can choose under a budget, of which a policy may have the first alone. */
  public static List<Choice> choices(Budget budget, int actions) {
    Budget.Limits hours = budget.labourLimits();
    return List.of(
            new Choice("consumption_fraction", budget.fractionFloor(), budget.mostFraction()),
            new Choice("next_labour", hours.least(), hours.most()))
        .subList(0, actions);
  }

  /** Reads one of our own policies, from a file that messages call by this name. */
  public static Policy read(byte[] bytes, String name) {
    try {
      return read(bytes, List.of());
    } catch (PolicyFile.Unusable e) {
      throw e.naming(name);
    }
  }

  /** Does {@link PolicyFile#read}, and refuses a policy that is not a household's. */
  public static Policy read(byte[] bytes, List<String> rawInputs) {
    Policy policy = PolicyFile.read(bytes, rawInputs);
    if (policy.actions() > 2) {
      throw new PolicyFile.Unusable(
          "its outputs must be the consumption fraction and at most labour");
    }
    for (Input input : policy.inputs()) {
      if (Feature.named(input.name()).isEmpty()) {
        throw new PolicyFile.Unusable(
            "households cannot observe its input " + TextFormat.quote(input.name()));
      }
    }
    return policy;
  }

  /** Its outputs, with their limits in the economy that it was trained for. */
  public List<Choice> choices() {
    return choices(budget(), policy.actions());
  }

  private Budget budget() {
    return Budget.of(
        0, policy.setting(FLOOR).orElse(Budget.USUAL.least()), policy.setting(BORROWING_LIMIT));
  }

  /** The ages of the life that it was trained for, without mortality and earnings. */
  private Optional<Life> life() {
    if (Stream.of(FIRST_AGE, LAST_AGE, RETIREMENT).anyMatch(key -> policy.setting(key).isEmpty())) {
      return Optional.empty();
    }
    int first = (int) policy.setting(FIRST_AGE).orElseThrow();
    double ages = policy.setting(LAST_AGE).orElseThrow() + 1 - first;
    double[] blank = new double[(int) Portable.clamp(ages, 1, Life.MOST_AGES)];
    int retirement = (int) policy.setting(RETIREMENT).orElseThrow();
    return Optional.of(new Life(first, retirement, 0, blank, blank));
  }

  /** A feature's value before any event and with the debt at rest, if that is known. */
  private OptionalDouble usual(Feature feature) {
    Feature.Source source = (feature == Feature.DEBT_RATIO ? Feature.DEBT : feature).source;
    if (source instanceof Feature.OfRates of
        && of.instrument().scope() != FiscalInstrument.Scope.ALWAYS) {
      return OptionalDouble.of(policy.setting(of.instrument().key()).orElse(0));
    }
    return source instanceof Feature.OfShifts
        ? OptionalDouble.of(1)
        : source instanceof Feature.OfNews ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  /** Whether a question may leave a feature out, since it has a usual value or follows from age. */
  public boolean knows(Feature feature) {
    return usual(feature).isPresent()
        || (feature.followsFromAge()
            && life().isPresent()
            && Feature.of(policy.inputs()).contains(Feature.AGE));
  }

  /** The values of a feature that it can be asked about. */
  public Policy.Range allowed(Feature feature) {
    double least =
        feature == Feature.CAPITAL ? budget().leastCapital() : feature.signed() ? -1000 : 0;
    return life()
        .filter(life -> feature == Feature.AGE)
        .map(life -> new Policy.Range(life.firstAge(), life.lastAge()))
        .orElse(new Policy.Range(least, 1e30));
  }

  /** The clipped actions, one array for each, given the values of the features that it needs. */
  public double[][] actions(Map<Feature, double[]> given, int rows) {
    Map<Feature, double[]> values = new HashMap<>(given);
    Feature.of(policy.inputs())
        .forEach(each -> values.computeIfAbsent(each, unused -> implied(each, given, rows)));
    Network network = Engine.SIMD.network(policy.model().shape());
    InputEncoder encoder = new InputEncoder(policy.inputs());
    List<Choice> choices = choices();
    double[][] actions = new double[choices.size()][rows];
    for (int from = 0; from < rows; from += Batch.ROWS) {
      int first = from;
      int count = Math.min(Batch.ROWS, rows - from);
      encoder.observe(
          (feature, spare) ->
              Arrays.copyOfRange(requireNonNull(values.get(feature)), first, first + count),
          network.inputs(count));
      Matrix outputs = network.forward(policy.model().weights());
      for (int action = 0; action < actions.length; action++) {
        Choice choice = choices.get(action);
        for (int row = 0; row < count; row++) {
          actions[action][from + row] =
              Portable.clamp(outputs.get(action, row), choice.least(), choice.most());
        }
      }
    }
    // In its last period a household has nothing to save for.
    double[] left = values.get(Feature.PERIODS_LEFT);
    if (left == null && given.containsKey(Feature.AGE) && knows(Feature.PERIODS_LEFT)) {
      left = implied(Feature.PERIODS_LEFT, given, rows);
    }
    for (int row = 0; left != null && row < rows; row++) {
      actions[0][row] = left[row] <= 1 ? 1 : actions[0][row];
    }
    return actions;
  }

  /** The values of a feature that a question leaves out. */
  private double[] implied(Feature feature, Map<Feature, double[]> given, int rows) {
    double[] ages = given.get(Feature.AGE);
    if (ages != null && feature.followsFromAge() && knows(feature)) {
      Life life = life().orElseThrow();
      return DoubleStream.of(ages).map(age -> feature.atAge(life, age)).toArray();
    }
    double[] values = new double[rows];
    Arrays.fill(values, usual(feature).orElse(1));
    return values;
  }
}
