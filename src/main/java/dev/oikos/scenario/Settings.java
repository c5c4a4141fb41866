package dev.oikos.scenario;

import dev.oikos.economy.Preferences;
import dev.oikos.economy.SteadyState;
import dev.oikos.learning.Method;
import dev.oikos.learning.Task;
import dev.oikos.network.Engine;
import dev.oikos.network.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, checked and with every default filled in.
 *
 * @param name the preset or file that it came from
 * @param surveys for a population from a file, each type's rows; otherwise empty
 * @param training absent if nobody learns, or if a policy is given
 * @param policy the policy that is given
 * @param notes what the user should know of how it was read
 */
public record Settings(
    String name,
    World world,
    Preferences meanPreferences,
    SteadyState steady,
    List<Survey> surveys,
    @Nullable Training training,
    @Nullable Policy policy,
    Simulation simulation,
    Printout printout,
    List<String> notes) {

  /** The version of the scenario format. */
  public static final int FORMAT = 1;

  /**
   * How long to simulate.
   *
   * @param interval the periods between measurements of the distribution
   */
  public record Simulation(long periods, long burnIn, int interval) {
    public static final long UNLIMITED = Long.MAX_VALUE;
  }

  /**
   * How to train.
   *
   * @param households how many there are in each training economy
   */
  public record Training(
      String algorithm,
      Task task,
      Method method,
      int episodeLength,
      int economies,
      int households) {}

  /** The numbers that a policy's optimality depends on, beyond what it observes. */
  public List<Policy.Setting> calibration() {
    return PolicyFit.calibration(world);
  }

  /** These settings on another engine, with a note that says why. */
  public Settings on(Engine engine, String why) {
    Training moved = null;
    if (training != null) {
      Task t = training.task;
      Task task =
          new Task(
              t.seed(),
              engine,
              t.profile(),
              t.inputs(),
              t.actions(),
              t.hidden(),
              t.steps(),
              t.rowsPerStep());
      moved =
          new Training(
              training.algorithm,
              task,
              training.method,
              training.episodeLength,
              training.economies,
              training.households);
    }
    List<String> more = Stream.concat(notes.stream(), Stream.of(why)).toList();
    return new Settings(
        name,
        world.on(engine),
        meanPreferences,
        steady,
        surveys,
        moved,
        policy,
        simulation,
        printout,
        more);
  }
}
