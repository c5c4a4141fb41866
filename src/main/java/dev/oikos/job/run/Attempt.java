package dev.oikos.job.run;

import static java.util.Objects.requireNonNull;

import dev.oikos.check.grade.Benchmarks;
import dev.oikos.check.measures.Evaluation;
import dev.oikos.error.RunFailedException;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.learning.policy.Replica;
import dev.oikos.output.results.CensusSchedule;
import dev.oikos.output.results.Collapse;
import dev.oikos.output.results.FolderEvent;
import dev.oikos.output.results.ImpulseRows;
import dev.oikos.output.results.LearningRows;
import dev.oikos.output.results.RangeWarning;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.SimulationRows;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.store.RunPosition.Phase;
import dev.oikos.output.summary.Summary;
import dev.oikos.runtime.actors.Actors;
import dev.oikos.runtime.actors.Learner;
import dev.oikos.runtime.actors.Market;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.PhaseActors;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Placement;
import dev.oikos.runtime.period.Workspace;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.runtime.simulation.Settings;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs from one checkpoint on one set of nodes, until the end, a stop, or a change of nodes. */
final class Attempt implements AutoCloseable {
  private final Run.Shared run;
  private final Settings settings;
  private final Actors actors;
  private final Consumer<RunEvent> listener;
  private final List<Node> nodes;
  private final TableWriter tables;
  private final Workspace space;

  private Checkpoints.@Nullable Found start;

  Attempt(Run.Shared run, Checkpoints.@Nullable Found start) {
    this.run = run;
    this.start = start;
    settings = run.settings();
    actors = run.coordinator().actors();
    listener = run.coordinator().listener();
    nodes = run.coordinator().nodes();
    tables = new TableWriter(run.folder(), saved().lengths());
    space = settings.workspace(run.coordinator().catalogue());
  }

  private RunPosition saved() {
    return start == null ? RunPosition.START : start.position();
  }

  /** Returns nothing if it ended early, at a checkpoint. */
  Optional<Run.Finished> run() {
    Settings.Training training = settings.training();
    if (training == null) {
      return simulate(settings.policy());
    }
    if (saved().phase() == Phase.TRAINING) {
      try (PhaseActors phaseActors = new PhaseActors(actors)) {
        if (!train(training, phaseActors)) {
          return Optional.empty();
        }
      }
    }
    return simulate(PolicyQuery.load(run.folder().file(RunFolder.POLICY)));
  }

  private boolean train(Settings.Training training, PhaseActors phaseActors) {
    Plan plan = Plan.training(settings, training);
    long steps = training.task().steps();
    Placement placement = enter(Phase.TRAINING, plan, steps);
    Trainer trainer = new Trainer(training.task(), training.hyperparameters(), saved().learner());
    phaseActors.startLearner(trainer, training.calibration());
    List<Replica> upcoming = saved().upcoming();
    if (upcoming.isEmpty()) {
      Learner.Description untrained = describe(phaseActors, 0, false);
      upcoming = Collections.nCopies(Market.LAG + 1, untrained.replica());
      evaluate(0, untrained.policy());
    }
    MarketClearing clearing = new MarketClearing(plan);
    Market.Position position = new Market.Position(place(clearing, placement), upcoming);
    Market.Configuration configuration =
        new Market.Configuration(
            clearing,
            placement.nodes(),
            placement.connect(),
            period -> 0,
            closed -> {},
            this::pauseWanted,
            Double.POSITIVE_INFINITY,
            listener);
    phaseActors.startMarket(configuration, position);
    while (true) {
      long until = Evaluation.nextStep(position.state().period(), training);
      position = phaseActors.advance(until);
      long step = position.state().period();
      boolean saving = pauseWanted() && step < steps;
      Learner.Description described = describe(phaseActors, step, saving);
      if (step == until) {
        evaluate(step, described.policy());
      }
      if (step == steps) {
        run.folder().write(RunFolder.POLICY, PolicyFile.write(described.policy()));
        Provenance.addPolicy(run.folder());
        checkpoint(Phase.SIMULATION, null, List.of(), null, Collections.emptyIterator());
        start = null;
        return !mustEndAttempt();
      }
      if (saving) {
        checkpoint(
            Phase.TRAINING,
            position.state(),
            position.upcoming(),
            described.state(),
            placement.states());
        if (mustEndAttempt()) {
          return false;
        }
      }
    }
  }

  private Optional<Run.Finished> simulate(@Nullable Policy policy) {
    try (PhaseActors phaseActors = new PhaseActors(actors)) {
      return simulate(policy, phaseActors);
    } catch (RunFailedException e) {
      // The periods up to the failure may show its cause.
      try {
        tables.sync();
      } catch (RunFailedException unwritten) {
        e.addSuppressed(unwritten);
      }
      throw e;
    }
  }

  private Optional<Run.Finished> simulate(@Nullable Policy policy, PhaseActors phaseActors) {
    Plan plan = Plan.simulation(settings);
    long end = settings.simulation().periods();
    Placement placement = enter(Phase.SIMULATION, plan, end);
    CensusSchedule censuses = new CensusSchedule(settings);
    SimulationRows books = new SimulationRows(settings, plan, policy, censuses, space);
    List<Replica> replica = policy == null ? List.of() : List.of(Replica.of(policy));
    MarketClearing clearing = new MarketClearing(plan);
    Market.Position position = new Market.Position(place(clearing, placement), replica);
    Market.Configuration configuration =
        new Market.Configuration(
            clearing,
            placement.nodes(),
            placement.connect(),
            censuses::sampleSize,
            closed -> record(books.rows(closed)),
            this::pauseWanted,
            run.controls().pace(),
            listener);
    phaseActors.startMarket(configuration, position);

    while (position.state().period() < end) {
      long from = position.state().period();
      long before = run.coordinator().bytesTransferred();
      position = phaseActors.advance(end);
      long period = position.state().period();
      run.stopwatch().transferred(run.coordinator().bytesTransferred() - before, period - from);
      if (endingUnlimitedRun(end)) {
        censuses.endWith(period);
        end = period + 1;
      } else if (period < end) {
        checkpoint(Phase.SIMULATION, position.state(), List.of(), null, placement.states());
        if (mustEndAttempt() && !endingUnlimitedRun(end)) {
          return Optional.empty();
        }
      }
    }
    Summary.Timing timing = timing(end);
    Benchmarks benchmarks = Benchmarks.of(settings, policy, space);
    record(ImpulseRows.of(benchmarks));
    tables.sync();
    Provenance.of(run.folder()).withTiming(timing).write(run.folder());
    return Optional.of(new Run.Finished(tables.runTables(), end, policy, benchmarks, timing));
  }

  private Summary.Timing timing(long periods) {
    RunPosition.Spent spent = run.stopwatch().spent();
    return new Summary.Timing(
        spent.trainSeconds(),
        spent.updates(),
        spent.simulateSeconds(),
        (double) periods * settings.model().households() / spent.simulateSeconds(),
        spent.checkpointSeconds(),
        spent.checkpoints(),
        spent.recoveries(),
        (double) spent.bytesTransferred() / spent.periodsCounted());
  }

  private Placement enter(Phase phase, Plan plan, long until) {
    run.stopwatch().enter(phase);
    long households = (long) plan.stage().model().households() * plan.stage().economies();
    listener.accept(new FolderEvent.Began(phase, saved().period(), until, households));
    return new Placement(actors, plan, nodes);
  }

  /** Puts the households on the nodes, and returns the start of their next period. */
  private MarketClearing.State place(MarketClearing clearing, Placement placement) {
    MarketClearing.State market = saved().market();
    if (market != null) {
      return market.with(
          placement.restore(
              visitor ->
                  run.checkpoints().blocks(requireNonNull(start), placement.plan(), visitor)));
    }
    return clearing.firstState(placement.begin(clearing.firstMoves()));
  }

  private Learner.Description describe(PhaseActors phaseActors, long step, boolean withState) {
    Learner.Description description = phaseActors.describe(step, withState);
    run.stopwatch().updated(description.updates());
    return description;
  }

  private void evaluate(long step, Policy policy) {
    try {
      record(LearningRows.of(Evaluation.of(step, policy, settings, space)));
    } catch (RunFailedException e) {
      throw new RunFailedException("In training step " + step + ": " + e.getMessage(), e);
    }
  }

  private void record(List<Row> rows) {
    tables.write(rows);
    listener.accept(new FolderEvent.Recorded(rows));
    for (Row row : rows) {
      RangeWarning.of(row)
          .filter(warning -> run.warned().add(warning.variable()))
          .ifPresent(warning -> listener.accept(RunEvent.warning(warning.message())));
      Collapse.of(row, settings.steady())
          .filter(collapse -> run.warned().add("collapse"))
          .ifPresent(collapse -> listener.accept(RunEvent.warning(collapse.message())));
    }
  }

  private void checkpoint(
      Phase phase,
      MarketClearing.@Nullable State market,
      List<Replica> upcoming,
      LearnerState.@Nullable Snapshot learner,
      Iterator<List<BlockState>> blocks) {
    long began = System.nanoTime();
    RunPosition progress =
        new RunPosition(phase, market, upcoming, learner, tables.sync(), run.stopwatch().spent());
    run.checkpoints().write(progress, blocks);
    // A worker's listener sends the checkpoint to the coordinator, which is part of its cost.
    listener.accept(new FolderEvent.Checkpointed());
    run.stopwatch().checkpointed(began);
  }

  private boolean pauseWanted() {
    return run.stopwatch().checkpointDue() || mustEndAttempt();
  }

  /** A stop completes an unlimited simulation, after one more period. */
  private boolean endingUnlimitedRun(long end) {
    return end == Settings.Simulation.UNLIMITED && run.controls().stopWanted().getAsBoolean();
  }

  /** Whether the user wants to stop, or a worker has joined. */
  private boolean mustEndAttempt() {
    return run.controls().stopWanted().getAsBoolean() || run.coordinator().hasNewWorker(nodes);
  }

  @Override
  public void close() {
    tables.close();
  }
}
