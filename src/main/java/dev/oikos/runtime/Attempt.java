package dev.oikos.runtime;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.oikos.analysis.Evaluation;
import dev.oikos.analysis.Summary;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.UserFiles;
import dev.oikos.learning.Memory;
import dev.oikos.learning.Trainer;
import dev.oikos.network.Policy;
import dev.oikos.network.PolicyFile;
import dev.oikos.rules.Replica;
import dev.oikos.scenario.Settings;
import dev.oikos.simulation.BlockState;
import dev.oikos.simulation.Exchange;
import dev.oikos.simulation.Plan;
import dev.oikos.simulation.Workbench;
import dev.oikos.store.Benchmarks;
import dev.oikos.store.Bookkeeper;
import dev.oikos.store.Checkpoints;
import dev.oikos.store.Ledger;
import dev.oikos.store.Progress;
import dev.oikos.store.Progress.Phase;
import dev.oikos.store.Row;
import dev.oikos.store.RunEvent;
import dev.oikos.store.RunFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs from one checkpoint on one set of nodes, until the end, a stop, or a change of nodes. */
final class Attempt implements AutoCloseable {
  private final Run.Shared run;
  private final Settings settings;
  private final Actors actors;
  private final Consumer<RunEvent> listener;
  private final List<Node> nodes;
  private final Ledger ledger;
  private final Workbench bench;
  private final List<ActorRef<?>> spawned = new ArrayList<>();
  private Checkpoints.@Nullable Found start;

  Attempt(Run.Shared run, Checkpoints.@Nullable Found start) {
    this.run = run;
    this.start = start;
    settings = run.settings();
    actors = run.coordinator().actors();
    listener = run.coordinator().listener();
    nodes = run.coordinator().nodes();
    ledger = new Ledger(run.folder(), progress().lengths());
    bench = new Workbench(settings.world(), run.coordinator().catalogue());
  }

  private Progress progress() {
    return start == null ? Progress.START : start.progress();
  }

  /** Returns nothing if it ended early, at a checkpoint. */
  Optional<Run.Finished> run() {
    Settings.Training training = settings.training();
    if (training == null) {
      return simulate(settings.policy());
    }
    if (progress().phase() == Phase.TRAINING && !train(training)) {
      return Optional.empty();
    }
    Path file = run.folder().file(RunFolder.POLICY);
    byte[] stored = UserFiles.bytes(file, PolicyFile.MOST_BYTES);
    return simulate(PolicyFile.read(stored, file.toString(), List.of()));
  }

  private boolean train(Settings.Training training) {
    Plan plan = Plan.training(settings, training);
    long steps = training.task().steps();
    Placement placement = enter(Phase.TRAINING, plan, steps);
    Trainer trainer = new Trainer(training.task(), training.method(), progress().learner());
    ActorRef<Learner.Command> learner = spawn(Learner.create(trainer, settings.calibration()));
    List<Replica> upcoming = progress().upcoming();
    if (upcoming.isEmpty()) {
      Learner.Description untrained = describe(learner, 0, false);
      upcoming = Collections.nCopies(Market.LAG + 1, untrained.replica());
      evaluate(0, untrained.policy());
    }
    Market.Position position = new Market.Position(place(plan, placement), upcoming);
    Market.Script script =
        new Market.Script(
            new Exchange(plan),
            placement.nodes(),
            learner,
            period -> 0,
            closed -> {},
            this::pauseWanted,
            Double.POSITIVE_INFINITY,
            listener);
    ActorRef<Market.Command> market = spawn(Market.create(script, position));
    while (true) {
      long until = Evaluation.nextStep(position.state().period(), steps);
      position = advance(market, until);
      long step = position.state().period();
      boolean saving = pauseWanted() && step < steps;
      Learner.Description described = describe(learner, step, saving);
      if (step == until) {
        evaluate(step, described.policy());
      }
      if (step == steps) {
        run.folder().write(RunFolder.POLICY, PolicyFile.write(described.policy()));
        checkpoint(Phase.SIMULATION, null, List.of(), null, Collections.emptyIterator());
        stopActors();
        start = null;
        return !leaving();
      }
      if (saving) {
        checkpoint(
            Phase.TRAINING,
            position.state(),
            position.upcoming(),
            described.memory(),
            placement.states());
        if (leaving()) {
          return false;
        }
      }
    }
  }

  private Optional<Run.Finished> simulate(@Nullable Policy policy) {
    Plan plan = Plan.simulation(settings);
    long end = settings.simulation().periods();
    Placement placement = enter(Phase.SIMULATION, plan, end);
    Bookkeeper books = new Bookkeeper(settings, policy, bench);
    List<Replica> replica = policy == null ? List.of() : List.of(Replica.of(policy));
    Market.Position position = new Market.Position(place(plan, placement), replica);
    Market.Script script =
        new Market.Script(
            new Exchange(plan),
            placement.nodes(),
            null,
            books::sampleSize,
            closed -> record(books.rows(closed)),
            this::pauseWanted,
            run.controls().pace(),
            listener);
    ActorRef<Market.Command> market = spawn(Market.create(script, position));
    long first = position.state().period();
    long bytes = 0;
    while (position.state().period() < end) {
      long before = run.coordinator().bytesTransferred();
      position = advance(market, end);
      bytes += run.coordinator().bytesTransferred() - before;
      long period = position.state().period();
      if (end == Settings.Simulation.UNLIMITED && run.controls().stopWanted().getAsBoolean()) {
        books.endWith(period);
        end = period + 1;
      } else if (period < end) {
        checkpoint(Phase.SIMULATION, position.state(), List.of(), null, placement.states());
        if (leaving()) {
          return Optional.empty();
        }
      }
    }
    Summary.Timing timing = timing(end, (double) bytes / (end - first));
    Benchmarks benchmarks = Benchmarks.of(settings, policy, bench);
    record(benchmarks.rows());
    ledger.sync();
    return Optional.of(new Run.Finished(end, benchmarks, timing));
  }

  private Summary.Timing timing(long periods, double bytesPerPeriod) {
    Progress.Spent spent = run.stopwatch().spent();
    return new Summary.Timing(
        spent.trainSeconds(),
        spent.updates(),
        spent.simulateSeconds(),
        (double) periods * settings.world().households() / spent.simulateSeconds(),
        spent.checkpointSeconds(),
        spent.checkpoints(),
        spent.recoveries(),
        bytesPerPeriod);
  }

  private Placement enter(Phase phase, Plan plan, long until) {
    run.stopwatch().enter(phase);
    long households = (long) plan.stage().world().households() * plan.stage().economies();
    listener.accept(new RunEvent.Began(phase, progress().period(), until, households));
    return new Placement(actors, plan, nodes);
  }

  /** Puts the households on the nodes, and returns the start of their next period. */
  private Exchange.State place(Plan plan, Placement placement) {
    Exchange.State saved = progress().market();
    if (saved != null) {
      placement.restore(run.checkpoints(), requireNonNull(start));
      return saved;
    }
    Exchange exchange = new Exchange(plan);
    return exchange.open(placement.begin(exchange.opening()));
  }

  private Market.Position advance(ActorRef<Market.Command> market, long until) {
    CompletableFuture<Market.Position> result = new CompletableFuture<>();
    market.tell(new Market.Advance(until, result));
    return actors.await(result);
  }

  private Learner.Description describe(
      ActorRef<Learner.Command> learner, long step, boolean whole) {
    CompletableFuture<Learner.Description> result = new CompletableFuture<>();
    learner.tell(new Learner.Describe(step, whole, result));
    Learner.Description description = actors.await(result);
    run.stopwatch().updated(description.updates());
    return description;
  }

  private void evaluate(long step, Policy policy) {
    try {
      record(Bookkeeper.rows(Evaluation.of(step, policy, settings, bench)));
    } catch (RunFailedException e) {
      throw new RunFailedException("In training step " + step + ": " + e.getMessage(), e);
    }
  }

  private void record(List<Row> rows) {
    ledger.write(rows);
    listener.accept(new RunEvent.Recorded(rows));
    for (Row row : rows) {
      Bookkeeper.warning(row)
          .filter(text -> run.warned().add(row.text()))
          .ifPresent(text -> listener.accept(new RunEvent.Noted(text, true)));
    }
  }

  private void checkpoint(
      Phase phase,
      Exchange.@Nullable State market,
      List<Replica> upcoming,
      Memory.@Nullable Saved learner,
      Iterator<List<BlockState>> blocks) {
    long began = System.nanoTime();
    Progress progress =
        new Progress(phase, market, upcoming, learner, ledger.sync(), run.stopwatch().spent());
    run.checkpoints().write(progress, blocks);
    run.stopwatch().checkpointed(began);
    listener.accept(new RunEvent.Checkpointed());
  }

  private boolean pauseWanted() {
    return run.stopwatch().checkpointDue() || leaving();
  }

  /** Whether the user wants to stop, or a worker has joined. */
  private boolean leaving() {
    return run.controls().stopWanted().getAsBoolean() || run.coordinator().hasNewcomer(nodes);
  }

  private <T> ActorRef<T> spawn(Behavior<T> behavior) {
    ActorRef<T> actor = actors.spawn(behavior);
    spawned.add(actor);
    return actor;
  }

  private void stopActors() {
    spawned.forEach(actors::stop);
    spawned.clear();
  }

  @Override
  public void close() {
    stopActors();
    ledger.close();
  }
}
