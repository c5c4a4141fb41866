package dev.oikos.experiment;

import dev.oikos.error.BadInputException;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Plugins;
import dev.oikos.output.Results;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.Format3;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.OlderSummaries;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;
import java.util.Optional;

/**
 * A model, and all that a scenario says is to be done with it. Runs, sweeps and calibrations know a
 * scenario only through this.
 */
public interface Experiment {
  /** The number of periods of a simulation that goes on until it is stopped. */
  long UNLIMITED = Long.MAX_VALUE;

  /** The preset or file that it came from. */
  String name();

  /** How many periods it simulates, or {@link #UNLIMITED}. */
  long periods();

  /** Its simulation. */
  Plan plan();

  /** The tables, gauges and charts of its runs. */
  Results results();

  /** The figures that the summaries of its runs will have. */
  Outline outline();

  /** The table with one row for each period. */
  Table ofEveryPeriod();

  /** The table that describes agents, which only the last period writes. */
  Table ofLastPeriod();

  /** Begins the analysis of one run, on a coordinator that has these plug-ins. */
  Analysis analysis(Plugins plugins);

  /** What its agents are called, with the key that says how many there are. */
  default String agentsSetting() {
    return "agents of agents.KIND.size";
  }

  /** What the user should know of how its scenario was read. */
  default List<String> notes() {
    return List.of();
  }

  /** Absent if nobody learns, or if a policy is given. */
  default Optional<Training> training() {
    return Optional.empty();
  }

  /** The policy that learners act on without training, if one is given. */
  default Optional<Policy> policy() {
    return Optional.empty();
  }

  /** The plug-ins that it uses, which must not change while a run is under way. */
  default List<Plugins.Use> plugins() {
    return List.of();
  }

  /** This experiment, or the nearest to it that this machine can run, with a note that says why. */
  default Experiment onThisMachine() {
    return this;
  }

  /** Whether all the tables of a simulation reach its last period, given that those two do. */
  default boolean isWhole(RunTables tables, long lastPeriod) {
    return true;
  }

  /** Says why the figures of one of its model's runs describe no economy, if that is so. */
  default Optional<String> breakdown(RunSummary run) {
    return Optional.empty();
  }

  /**
   * The figures of a stored run of it, with the means before and after its events, if its release
   * {@linkplain OlderSummaries#predatesSides took none}.
   */
  default Figures withSides(RunSummary stored, RunTables tables) {
    return stored.figures();
  }

  /**
   * The reader of the checkpoints of an older format, in which only the built-in economy was ever
   * stored.
   */
  default Format3.Sections olderCheckpoints(int format) {
    throw new BadInputException(
        "A checkpoint of format %s cannot be of %s. Delete the folder checkpoint."
            .formatted(format, name()));
  }

  /** Draws the report of one of its complete runs again. */
  default void redraw(RunFolder folder) {
    new PlainResults(plan()).writeReport(new RunTables(folder), RunSummary.read(folder));
  }

  /**
   * The figures of its exact solution.
   *
   * @throws Unsolvable if it has none
   */
  default RunSummary solve() {
    throw new Unsolvable("Oikos has no solver for its model");
  }

  /** Solves it, writes the tables and the report as a run would, and returns the summary. */
  default RunSummary solveInto(RunFolder folder) {
    return solve();
  }
}
