package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Stage;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.model.Event;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.numeric.Draws;
import java.util.stream.IntStream;

/**
 * All that is needed to run a {@link Stage}: its blocks of households, and the shocks and events
 * that befall them.
 *
 * @param balanced whether households have shocks of their own, and the draws of those are balanced
 */
public record EconomyPlan(
    Stage stage, BlockLayout layout, EconomySchedule schedule, Regimes regimes, boolean balanced) {

  /** This plan as the runtime takes it. */
  public Plan plan() {
    BuiltInEconomy model = new BuiltInEconomy(stage);
    return new Plan(
        model,
        model.schema(),
        layout,
        new EconomyMarket(stage, schedule, regimes),
        schedule,
        balanced);
  }

  /** The scenario's simulation. With events, a second economy has the same shocks without them. */
  public static EconomyPlan simulation(Settings settings) {
    EconomyPlan alone = alone(settings, settings.model());
    return alone.on(
        alone.schedule,
        settings.model().events().stream().mapToLong(Event::announced).min().orElse(Stage.NEVER));
  }

  /** The simulation of a variant of the scenario's model, without a second economy. */
  public static EconomyPlan alone(Settings settings, Model model) {
    return single(
            settings, model, Layouts.whole(model, settings.surveys()), Draws.Purpose.SIMULATION)
        .drawnAsIn(settings);
  }

  private static EconomyPlan single(
      Settings settings, Model model, BlockLayout layout, Draws.Purpose purpose) {
    Stage stage =
        new Stage(
            model, settings.engine(), 1, 0, settings.steady().consumption(), Stage.NEVER, null);
    return new EconomyPlan(
        stage, layout, new EconomySchedule.History(model, purpose), new Regimes(model), false);
  }

  public static EconomyPlan training(Settings settings, Settings.Training training) {
    return training.quadrature() == null
        ? sendingTransitions(settings, training)
        : sendingSituations(settings, training, training.quadrature());
  }

  private static EconomyPlan sendingSituations(
      Settings settings, Settings.Training training, Quadrature quadrature) {
    Model full = settings.model();
    Model model =
        Layouts.forQuadrature(full, training.households(), training.evenShare(), quadrature);
    AnchoredEpisodes schedule = new AnchoredEpisodes(model, training);
    // Each learning type gets its part of the situations, which may be more than its numbers.
    int[] present =
        IntStream.of(model.learners())
            .filter(type -> model.types().get(type).members() > 0)
            .toArray();
    double learners =
        IntStream.of(present).mapToDouble(type -> full.types().get(type).members()).sum();
    double[] chances = new double[model.types().size()];
    for (int type : present) {
      double part =
          (1 - training.evenShare()) * full.types().get(type).members() / learners
              + training.evenShare() / present.length;
      chances[type] =
          part
              * training.hyperparameters().sampleSize()
              / training.economies()
              / model.types().get(type).members();
    }
    return new EconomyPlan(
        new Stage(
            model,
            settings.engine(),
            training.economies(),
            0,
            settings.steady().consumption(),
            Stage.NEVER,
            new Stage.SituationSampling(quadrature, chances, schedule.teachesOnlyWhenFar())),
        Layouts.training(model, full, settings.surveys(), training.economies(), true),
        schedule,
        new Regimes(full),
        false);
  }

  private static EconomyPlan sendingTransitions(Settings settings, Settings.Training training) {
    Model model = Layouts.scaledDown(settings.model(), training.households(), training.evenShare());
    BlockLayout layout =
        Layouts.training(model, settings.model(), settings.surveys(), training.economies(), false);
    int learners =
        IntStream.of(model.learners()).map(type -> model.types().get(type).members()).sum();
    Hyperparameters hyperparameters = training.hyperparameters();
    SteadyState steady = settings.steady();
    Preferences preferences = settings.meanPreferences();
    boolean raw = training.task().profile() == Task.Profile.PAPER;
    double consumption = steady.consumption();
    Stage.Recording recording =
        new Stage.Recording(
            training.layout(),
            Census.stride((long) learners * training.economies(), training.task().rowsPerStep()),
            hyperparameters.sampleHold(),
            raw
                ? null
                : new Stage.RewardCentre(consumption, preferences.leisureUtility(steady.labour())));
    double steadyCapital = steady.capital() * steady.labour() / steady.prices().labour();
    return new EconomyPlan(
        new Stage(
            model,
            settings.engine(),
            training.economies(),
            steadyCapital,
            consumption,
            Stage.NEVER,
            recording),
        layout,
        new Episodes(model, training),
        new Regimes(settings.model()),
        false);
  }

  /** A small economy of a model's make-up, for a probe. Its households draw independently. */
  public static EconomyPlan probe(Settings settings, Model full, int mostHouseholds) {
    Model model = Layouts.scaledDown(full, Math.min(mostHouseholds, full.households()), 0);
    return single(
        settings, model, Layouts.probe(model, full, settings.surveys()), Draws.Purpose.EVALUATION);
  }

  /** This plan with its households' draws made as in a scenario's simulation. */
  public EconomyPlan drawnAsIn(Settings settings) {
    return settings.simulation().draws() == Settings.Sampling.BALANCED ? withBalancedDraws() : this;
  }

  public EconomyPlan withBalancedDraws() {
    return new EconomyPlan(stage, layout, schedule, regimes, stage.model().hasOwnShocks());
  }

  /**
   * This plan on other shocks. Unless the first event is {@link Stage#NEVER}, it has a second
   * economy, from which the events' effects are measured.
   */
  public EconomyPlan on(EconomySchedule shocks, long firstEvent) {
    return with(stage.model(), firstEvent == Stage.NEVER ? 1 : 2, firstEvent, shocks);
  }

  /** This plan on other shocks, in so many economies side by side. */
  public EconomyPlan alongside(int economies, EconomySchedule shocks) {
    return with(stage.model(), economies, Stage.NEVER, shocks);
  }

  /** This plan with the links that another seed gives. Links from a file stay as they are. */
  public EconomyPlan linkedBy(long seed) {
    return with(stage.model().withSeed(seed), stage.economies(), stage.firstEvent(), schedule);
  }

  private EconomyPlan with(Model model, int economies, long firstEvent, EconomySchedule shocks) {
    Stage other =
        new Stage(model, stage.engine(), economies, 0, stage.steadyConsumption(), firstEvent, null);
    return new EconomyPlan(other, layout, shocks, regimes, balanced);
  }
}
