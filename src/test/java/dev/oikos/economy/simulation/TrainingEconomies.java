package dev.oikos.economy.simulation;

import dev.oikos.economy.period.Move;
import dev.oikos.economy.period.Restart;
import dev.oikos.model.Values;
import dev.oikos.runtime.simulation.Question;
import dev.oikos.testing.Runs;
import dev.oikos.testing.SteppedBlocks;
import java.util.List;

/** Runs the economies of a training on this thread, under a policy that has learned nothing. */
final class TrainingEconomies extends SteppedBlocks {
  final Settings settings;
  final EconomyPlan plan;

  TrainingEconomies(String preset, String... changes) {
    this(Runs.visiting(preset, changes));
  }

  TrainingEconomies(Settings settings) {
    this(settings, EconomyPlan.training(settings, settings.training()));
  }

  private TrainingEconomies(Settings settings, EconomyPlan plan) {
    super(
        plan.plan(),
        settings.training().hyperparameters().start(settings.training().task()).replica());
    this.settings = settings;
    this.plan = plan;
  }

  /** Restarts every economy, whatever the schedule says. */
  void restart(Restart restart) {
    Question.Move planned = open().question().then();
    List<Values> moves =
        planned.settled().stream()
            .map(Move.class::cast)
            .<Values>map(
                next ->
                    new Move(
                        next.technology(),
                        next.nextTechnology(),
                        next.stream(),
                        next.eventTime(),
                        next.government(),
                        restart,
                        next.fifths()))
            .toList();
    ask(new Question.Move(planned.period(), moves, planned.streams(), null));
  }
}
