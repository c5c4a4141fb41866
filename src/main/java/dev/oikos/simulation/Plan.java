package dev.oikos.simulation;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Event;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.learning.Method;
import dev.oikos.learning.Task;
import dev.oikos.numeric.Draws;
import dev.oikos.scenario.Regimes;
import dev.oikos.scenario.Settings;
import dev.oikos.scenario.World;

/** A stage with its blocks and its schedule. */
public record Plan(Stage stage, Layout layout, Schedule schedule, Regimes regimes) {

  /** The scenario's simulation. With events, a second economy has the same shocks without them. */
  public static Plan simulation(Settings settings) {
    World world = settings.world();
    long firstEvent = world.events().stream().mapToLong(Event::period).min().orElse(Stage.NEVER);
    return new Plan(
        new Stage(world, world.events().isEmpty() ? 1 : 2, 0, firstEvent, null),
        Layout.whole(world, settings.surveys()),
        new Schedule.History(world, Draws.Purpose.SIMULATION),
        new Regimes(world));
  }

  public static Plan training(Settings settings, Settings.Training training) {
    World world = Layout.scaledDown(settings.world(), training.households());
    Layout layout =
        Layout.training(world, settings.world(), settings.surveys(), training.economies());
    Method method = training.method();
    SteadyState steady = settings.steady();
    Preferences preferences = settings.meanPreferences();
    boolean raw = training.task().profile() == Task.Profile.PAPER;
    double consumption = steady.consumption();
    Stage.Recording recording =
        new Stage.Recording(
            training.task().layout(method instanceof Method.Euler),
            Exchange.stride(layout.learningRows(), training.task().rowsPerStep()),
            method.sampleHold(),
            raw ? 0 : preferences.utility(consumption, steady.labour()),
            raw ? 1 : 1 / (consumption * preferences.marginalUtility(consumption)));
    double steadyCapital = steady.capital() * steady.labour() / steady.prices().labour();
    return new Plan(
        new Stage(world, training.economies(), steadyCapital, Stage.NEVER, recording),
        layout,
        new Episodes(world, training),
        new Regimes(settings.world()));
  }

  /** A small economy of the scenario's make-up and without its events, for a probe. */
  public static Plan probe(Settings settings, Economy economy, int mostHouseholds) {
    World full = settings.world().calm(economy);
    World world = Layout.scaledDown(full, Math.min(mostHouseholds, full.households()));
    return new Plan(
        new Stage(world, 1, 0, 0, null),
        Layout.whole(world, settings.surveys()),
        new Schedule.History(world, Draws.Purpose.EVALUATION),
        new Regimes(world));
  }

  /** About how many bytes a block takes, with its actor. */
  public long bytes(BlockSpec block) {
    Stage.Recording recording = stage.recording();
    long row =
        16
            + 8L * stage.world().recipe(block.type()).memory()
            + (recording == null ? 0 : 4L * recording.layout().width());
    return 2000 + (long) block.members() * (stage.economies() * row + (layout.surveyed() ? 24 : 0));
  }
}
