package dev.oikos.input.scenario;

import dev.oikos.economy.Economy;
import dev.oikos.economy.Model;
import dev.oikos.economy.NeighbourSpec;
import dev.oikos.economy.TypeSpec;
import dev.oikos.economy.experiment.EconomyExperiment;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Experiment;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.model.Panel;
import dev.oikos.util.io.Bounds;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Reads a whole scenario. */
public final class SettingsReader {
  private static final long USUAL_PERIODS = 5000;
  private static final long MOST_PERIODS = 1_000_000_000_000L;

  /** About the most rows that {@code types.csv} gets at the default interval. */
  private static final long TYPE_ROWS = 200_000;

  private SettingsReader() {}

  /**
   * Reads and checks a preset or file.
   *
   * @param changes each {@code KEY=VALUE}
   */
  public static ResolvedScenario read(String source, List<String> changes, Catalogue catalogue) {
    return read(source, changes, EarlierRuns.NONE, catalogue);
  }

  /** Reads one more run of a sweep or a calibration, which takes after those that it has begun. */
  public static ResolvedScenario read(
      String source, List<String> changes, EarlierRuns earlier, Catalogue catalogue) {
    return readWith(source, changes.stream().map(KeyOverride::set).toList(), earlier, catalogue);
  }

  /** Reads and checks a preset or file, with overrides that other options than --set may give. */
  public static ResolvedScenario readWith(
      String source, List<KeyOverride> overrides, EarlierRuns earlier, Catalogue catalogue) {
    Layers layers = new Layers(source, overrides, earlier.implied());
    Section root = layers.context.top(layers.given().root());

    // Each file has been upgraded by now, so an override of the format changes nothing.
    root.count("format", ScenarioFormat.CURRENT, 1, ScenarioFormat.CURRENT);
    if (root.has("model")) {
      Experiment written = new ModelReader(root, catalogue).experiment(name(source));
      return new ResolvedScenario(
          written, root.printed(), layers.given(), Set.of(), List.of(), List.of());
    }
    return ofEconomy(source, layers, root, earlier, catalogue);
  }

  private static ResolvedScenario ofEconomy(
      String source, Layers layers, Section root, EarlierRuns earlier, Catalogue catalogue) {
    checkKeys(root);
    long seed = root.count("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    // The economy is printed first, but needs to know of the life.
    root.section("economy");
    LifeReader lives = new LifeReader(root);
    Set<String> reformed = EventsReader.given(layers.given(), "set");
    boolean paper = layers.context.aside(layers.given()).section("training").is("profile", "paper");
    Function<Section, Economy> economies =
        top -> EconomyReader.economy(top, catalogue, lives, reformed, paper);
    Economy economy = economies.apply(root);
    TraitsReader traits = new TraitsReader(root, economy, lives, catalogue);

    Set<String> struck = EventsReader.given(layers.given(), "type");
    PopulationReader population = new PopulationReader(root, economy, traits, struck);
    NeighbourSpec neighbours = NeighboursReader.read(root, population, traits);
    Section training = root.section("training");
    Settings.Simulation simulation = simulation(root.section("simulation"), population.types);
    EventsReader schedule =
        new EventsReader(root, population.types, economy.government(), simulation.periods());

    Model model =
        new Model(
            seed,
            economy,
            List.copyOf(population.types),
            List.copyOf(traits.behaviours),
            traits.processes(),
            traits.groupLives(),
            schedule.events,
            neighbours);
    GovernmentReader.Blame blame = GovernmentReader.blame(root.section("government"));
    GovernmentReader.check(
        model, population, economy.government().rates(), population.steady, blame);
    EconomyReader.checkLimit(root.section("economy"), model, population, population.steady, -1);
    schedule.checkReforms(model, population);
    TrainingReader learning = new TrainingReader(training, model, population);
    ScenarioText printed = root.printed();
    UnusedParts unused =
        new UnusedParts(model, layers, printed, simulation.periods(), learning.training);
    Function<Section, TraitsReader> households =
        top -> new TraitsReader(top, economy, lives, catalogue);

    List<String> idle =
        new IdleKeys(layers, printed, unused, model.types(), economies, households).warnings();
    List<String> notes = root.context().warnings;
    notes.addAll(idle);
    noteIndependentDraws(earlier, model, layers, notes);
    printed.put("format", String.valueOf(layers.context.format));
    Settings settings =
        new Settings(
            name(source),
            model,
            learning.engine,
            population.steadyStates.household().tastes(),
            population.steady,
            List.copyOf(population.surveys),
            population.ids == null ? List.of() : List.copyOf(population.ids.households()),
            learning.training,
            learning.policy,
            simulation,
            List.copyOf(notes));
    Experiment experiment = new EconomyExperiment(settings);
    return new ResolvedScenario(
        experiment, printed, layers.given(), layers.implied(), layers.addedTypes, idle);
  }

  private static void checkKeys(Section root) {
    root.expect("seed", "economy", "preferences", "behaviour", "population", "training");
    root.expect("risk", "simulation", "events", "government", "neighbours", LifeReader.KEY);
    if (root.has("extends")) {
      throw root.problem("extends", "can be given only in a file");
    }
    root.finish();
  }

  private static void noteIndependentDraws(
      EarlierRuns earlier, Model model, Layers layers, List<String> notes) {
    if (earlier.implied().containsKey(ScenarioFormat.DRAWS)
        && model.hasOwnShocks()
        && layers.implied().contains(ScenarioFormat.DRAWS)) {
      notes.add(
          "This folder's earlier runs have %s = independent, and so will the rest. For balanced draws, name a new folder with --out."
              .formatted(ScenarioFormat.DRAWS));
    }
  }

  /** A scenario's name: the preset's, or the file's without its folder and ending. */
  public static String name(String source) {
    return String.valueOf(Path.of(source).getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
  }

  /** How many periods a {@code simulation} section asks for, which may be unlimited. */
  static long periods(Section section) {
    if (section.is("periods", "unlimited")) {
      section.text("periods");
      return Experiment.UNLIMITED;
    }
    return section.count("periods", USUAL_PERIODS, 1, MOST_PERIODS);
  }

  static long burnIn(Section section, long periods) {
    long burnIn = section.count("burn-in", finite(periods) / 5, 0, MOST_PERIODS);
    if (burnIn >= periods) {
      throw section.problem(
          "burn-in", "must be less than simulation.periods (" + periods + "), which includes it");
    }
    return burnIn;
  }

  /** The periods from which other defaults follow. */
  private static long finite(long periods) {
    return periods == Experiment.UNLIMITED ? USUAL_PERIODS : periods;
  }

  private static Settings.Simulation simulation(Section section, List<TypeSpec> types) {
    long periods = periods(section);
    long burnIn = burnIn(section, periods);
    long usual = finite(periods);
    long sparse = types.size() > 20 ? Math.min(usual / 20, usual * types.size() / TYPE_ROWS) : 0;
    int interval =
        section.size("interval", (int) Math.min(1_000_000, Math.max(10, sparse)), 1, 1_000_000);
    double smoothing = section.number("hp-smoothing", 1600, Bounds.closed(0.01, 1e9));
    double impulse = section.number("impulse-size", 1, Bounds.closed(-20, 20));
    if (Math.abs(impulse) < 0.01) {
      throw section.problem(
          "impulse-size", "must be at least 0.01 standard deviations, up or down");
    }
    Settings.Sampling draws = section.choice("draws", Settings.Sampling.BALANCED);
    int panel = section.has("panel") ? section.size("panel", 0, 0, Panel.LARGEST) : 0;
    section.finish();
    return new Settings.Simulation(periods, burnIn, interval, smoothing, impulse, draws, panel);
  }
}
