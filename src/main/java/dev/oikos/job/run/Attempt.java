package dev.oikos.job.run;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.RunFailedException;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.Recorder;
import dev.oikos.experiment.Training;
import dev.oikos.learning.algorithms.LearnerState;
import dev.oikos.learning.algorithms.Trainer;
import dev.oikos.learning.policy.Policy;
import dev.oikos.learning.policy.PolicyFile;
import dev.oikos.learning.policy.Replica;
import dev.oikos.model.Numbers;
import dev.oikos.model.Values;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.Format3.StoredPolicy;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import dev.oikos.output.store.RunPosition.Phase;
import dev.oikos.output.summary.Timing;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.runtime.actors.Learner;
import dev.oikos.runtime.actors.Market;
import dev.oikos.runtime.actors.Node;
import dev.oikos.runtime.actors.PhaseActors;
import dev.oikos.runtime.actors.Relay;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Coordinator;
import dev.oikos.runtime.cluster.Placement;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.TextFormat;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs from one checkpoint on one set of nodes, until the end, a stop, or a change of nodes. */
final class Attempt implements AutoCloseable {
  private final Run run;
  private final Coordinator coordinator;
  private final Checkpoints checkpoints;
  private final Stopwatch stopwatch;
  private final Experiment experiment;
  private final Controls controls;
  private final Consumer<RunEvent> listener;
  private final List<Node> nodes;
  private final TableWriter tables;

  private Checkpoints.@Nullable Found start;

  Attempt(
      Run run,
      Coordinator coordinator,
      Checkpoints checkpoints,
      Stopwatch stopwatch,
      Checkpoints.@Nullable Found start) {
    this.run = run;
    this.coordinator = coordinator;
    this.checkpoints = checkpoints;
    this.stopwatch = stopwatch;
    this.start = start;
    experiment = run.experiment();
    controls = run.context().controls();
    listener = coordinator.listener();
    nodes = coordinator.nodes();
    tables = new TableWriter(run.folder(), experiment.results().tables(), saved().tables());
  }

  private RunPosition saved() {
    return start == null ? RunPosition.START : start.position();
  }

  /** Returns nothing if it ended early, at a checkpoint. */
  Optional<Analysis.Finished> run() {
    Training training = experiment.training().orElse(null);
    if (training != null && saved().phase() == Phase.TRAINING) {
      try (PhaseActors phaseActors = new PhaseActors(coordinator.actors())) {
        if (!train(training, phaseActors)) {
          return Optional.empty();
        }
      }
    }
    return simulate(new StoredWork(run.folder(), experiment).policy());
  }

  private boolean train(Training training, PhaseActors phaseActors) {
    Plan plan = training.plan().get();
    long steps = training.task().steps();
    Placement placement = enter(Phase.TRAINING, plan, steps);
    Trainer trainer = new Trainer(training.task(), training.hyperparameters(), saved().learner());
    phaseActors.startLearner(trainer, training.calibration());
    List<Replica> upcoming = saved().upcoming().stream().map(StoredPolicy::live).toList();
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
      long until = training.nextEvaluation().applyAsLong(position.state().period());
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

  private Optional<Analysis.Finished> simulate(@Nullable Policy policy) {
    try {
      return new SimulationPhase(policy).run();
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

  /** The run's own periods, and then any that its figures need after those. */
  private final class SimulationPhase {
    private final @Nullable Policy policy;
    private final Plan plan = experiment.plan();
    private final MarketClearing clearing = new MarketClearing(plan);
    private final Placement placement;
    private final Relay relay;
    private Market.Position position;

    /** How many periods the run reports. An unlimited run learns that when it is ended. */
    private long end = experiment.periods();

    /** Whether a stop has ended an unlimited run, so that only a second one interrupts it. */
    private boolean endedByStop;

    SimulationPhase(@Nullable Policy policy) {
      this.policy = policy;
      // Only the last period describes the agents, so a run that has their table has ended.
      if (end == Experiment.UNLIMITED
          && saved().tables().containsKey(experiment.ofLastPeriod().file())) {
        tables.runTables().forEach(experiment.ofEveryPeriod(), row -> end = (long) row.time() + 1);
      }
      placement = enter(Phase.SIMULATION, plan, Math.max(end, saved().period()));
      position =
          new Market.Position(
              place(clearing, placement), policy == null ? List.of() : List.of(Replica.of(policy)));
      relay = placement.connect();
    }

    Optional<Analysis.Finished> run() {
      if (!ownPeriods() || !run.analysis().overtime(end).map(this::laterPeriods).orElse(true)) {
        return Optional.empty();
      }
      Timing timing = stopwatch.timing((double) period() * plan.layout().agents());
      record(run.analysis().closingRows(policy));
      tables.sync();
      Provenance.of(run.folder()).withTiming(timing).write(run.folder());
      return Optional.of(
          new Analysis.Finished(run.name(), tables.runTables(), end, policy, timing));
    }

    /** Returns false if it ended early, at a checkpoint. */
    private boolean ownPeriods() {
      Recorder recorder = run.analysis().recorder(policy);
      try (PhaseActors market = market(recorder, Attempt.this::record, controls.pace())) {
        while (period() < end) {
          advance(market, end);
          if (endingUnlimitedRun()) {
            recorder.endWith(period());
            end = period() + 1;
            endedByStop = true;
          } else if (period() < end) {
            save();
            if (mustEnd() && !endingUnlimitedRun()) {
              return false;
            }
          }
        }
      }
      return true;
    }

    /** Returns false if it ended early, at a checkpoint. */
    private boolean laterPeriods(Analysis.Overtime overtime) {
      if (period() >= overtime.until()) {
        return true;
      }
      if (endedByStop) {
        // Without this checkpoint, a kill would lose the period in which the run was ended.
        save();
      }
      String done = "The run's " + TextFormat.count(end, "period") + " are done. ";
      String need = overtime.reason() + " need " + TextFormat.count(overtime.until()) + ".";
      listener.accept(RunEvent.information(done + need));
      // A listener may read the tables when a phase begins, so no row may be half written.
      tables.sync();
      begin(Phase.SIMULATION, plan, period(), overtime.until());
      try (PhaseActors market =
          market(overtime.recorder(), tables::write, Double.POSITIVE_INFINITY)) {
        while (period() < overtime.until()) {
          try {
            advance(market, overtime.until());
          } catch (RunFailedException failure) {
            if (Failures.causedBy(failure, OutOfMemoryError.class)) {
              throw failure;
            }
            // The run's own periods stand. The summary tries the rest again, and warns if it fails.
            listener.accept(RunEvent.information(String.valueOf(failure.getMessage())));
            return !stopWanted();
          }
          if (period() < overtime.until()) {
            save();
            if (mustEnd()) {
              return false;
            }
          }
        }
      }
      return true;
    }

    private PhaseActors market(Recorder recorder, Consumer<List<Row>> record, double pace) {
      PhaseActors market = new PhaseActors(coordinator.actors());
      market.startMarket(
          new Market.Configuration(
              clearing,
              placement.nodes(),
              relay,
              recorder::sampleSize,
              closed -> record.accept(recorder.rows(closed)),
              () -> stopwatch.checkpointDue() || mustEnd(),
              pace,
              listener),
          position);
      return market;
    }

    private void advance(PhaseActors market, long until) {
      long from = period();
      long before = coordinator.bytesTransferred();
      position = market.advance(until);
      stopwatch.transferred(coordinator.bytesTransferred() - before, period() - from);
    }

    private long period() {
      return position.state().period();
    }

    private void save() {
      checkpoint(Phase.SIMULATION, position.state(), List.of(), null, placement.states());
    }

    /** A stop completes an unlimited simulation, after one more period. */
    private boolean endingUnlimitedRun() {
      return end == Experiment.UNLIMITED && controls.stopWanted().getAsBoolean();
    }

    private boolean mustEnd() {
      return endedByStop ? stopWanted() : mustEndAttempt();
    }

    private boolean stopWanted() {
      return (endedByStop ? controls.stopWantedAgain() : controls.stopWanted()).getAsBoolean();
    }
  }

  private Placement enter(Phase phase, Plan plan, long until) {
    stopwatch.enter(phase);
    begin(phase, plan, saved().period(), until);
    return new Placement(coordinator.actors(), plan, nodes);
  }

  private void begin(Phase phase, Plan plan, long from, long until) {
    long households = (long) plan.layout().agents() * plan.model().economies();
    listener.accept(new FolderEvent.Began(phase, from, until, households));
  }

  /** Puts the households on the nodes, and returns the start of their next period. */
  private MarketClearing.State place(MarketClearing clearing, Placement placement) {
    MarketClearing.State market = saved().market();
    if (market == null) {
      return clearing.firstState(placement.begin(clearing.firstMove()));
    }
    Checkpoints.Found found = requireNonNull(start);
    return clearing.restore(
        market,
        placement.restore(clearing, each -> checkpoints.blocks(found, placement.plan(), each)));
  }

  private Learner.Description describe(PhaseActors phaseActors, long step, boolean withState) {
    Learner.Description description = phaseActors.describe(step, withState);
    stopwatch.updated(description.updates());
    return description;
  }

  private void evaluate(long step, Policy policy) {
    try {
      record(run.analysis().evaluate(step, policy));
    } catch (RunFailedException e) {
      throw new RunFailedException("In training step " + step + ": " + e.getMessage(), e);
    }
  }

  private void record(List<Row> rows) {
    tables.write(rows);
    listener.accept(new FolderEvent.Recorded(rows));
    rows.forEach(
        row ->
            run.analysis().warnings(row).forEach(text -> listener.accept(RunEvent.warning(text))));
  }

  private void checkpoint(
      Phase phase,
      MarketClearing.@Nullable State market,
      List<Replica> upcoming,
      LearnerState.@Nullable Snapshot learner,
      Iterator<List<BlockState>> blocks) {
    long began = System.nanoTime();
    List<Values> markets = market == null ? List.of() : market.economies();
    RunPosition progress =
        new RunPosition(
            phase,
            market == null ? 0 : market.period(),
            markets.stream().map(each -> Numbers.of(each.named())).toList(),
            upcoming.stream().map(StoredPolicy::of).toList(),
            learner,
            tables.sync(),
            stopwatch.spent());
    checkpoints.write(progress, blocks);
    // A worker's listener sends the checkpoint to the coordinator, which is part of its cost.
    listener.accept(new FolderEvent.Checkpointed());
    stopwatch.checkpointed(began);
  }

  private boolean pauseWanted() {
    return stopwatch.checkpointDue() || mustEndAttempt();
  }

  /** Whether the user wants to stop, or a worker has joined. */
  private boolean mustEndAttempt() {
    return controls.stopWanted().getAsBoolean() || coordinator.hasNewWorker(nodes);
  }

  @Override
  public void close() {
    tables.close();
  }
}
