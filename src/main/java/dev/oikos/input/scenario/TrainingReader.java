package dev.oikos.input.scenario;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.learning.InputDefaults;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Bounds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code training} section. */
final class TrainingReader {
  private static final int MOST_TRAINING_ROWS = 1 << 24;

  /**
   * What the section says.
   *
   * @param training null if a policy is given, or nobody learns
   */
  record Learning(Engine engine, Settings.@Nullable Training training, @Nullable Policy policy) {}

  private TrainingReader() {}

  static Learning read(Section section, Model model, PopulationReader population) {
    String algorithm = section.choice("algorithm", "euler", TrainingDefaults.ALGORITHMS);
    Task.Profile profile = profile(section, algorithm);

    Engine engine = section.choice("engine", Engine.SIMD);
    InputDefaults observations =
        new InputDefaults(model, population.surveys(), population.steady());
    Quadrature quadrature =
        algorithm.equals("euler") ? quadrature(section, model, population, observations) : null;
    if (quadrature != null) {
      observations = observations.drawing(quadrature);
    }
    Policy policy = section.has("policy") ? readPolicy(section, "policy") : null;
    StartingPolicy start = start(section);
    List<Feature> usual =
        start == null ? observations.usual() : start.variables(observations.usual());
    List<Feature> seen = seen(section, policy == null ? usual : Feature.of(policy.inputs()));
    if (policy != null) {
      checkSame(seen, policy, section);
      PolicyFit.check(policy, model, observations, section.has("observations"), section);
    }

    TrainingDefaults defaults =
        quadrature != null
            ? TrainingDefaults.drawn(model, observations.capitalScaling(), seen.size())
            : TrainingDefaults.of(algorithm, profile, model, !population.surveys().isEmpty());
    long steps = section.count("steps", defaults.steps(), 1, 1_000_000_000);
    int episode = section.size("episode-length", defaults.episodeLength(), 2, 1_000_000);
    int households = section.size("households", defaults.households(), 1, 1_000_000);
    int usualEconomies =
        defaults.economies(quadrature == null ? households : defaults.households());
    int economies = section.size("economies", usualEconomies, 1, 4096);
    double evenShare = evenShare(section, model, profile);
    List<Integer> hidden =
        section.sizes("hidden", start == null ? defaults.hidden() : start.hidden(), 8, 2048);
    Hyperparameters hyperparameters =
        HyperparametersReader.read(section, defaults.hyperparameters(), profile);
    section.finish();
    checkRows(section, households, economies);
    checkNetOfDebt(section, model, seen, hyperparameters);
    if (policy != null || model.learners().length == 0) {
      return new Learning(engine, null, policy);
    }
    List<Input> inputs = inputs(seen, profile, observations);
    Task task =
        new Task(
            model.seed(),
            engine,
            profile,
            start == null ? inputs : start.inputs(inputs),
            HouseholdPolicy.choices(budget(model, hyperparameters), model.economy().actions()),
            hidden,
            steps,
            economies,
            Math.min(hyperparameters.sampleSize(), mostRows(model, households, economies)),
            start == null ? null : start.saved().model());
    Optional.ofNullable(start).ifPresent(from -> from.check(task, hyperparameters));
    Settings.Training training =
        new Settings.Training(
            algorithm,
            task,
            hyperparameters,
            episode,
            economies,
            households,
            evenShare,
            quadrature,
            defaults.steps(),
            !defaults.areKept(hyperparameters, start == null ? hidden : defaults.hidden(), episode),
            PolicyFit.calibration(model));
    return new Learning(engine, training, null);
  }

  /**
   * The off-policy learners' actions are bounded, so they need a floor even where there is none.
   */
  private static Budget budget(Model model, Hyperparameters learner) {
    return learner instanceof Hyperparameters.OffPolicy
        ? model.searchedBudget()
        : model.economy().budget();
  }

  /** Households that see each other must meet the types in their true shares, as the paper's do. */
  private static double evenShare(Section section, Model model, Task.Profile profile) {
    boolean trueShares = model.seesNeighbours() || profile == Task.Profile.PAPER;
    return section.number("even-share", trueShares ? 0 : 0.5, Bounds.closed(0, 1));
  }

  /** The points from which the learner draws states, or null if it learns from those it visits. */
  private static @Nullable Quadrature quadrature(
      Section section, Model model, PopulationReader population, InputDefaults observations) {
    return drawsStates(section, model) && model.learners().length > 0
        ? Quadrature.of(
            model, population.surveys(), population.steady().capital(), observations.richest())
        : null;
  }

  private static List<Input> inputs(
      List<Feature> seen, Task.Profile profile, InputDefaults observations) {
    boolean raw = profile == Task.Profile.PAPER;
    return seen.stream()
        .map(each -> raw ? Input.raw(each.name()) : observations.scaled(each))
        .toList();
  }

  private static void checkRows(Section section, int households, int economies) {
    if ((long) households * economies > MOST_TRAINING_ROWS) {
      throw section.problem(
          "households", "times training.economies must be at most " + MOST_TRAINING_ROWS);
    }
  }

  /**
   * A type too rare to get one of the training households is given an extra one. That at most
   * doubles their number.
   */
  private static int mostRows(Model model, int households, int economies) {
    return (households + Math.min(households, model.types().size())) * economies;
  }

  /**
   * A lone household's capital is the economy's, so it cannot be drawn apart from the prices.
   * Learners without risks of their own never stray from a few paths, and are more accurate if they
   * learn only along those.
   */
  private static boolean drawsStates(Section section, Model model) {
    boolean riskless = IntStream.of(model.learners()).noneMatch(model::atRisk);
    String usual =
        model.households() == 1 || riskless || section.has("outcomes") ? "visited" : "drawn";
    boolean drawn = section.choice("states", usual, List.of("drawn", "visited")).equals("drawn");
    if (drawn && model.households() == 1) {
      throw section.problem(
          "states",
          "cannot be drawn for one household, whose capital is the economy's. Make it visited");
    }
    return drawn;
  }

  private static Task.Profile profile(Section section, String algorithm) {
    Task.Profile profile = section.choice("profile", Task.Profile.TUNED);
    if (algorithm.equals("euler") && profile == Task.Profile.PAPER) {
      throw section.problem(
          "profile",
          "cannot be paper for euler, which is not in the paper. Set training.algorithm");
    }
    return profile;
  }

  private static void checkSame(List<Feature> seen, Policy policy, Section section) {
    if (!Set.copyOf(seen).equals(Set.copyOf(Feature.of(policy.inputs())))) {
      throw section.problem(
          "observations", "are not the policy's: " + names(Feature.of(policy.inputs())));
    }
  }

  private static @Nullable StartingPolicy start(Section section) {
    return section.has(StartingPolicy.KEY)
        ? new StartingPolicy(section, readPolicy(section, StartingPolicy.KEY))
        : null;
  }

  private static Policy readPolicy(Section section, String key) {
    Path path = section.file(key);
    Path file = Files.isDirectory(path) ? path.resolve("policy.zip") : path;
    if (!Files.exists(file)) {
      String mend =
          RunFolder.hint(path).isEmpty() ? "" : ". Name the run in it, " + path.resolve("run");
      throw section.problem(key, "names " + path + ", which holds no policy.zip" + mend);
    }
    byte[] content = section.attach(key, file, PolicyFile.MOST_BYTES);
    return HouseholdPolicy.read(content, file.toString());
  }

  private static List<Feature> seen(Section section, List<Feature> usual) {
    List<String> names = section.choices("observations", names(usual), Feature.names());
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw section.problem("observations", "must name at least one variable, and none twice");
    }
    return names.stream().map(name -> Feature.named(name).orElseThrow()).toList();
  }

  static List<String> names(List<Feature> variables) {
    return variables.stream().map(Feature::name).toList();
  }

  private static void checkNetOfDebt(
      Section section, Model model, List<Feature> seen, Hyperparameters learner) {
    boolean imagines =
        learner instanceof EulerSettings.Drawn
            || (learner instanceof EulerSettings.Visited euler && euler.outcomes() > 0);
    if (seen.contains(Feature.PUBLIC_DEBT) && (model.households() > 1 || imagines)) {
      throw section.problem(
          "observations",
          "include public_debt, which serves only a lone household that learns in the states that it visits. Observe debt_ratio instead");
    }
  }
}
