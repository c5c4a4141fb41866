package dev.oikos.input.scenario;

import dev.oikos.economy.Column;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The default sizes of the training, for one algorithm and profile in one economy.
 *
 * @param rows about how many households to train at once, over all economies
 */
record TrainingDefaults(
    long steps, int episodeLength, int households, int rows, List<Integer> hidden, int batch) {
  static final List<String> ALGORITHMS = List.of("euler", "ppo", "sac", "td3", "ddpg");

  /**
   * The largest population in the paper. The paper profile trains a larger one on PAPER_USUAL
   * households.
   */
  private static final int PAPER_MOST = 529;

  private static final int PAPER_USUAL = 20;
  private static final List<Integer> EULER_HIDDEN = List.of(32, 32);
  private static final int MOST_OUTCOMES = 4;

  /**
   * The length of an episode if there is only one household. Its shocks move its capital too little
   * to show how it should act at other levels, so it is often restarted from a new one.
   */
  private static final int LONE_EPISODE = 20;

  /**
   * Those of {@code euler} where it draws its own states.
   *
   * @param inputs how many variables it observes. A function of more takes longer to learn
   */
  static TrainingDefaults drawn(Model model, int inputs) {
    if (model.hasLife()) {
      return drawnWithAges(model);
    }
    // The learner knows how technology moves only from the histories that it has seen.
    boolean shocks = model.economy().technology().spread() > 0;
    int economies = shocks ? 16 : model.events().isEmpty() ? 4 : 8;
    // What neighbours do to each other depends on their number, so those economies are larger.
    int households = Math.min(model.households(), model.seesNeighbours() ? 512 : 128);
    // An error dies away by about 1 − β in each round of the Euler equation, and shocks add new
    // ones.
    double lengthening = Math.max(1, (shocks ? 0.03 : 0.015) / (1 - horizonFactor(model)));
    double thousands =
        Portable.clamp(4 * (inputs - 3) + (model.events().isEmpty() ? 0 : 4), shocks ? 5 : 4, 16);
    long steps = 1000 * Math.round(Math.min(24, lengthening * thousands));
    int episode = (int) (10 * Math.rint(Portable.clamp(0.6 / (1 - horizonFactor(model)), 10, 60)));
    return new TrainingDefaults(
        steps, episode, households, households * economies, EULER_HIDDEN, 256);
  }

  /** A training economy has rows for every age, which makes it dear, so there are fewer of them. */
  private static TrainingDefaults drawnWithAges(Model model) {
    boolean moves = model.economy().technology().spread() > 0 || !model.events().isEmpty();
    int households = Math.min(model.households(), 1024);
    int ages = IntStream.of(model.learners()).map(model::ages).max().orElse(1);
    // There is a consumption function to learn for each age and own state.
    int functions = mostStates(model, model::ages);
    long steps = 1000 * Math.round(Portable.clamp(Math.sqrt(functions / 9.0), 8, 20));
    int episode = (int) Portable.clamp(2.0 * ages, 40, 600);
    return new TrainingDefaults(
        steps, episode, households, households * (moves ? 8 : 4), EULER_HIDDEN, 384);
  }

  /**
   * The learner averages over several outcomes of a household's own shock, at given prices. With
   * only one household, another outcome would also change the prices, so it does not.
   */
  static int outcomes(Model model) {
    int states = mostStates(model, type -> 1);
    return model.households() == 1 || states == 1 ? 0 : Math.min(MOST_OUTCOMES, states);
  }

  /** The most states of its own that a learner has, when each counts once for each of some ages. */
  private static int mostStates(Model model, IntUnaryOperator ages) {
    IntUnaryOperator states =
        type -> ages.applyAsInt(type) * new OwnStates(model.processes(type)).count();
    return IntStream.of(model.learners()).map(states).max().orElse(1);
  }

  private static double horizonFactor(Model model) {
    return Arrays.stream(model.learners()).mapToDouble(model::horizonFactor).max().orElse(0.95);
  }

  static TrainingDefaults paper(String algorithm, Model model) {
    int size = model.households();
    long steps = size == 1 ? 1_000_000 : 100_000;
    int households = size <= PAPER_MOST ? size : PAPER_USUAL;
    List<Integer> hidden =
        switch (algorithm) {
          case "ppo" -> List.of(64, 64);
          case "sac" -> List.of(256, 256);
          default -> List.of(400, 300);
        };
    return new TrainingDefaults(
        steps, 500, households, 1, hidden, algorithm.equals("ppo") ? 64 : 256);
  }

  static TrainingDefaults tuned(String algorithm, Model model, boolean surveyed) {
    // A patient household's mistakes take longer to show, so training is lengthened by this
    // factor, which is 1 at β = 0.95.
    double lengthening = Portable.clamp(Math.sqrt(0.05 / (1 - horizonFactor(model))), 1, 4);
    // Whether households differ in more than luck. An event that scales may make them differ,
    // while one that sets a rate treats them all alike.
    boolean scales = model.events().stream().anyMatch(event -> !event.sets());
    boolean unlike = model.types().size() > 1 || surveyed || scales;
    int households = Math.min(model.households(), 64);
    boolean alone = model.households() == 1;
    if (algorithm.equals("euler")) {
      return euler(model, lengthening, unlike, households);
    }
    int episode = alone ? LONE_EPISODE : (int) (100 * Math.rint(2 * lengthening));
    List<Integer> hidden = List.of(64, 64);
    if (algorithm.equals("ppo")) {
      long steps = 1000 * Math.round(20 * lengthening);
      return new TrainingDefaults(steps, episode, households, 1024, hidden, 512);
    }
    long steps = 1000 * Math.round(lengthening * (algorithm.equals("sac") && !alone ? 150 : 60));
    return new TrainingDefaults(steps, episode, households, 256, hidden, 256);
  }

  private static TrainingDefaults euler(
      Model model, double lengthening, boolean unlike, int households) {
    boolean varied = unlike || !model.events().isEmpty();
    boolean alone = households == 1;
    Stream<IndividualProcess> risks = model.risks().stream().flatMap(List::stream);
    boolean discountVaries = risks.anyMatch(process -> process.column() == Column.DISCOUNT);
    int batch = unlike || discountVaries ? 512 : 256;
    if (!alone && discountVaries) {
      // Households that stay patient for long grow rich enough to move a small economy's prices, so
      // the training economies are larger.
      long steps = 1000 * Math.round(lengthening * 10);
      int episode = (int) (100 * Math.rint(4 * lengthening));
      int larger = Math.min(model.households(), 512);
      return new TrainingDefaults(steps, episode, larger, 2048, EULER_HIDDEN, batch);
    }
    // An episode must last until households that differ have drifted apart in wealth, and until
    // wealth no longer depends on where it began. Both take longer if households are patient.
    double drifting = (varied ? 150 : 50) * Math.rint(2 * lengthening);
    double forgetting = 100 * Math.min(20, Math.rint(lengthening * lengthening * lengthening));
    int episode = alone ? LONE_EPISODE : (int) Math.max(drifting, forgetting);
    // There is a consumption function to learn for each state of a household's own shocks, so more
    // states get more steps.
    int thousands = alone || varied ? 20 : Math.min(10, 6 + mostStates(model, type -> 1));
    long steps = 1000 * Math.round(lengthening * thousands);
    return new TrainingDefaults(
        steps, episode, households, alone ? 256 : 1024, EULER_HIDDEN, batch);
  }
}
