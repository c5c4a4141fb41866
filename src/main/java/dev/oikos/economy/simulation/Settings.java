package dev.oikos.economy.simulation;

import dev.oikos.economy.Model;
import dev.oikos.economy.Preferences;
import dev.oikos.economy.Quadrature;
import dev.oikos.economy.SteadyState;
import dev.oikos.economy.Survey;
import dev.oikos.learning.algorithms.ExperienceLayout;
import dev.oikos.learning.algorithms.Hyperparameters;
import dev.oikos.learning.algorithms.Task;
import dev.oikos.learning.neural.Engine;
import dev.oikos.learning.policy.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a run is to do, checked and with every default filled in.
 *
 * @param name the preset or file that it came from
 * @param surveys for a population from a file, each type's rows; otherwise empty
 * @param ids each household's id, if that file gives them; otherwise empty
 * @param training absent if nobody learns, or if a policy is given
 * @param policy the policy that is given
 * @param notes what the user should know of how it was read
 */
public record Settings(
    String name,
    Model model,
    Engine engine,
    Preferences meanPreferences,
    SteadyState steady,
    List<Survey> surveys,
    List<String> ids,
    @Nullable Training training,
    @Nullable Policy policy,
    Simulation simulation,
    List<String> notes) {
  /**
   * How long to simulate.
   *
   * @param interval the periods between measurements of the distribution
   * @param hpSmoothing λ of the filter for the moments
   * @param impulseSize the shock of the impulse response, in standard deviations
   * @param draws how households' own shocks are drawn
   * @param panel how many households to follow through every period; 0 for none
   */
  public record Simulation(
      long periods,
      long burnIn,
      int interval,
      double hpSmoothing,
      double impulseSize,
      Sampling draws,
      int panel) {}

  /** How households' own shocks are drawn. Each household has the same chances either way. */
  public enum Sampling {
    /** The numbers that move between states are as near to exact as whole households allow. */
    BALANCED,
    /** No household's draw depends on another's. */
    INDEPENDENT
  }

  /**
   * How to train.
   *
   * @param households how many there are in each training economy
   * @param evenShare the share of them that is divided evenly between the learning types
   * @param quadrature null unless the learner draws its own states
   * @param usualSteps how many steps it would have by default
   * @param retuned whether its network, episodes or hyperparameters are other than the defaults
   * @param calibration the numbers that the policy's optimality depends on, beyond what it observes
   */
  public record Training(
      String algorithm,
      Task task,
      Hyperparameters hyperparameters,
      int episodeLength,
      int economies,
      int households,
      double evenShare,
      @Nullable Quadrature quadrature,
      long usualSteps,
      boolean retuned,
      List<Policy.Setting> calibration) {
    public ExperienceLayout layout() {
      return hyperparameters.layout(task);
    }

    Training on(Engine engine) {
      return new Training(
          algorithm,
          task.on(engine),
          hyperparameters,
          episodeLength,
          economies,
          households,
          evenShare,
          quadrature,
          usualSteps,
          retuned,
          calibration);
    }
  }

  /** These settings on another engine, with a note that says why. */
  public Settings on(Engine other, String why) {
    return new Settings(
        name,
        model,
        other,
        meanPreferences,
        steady,
        surveys,
        ids,
        training == null ? null : training.on(other),
        policy,
        simulation,
        Stream.concat(notes.stream(), Stream.of(why)).toList());
  }
}
