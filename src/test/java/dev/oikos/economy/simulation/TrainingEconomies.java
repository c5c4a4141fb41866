package dev.oikos.economy.simulation;

import dev.oikos.economy.Column;
import dev.oikos.economy.catalogue.Catalogue;
import dev.oikos.economy.observers.HouseholdsReport;
import dev.oikos.economy.period.Conditions;
import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Restart;
import dev.oikos.economy.period.Workspace;
import dev.oikos.learning.algorithms.Experience;
import dev.oikos.learning.policy.Replica;
import dev.oikos.testing.Runs;
import java.util.Arrays;
import java.util.List;

/** Runs the economies of a training on this thread, under a policy that has learned nothing. */
final class TrainingEconomies {
  final Settings settings;
  final Plan plan;
  private final MarketClearing clearing;
  private final List<Block> blocks;
  private final Replica policy;
  private final Workspace space;
  private MarketClearing.State state;

  TrainingEconomies(String preset, String... changes) {
    settings = Runs.visiting(preset, changes);
    Settings.Training training = settings.training();
    plan = Plan.training(settings, training);
    clearing = new MarketClearing(plan);
    policy = training.hyperparameters().start(training.task()).replica();
    space = settings.workspace(Catalogue.builtIn());
    blocks =
        plan.layout().outline().stream()
            .map(spec -> new Block(plan.stage(), plan.layout().block(spec.id()), null))
            .toList();
    state = clearing.firstState(enter(clearing.firstMoves()));
  }

  private HouseholdsReport enter(List<Move> moves) {
    return HouseholdsReport.merge(blocks.stream().map(block -> block.begin(moves)).toList());
  }

  /** Runs one period, and returns what the learner would be sent. */
  Experience step() {
    MarketClearing.OpenPeriod open = clearing.open(state, 0);
    Conditions conditions = open.conditions();
    HouseholdsReport report =
        HouseholdsReport.merge(
            blocks.stream().map(block -> block.step(conditions, policy, space)).toList());
    state = clearing.close(open, report).next();
    return report.transitions();
  }

  /** Restarts every economy, whatever the schedule says. */
  void restart(Restart restart) {
    enter(
        clearing.open(state, 0).conditions().moves().stream()
            .map(
                next ->
                    new Move(
                        next.technology(),
                        next.nextTechnology(),
                        next.stream(),
                        next.eventTime(),
                        next.government(),
                        restart))
            .toList());
  }

  /** A column of all households. Where all of them learn, a household's position is its slot. */
  double[] column(Column column) {
    return blocks.stream()
        .flatMapToDouble(block -> Arrays.stream(block.save().households().get(column)))
        .toArray();
  }
}
