package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.period.EconomySchedule;
import dev.oikos.economy.period.Stage;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.model.Event;
import dev.oikos.model.Market;
import dev.oikos.runtime.simulation.BlockLayout;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.numeric.Draws;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    Market market = new EconomyMarket(stage, schedule, regimes);
    return new Plan(model, model.schema(), layout, market, schedule, balanced);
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
    BlockLayout layout =
        BlockLayout.whole(
            TypeSpec.members(model.types()), SurveyDraw.of(model, settings.surveys(), 1, false));
    return single(settings, model, layout, Draws.Purpose.SIMULATION).drawnAsIn(settings);
  }

  private static EconomyPlan single(
      Settings settings, Model model, BlockLayout layout, Draws.Purpose purpose) {
    EconomySchedule history = new EconomySchedule.History(model, purpose);
    return new EconomyPlan(
        stage(settings, model, 1, null), layout, history, new Regimes(model), false);
  }

  private static Stage stage(
      Settings settings, Model model, int economies, Stage.@Nullable Teaching teaching) {
    SteadyState steady = settings.steady();
    double capital = steady.capital() * steady.labour() / steady.prices().labour();
    return new Stage(
        model,
        settings.engine(),
        economies,
        capital,
        steady.consumption(),
        Stage.NEVER,
        teaching,
        null);
  }

  public static EconomyPlan training(Settings settings, Settings.Training training) {
    Model full = settings.model();
    Quadrature quadrature = training.quadrature();
    Model model = Layouts.forTraining(full, training);
    EconomySchedule schedule;
    Stage.Teaching teaching;
    if (quadrature == null) {
      schedule = new Episodes(model, training);
      teaching = recording(settings, model, training);
    } else {
      AnchoredEpisodes anchored = new AnchoredEpisodes(model, training);
      schedule = anchored;
      teaching =
          new Stage.SituationSampling(
              quadrature, chances(model, full, training), anchored.teachesOnlyWhenFar());
    }
    Stage stage = stage(settings, model, training.economies(), teaching);
    BlockLayout layout = Layouts.training(model, settings, training);
    return new EconomyPlan(stage, layout, schedule, new Regimes(full), false);
  }

  /** Each learning type gets its part of the situations, which may be more than its numbers. */
  private static double[] chances(Model small, Model full, Settings.Training training) {
    int[] rows = TypeSpec.members(small.types());
    int[] members = TypeSpec.members(full.types());
    int[] present = IntStream.of(small.learners()).filter(type -> rows[type] > 0).toArray();
    double learners = IntStream.of(present).map(type -> members[type]).sum();
    double even = training.evenShare();
    int sampleSize = training.hyperparameters().sampleSize();
    double[] chances = new double[rows.length];
    for (int type : present) {
      double part = (1 - even) * members[type] / learners + even / present.length;
      chances[type] = part * sampleSize / training.economies() / rows[type];
    }
    return chances;
  }

  private static Stage.Recording recording(
      Settings settings, Model model, Settings.Training training) {
    long learners =
        IntStream.of(model.learners()).map(type -> model.types().get(type).members()).sum();
    SteadyState steady = settings.steady();
    double leisure = settings.meanPreferences().leisureUtility(steady.labour());
    boolean raw = training.task().profile() == Task.Profile.PAPER;
    return new Stage.Recording(
        training.layout(),
        Census.stride(learners * training.economies(), training.task().rowsPerStep()),
        training.hyperparameters().sampleHold(),
        raw ? null : new Stage.RewardCentre(steady.consumption(), leisure));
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

  /** This plan with a panel of so many households, or of none for 0. */
  public EconomyPlan following(int households) {
    return new EconomyPlan(stage.following(households), layout, schedule, regimes, balanced);
  }

  /** This plan with the links that another seed gives. Links from a file stay as they are. */
  public EconomyPlan linkedBy(long seed) {
    return with(stage.model().withSeed(seed), stage.economies(), stage.firstEvent(), schedule);
  }

  private EconomyPlan with(Model model, int economies, long firstEvent, EconomySchedule shocks) {
    Stage other =
        new Stage(
            model, stage.engine(), economies, 0, stage.steadyConsumption(), firstEvent, null, null);
    return new EconomyPlan(other, layout, shocks, regimes, balanced);
  }
}
