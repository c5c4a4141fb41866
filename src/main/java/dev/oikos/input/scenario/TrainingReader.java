package dev.oikos.input.scenario;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Model;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.Survey;
import dev.oikos.economy.learning.EulerSettings;
import dev.oikos.economy.learning.Feature;
import dev.oikos.economy.learning.HouseholdPolicy;
import dev.oikos.economy.learning.InputDefaults;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.neural.Shape;
import dev.oikos.learning.policy.Input;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Bounds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code training} section. */
final class TrainingReader {
  private static final String START = "start-from";
  private static final int MOST_ROWS = 1 << 24;

  final Engine engine;
  final @Nullable Policy policy;

  /** Null if a policy is given, or nobody learns. */
  final Settings.@Nullable Training training;

  private final Section section;
  private final Model model;
  private final String algorithm;
  private final Task.Profile profile;

  /** The policy to start from, which decides the network's first inputs and its hidden layers. */
  private final @Nullable Policy start;

  private final InputDefaults observations;

  /** The points from which the learner draws states, or null if it learns from those it visits. */
  private final @Nullable Quadrature quadrature;

  TrainingReader(Section section, Model model, PopulationReader population) {
    this.section = section;
    this.model = model;
    algorithm = section.choice("algorithm", "euler", TrainingDefaults.ALGORITHMS);
    boolean euler = algorithm.equals("euler");
    profile = section.choice("profile", Task.Profile.TUNED);
    if (euler && profile == Task.Profile.PAPER) {
      throw section.problem(
          "profile",
          "cannot be paper for euler, which is not in the paper. Set training.algorithm");
    }
    engine = section.choice("engine", Engine.SIMD);
    List<Survey> surveys = List.copyOf(population.surveys);
    InputDefaults visited = new InputDefaults(model, surveys, population.steady);
    boolean draws = euler && drawsStates() && model.learners().length > 0;
    double capital = population.steady.capital();
    quadrature = draws ? Quadrature.of(model, surveys, capital, visited.richest()) : null;
    observations = quadrature == null ? visited : visited.drawing(quadrature);
    policy = readPolicy("policy");
    start = readPolicy(START);
    // The saved policy's variables come first, and then any others that the scenario calls for.
    List<Feature> first = start == null ? List.of() : Feature.of(start.inputs());
    List<Feature> given =
        policy == null
            ? Stream.concat(first.stream(), observations.usual().stream()).distinct().toList()
            : Feature.of(policy.inputs());
    List<Feature> seen = seen(given);
    if (policy != null) {
      if (!Set.copyOf(seen).equals(Set.copyOf(given))) {
        throw section.problem("observations", "are not the policy's: " + names(given));
      }
      PolicyFit.check(policy, model, observations, section);
    }
    TrainingDefaults defaults =
        draws
            ? TrainingDefaults.drawn(model, seen.size())
            : profile == Task.Profile.PAPER
                ? TrainingDefaults.paper(algorithm, model)
                : TrainingDefaults.tuned(algorithm, model, !surveys.isEmpty());
    training = training(defaults, seen);
  }

  private Settings.@Nullable Training training(TrainingDefaults defaults, List<Feature> seen) {
    boolean paper = profile == Task.Profile.PAPER;
    long steps = section.count("steps", defaults.steps(), 1, 1_000_000_000);
    int episode = section.size("episode-length", defaults.episodeLength(), 2, 1_000_000);
    int households = section.size("households", defaults.households(), 1, 1_000_000);
    int size = quadrature == null ? households : defaults.households();
    int economies = section.size("economies", Math.max(1, defaults.rows() / size), 1, 4096);
    // Households that see each other must meet the types in their true shares, as the paper's do.
    boolean trueShares = model.seesNeighbours() || paper;
    double evenShare = section.number("even-share", trueShares ? 0 : 0.5, Bounds.closed(0, 1));
    List<Integer> hidden =
        section.sizes("hidden", start == null ? defaults.hidden() : hidden(start), 8, 2048);
    Hyperparameters learner = learner(section, defaults);
    section.finish();
    if ((long) households * economies > MOST_ROWS) {
      throw section.problem("households", "times training.economies must be at most " + MOST_ROWS);
    }
    boolean imagines =
        quadrature != null
            || (learner instanceof EulerSettings.Visited euler && euler.outcomes() > 0);
    if (seen.contains(Feature.PUBLIC_DEBT) && (model.households() > 1 || imagines)) {
      throw section.problem(
          "observations",
          "include public_debt, which serves only a lone household that learns in the states that it visits. Observe debt_ratio instead");
    }
    if (policy != null || model.learners().length == 0) {
      return null;
    }
    List<Input> inputs =
        seen.stream().map(one -> paper ? Input.raw(one.name()) : observations.scaled(one)).toList();
    // The off-policy learners' actions are bounded, so they need a floor even where there is none.
    boolean bounded = learner instanceof Hyperparameters.OffPolicy;
    Budget budget = bounded ? model.searchedBudget() : model.economy().budget();
    // A type too rare to get one of the training households is given an extra one. That at most
    // doubles their number.
    int mostRows = (households + Math.min(households, model.types().size())) * economies;
    Task task =
        new Task(
            model.seed(),
            engine,
            profile,
            start == null ? inputs : inputs(start, inputs),
            HouseholdPolicy.choices(budget, model.economy().actions()),
            hidden,
            steps,
            economies,
            Math.min(learner.sampleSize(), mostRows),
            start == null ? null : start.model());
    if (start != null) {
      checkForm(start, task, learner);
    }
    boolean kept =
        learner.equals(learner(SectionContext.blank(), defaults))
            && episode == defaults.episodeLength()
            && (start != null || hidden.equals(defaults.hidden()));
    return new Settings.Training(
        algorithm,
        task,
        learner,
        episode,
        economies,
        households,
        evenShare,
        quadrature,
        defaults.steps(),
        !kept,
        PolicyFit.calibration(model));
  }

  private Hyperparameters learner(Section keys, TrainingDefaults defaults) {
    HyperparametersReader reader =
        new HyperparametersReader(keys, profile == Task.Profile.PAPER, defaults.batch());
    return switch (algorithm) {
      case "euler" ->
          reader.euler(model, quadrature == null ? null : observations.capitalScaling());
      case "ppo" -> reader.ppo();
      default -> reader.offPolicy(algorithm);
    };
  }

  /**
   * A lone household's capital is the economy's, so it cannot be drawn apart from the prices.
   * Learners without risks of their own never stray from a few paths, and are more accurate if they
   * learn only along those.
   */
  private boolean drawsStates() {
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

  private @Nullable Policy readPolicy(String key) {
    if (!section.has(key)) {
      return null;
    }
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

  private List<Feature> seen(List<Feature> usual) {
    List<String> names = section.choices("observations", names(usual), Feature.names());
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw section.problem("observations", "must name at least one variable, and none twice");
    }
    return names.stream().map(name -> Feature.named(name).orElseThrow()).toList();
  }

  static List<String> names(List<Feature> variables) {
    return variables.stream().map(Feature::name).toList();
  }

  /**
   * The new network's inputs. Those of the saved policy keep their scaling, so that the network at
   * first acts as that policy did.
   */
  private List<Input> inputs(Policy saved, List<Input> fresh) {
    List<Feature> kept = Feature.of(saved.inputs());
    if (!Feature.of(fresh).containsAll(kept)) {
      throw section.problem(
          "observations", "must include those of " + section.name(START) + ": " + names(kept));
    }
    List<String> names = saved.inputs().stream().map(Input::name).toList();
    Stream<Input> added = fresh.stream().filter(input -> !names.contains(input.name()));
    return Stream.concat(saved.inputs().stream(), added).toList();
  }

  /**
   * The widths of a saved policy's hidden layers, which are those before the first layer that has
   * one output for each action.
   */
  private static List<Integer> hidden(Policy saved) {
    List<Integer> widths =
        saved.model().shape().layers().stream().map(Shape.Layer::outputs).toList();
    return List.copyOf(widths.subList(0, Math.max(1, widths.indexOf(saved.actions()))));
  }

  /** Refuses a saved policy whose weights do not fit this learner's network. */
  private void checkForm(Policy saved, Task task, Hyperparameters learner) {
    Shape shape =
        Shape.of(saved.inputs().size(), task.hidden(), learner.activation(task), task.actions());
    if (!learner.map(task).made(saved.model(), shape)) {
      throw section.problem(START, "names a policy of another form. " + difference(saved, task));
    }
  }

  private static String difference(Policy saved, Task task) {
    if (saved.actions() != task.actions()) {
      return (saved.actions() > 1
              ? "It chooses labour, and households here do not"
              : "It does not choose labour, and households here do")
          + ". Name a run with this economy's kind of labour";
    }
    return hidden(saved).equals(task.hidden())
        ? "Name one that was trained with this training.algorithm and training.profile, and whose economy has a borrowing limit if and only if this one has"
        : "Its hidden layers are " + hidden(saved) + ". Leave training.hidden unset";
  }
}
