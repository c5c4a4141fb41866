package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Regimes;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.households.BlockMembers;
import dev.oikos.economy.period.BlockSpec;
import dev.oikos.economy.period.Schedule;
import dev.oikos.economy.period.Stage;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.model.Event;
import dev.oikos.util.numeric.Draws;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to run a {@link Stage}: its blocks of households, and the shocks and events
 * that befall them.
 *
 * @param balancer null if each household draws its own shocks independently
 */
public record Plan(
    Stage stage,
    BlockLayout layout,
    Schedule schedule,
    Regimes regimes,
    @Nullable Balancer balancer) {
  /** A plan with independent draws. */
  public Plan(Stage stage, BlockLayout layout, Schedule schedule, Regimes regimes) {
    this(stage, layout, schedule, regimes, null);
  }

  /** The scenario's simulation. With events, a second economy has the same shocks without them. */
  public static Plan simulation(Settings settings) {
    Model model = settings.model();
    long firstEvent = model.events().stream().mapToLong(Event::announced).min().orElse(Stage.NEVER);
    BlockLayout layout = BlockLayout.whole(model, settings.surveys());

    return new Plan(
        new Stage(
            model,
            settings.engine(),
            model.events().isEmpty() ? 1 : 2,
            0,
            settings.steady().consumption(),
            firstEvent,
            null),
        layout,
        new Schedule.History(model, Draws.Purpose.SIMULATION),
        new Regimes(model),
        balancer(settings, model, layout));
  }

  /** The simulation of a variant of the scenario's model, without a second economy. */
  public static Plan alone(Settings settings, Model model) {
    BlockLayout layout = BlockLayout.whole(model, settings.surveys());
    return new Plan(
        new Stage(
            model, settings.engine(), 1, 0, settings.steady().consumption(), Stage.NEVER, null),
        layout,
        new Schedule.History(model, Draws.Purpose.SIMULATION),
        new Regimes(model),
        balancer(settings, model, layout));
  }

  public static Plan training(Settings settings, Settings.Training training) {
    return training.quadrature() == null
        ? sendingTransitions(settings, training)
        : sendingSituations(settings, training, training.quadrature());
  }

  private static Plan sendingSituations(
      Settings settings, Settings.Training training, Quadrature quadrature) {
    Model full = settings.model();
    Model model =
        BlockLayout.forQuadrature(full, training.households(), training.evenShare(), quadrature);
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
    return new Plan(
        new Stage(
            model,
            settings.engine(),
            training.economies(),
            0,
            settings.steady().consumption(),
            Stage.NEVER,
            new Stage.SituationSampling(quadrature, chances, schedule.teachesOnlyWhenFar())),
        BlockLayout.inWholeTypes(model, full, settings.surveys(), training.economies()),
        schedule,
        new Regimes(full));
  }

  private static Plan sendingTransitions(Settings settings, Settings.Training training) {
    Model model =
        BlockLayout.scaledDown(settings.model(), training.households(), training.evenShare());
    BlockLayout layout =
        BlockLayout.training(model, settings.model(), settings.surveys(), training.economies());
    Hyperparameters hyperparameters = training.hyperparameters();
    SteadyState steady = settings.steady();
    Preferences preferences = settings.meanPreferences();
    boolean raw = training.task().profile() == Task.Profile.PAPER;
    double consumption = steady.consumption();
    Stage.Recording recording =
        new Stage.Recording(
            training.layout(),
            MarketClearing.stride(layout.learningRows(), training.task().rowsPerStep()),
            hyperparameters.sampleHold(),
            raw
                ? null
                : new Stage.RewardCentre(consumption, preferences.leisureUtility(steady.labour())));
    double steadyCapital = steady.capital() * steady.labour() / steady.prices().labour();
    return new Plan(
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
        new Regimes(settings.model()));
  }

  /** A small economy of a model's make-up, for a probe. */
  public static Plan probe(Settings settings, Model full, int mostHouseholds) {
    Model model = BlockLayout.scaledDown(full, Math.min(mostHouseholds, full.households()), 0);
    return new Plan(
        new Stage(
            model, settings.engine(), 1, 0, settings.steady().consumption(), Stage.NEVER, null),
        BlockLayout.probe(model, full, settings.surveys()),
        new Schedule.History(model, Draws.Purpose.EVALUATION),
        new Regimes(model));
  }

  /** The scenario's simulation with fewer households, who draw their shocks in the same way. */
  public static Plan miniature(Settings settings, int mostHouseholds) {
    Plan small = probe(settings, settings.model(), mostHouseholds);
    return new Plan(
        small.stage,
        small.layout,
        small.schedule,
        small.regimes,
        balancer(settings, small.stage.model(), small.layout));
  }

  /** A probe's economy, whose draws are balanced whatever the scenario's are. */
  public static Plan balanced(Settings settings, Model full, int mostHouseholds) {
    Plan small = probe(settings, full, mostHouseholds);
    return new Plan(
        small.stage,
        small.layout,
        small.schedule,
        small.regimes,
        full.hasOwnShocks() ? new Balancer(small.stage.model(), small.layout) : null);
  }

  private static @Nullable Balancer balancer(Settings settings, Model model, BlockLayout layout) {
    return settings.simulation().draws() == Settings.Sampling.BALANCED && model.hasOwnShocks()
        ? new Balancer(model, layout)
        : null;
  }

  /**
   * This plan on other shocks. Unless the first event is {@link Stage#NEVER}, it has a second
   * economy, from which the events' effects are measured.
   *
   * @param deal balanced flows are rounded as they are on streams that differ in these bits
   */
  public Plan on(Schedule shocks, long deal, long firstEvent) {
    return new Plan(
        stage(stage.model(), firstEvent == Stage.NEVER ? 1 : 2, firstEvent),
        layout,
        shocks,
        regimes,
        balancer == null ? null : balancer.dealtAfresh(deal));
  }

  /** This plan on other shocks, in so many economies side by side. */
  public Plan alongside(int economies, Schedule shocks) {
    return new Plan(
        stage(stage.model(), economies, Stage.NEVER), layout, shocks, regimes, balancer);
  }

  private Stage stage(Model model, int economies, long firstEvent) {
    return new Stage(
        model, stage.engine(), economies, 0, stage.steadyConsumption(), firstEvent, null);
  }

  /** This plan with the links that another seed gives. Links from a file stay as they are. */
  public Plan linkedBy(long seed) {
    return new Plan(
        stage(stage.model().withSeed(seed), stage.economies(), stage.firstEvent()),
        layout,
        schedule,
        regimes,
        balancer);
  }

  /** About how many bytes a block takes, with its actor. */
  public long bytes(BlockSpec block) {
    Stage.Recording recording = stage.recording();
    // Memory is one of the columns, and holds any number for each household.
    int numbers =
        BlockMembers.carried(stage.model(), block.type()).size()
            - 1
            + stage.model().behaviour(block.type()).memory();
    long row = 8L * numbers + (recording == null ? 0 : 4L * recording.layout().width());
    return 2000
        + (long)
            (block.members()
                * (stage.economies() * row
                    + (layout.surveyed() ? 24 : 0)
                    + bytesForNeighbours(block.type())));
  }

  /**
   * What a household adds to its node's {@link Neighbourhood}, without those on other nodes that it
   * sees.
   */
  private double bytesForNeighbours(int type) {
    Model model = stage.model();
    NeighbourSpec spec = model.neighbours();
    if (spec == null) {
      return 0;
    }
    double links =
        model.behaviour(type).sees().isEmpty() ? 0 : 1 + spec.listedForEach(layout.households());
    return 8.0 * stage.economies() * spec.width() + 4 * links;
  }
}
