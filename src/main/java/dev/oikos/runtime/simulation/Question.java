package dev.oikos.runtime.simulation;

import dev.oikos.model.Agents;
import dev.oikos.model.Letters;
import dev.oikos.model.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the market asks of all agents. Each block answers with an {@link AgentsReport}. */
public sealed interface Question {
  /**
   * Fits this question to a node whose blocks have these headcounts, which the market knows only in
   * sum. See {@link Quotas#within}.
   */
  default Question within(List<Headcount> blocks) {
    return this;
  }

  /** Leaves out the mail that is not for the agents from {@code first} up to {@code end}. */
  default Question addressedTo(int first, int end) {
    return this;
  }

  /**
   * Move into a period.
   *
   * @param settled for each economy, what its market has settled about that period
   * @param streams for each economy, the key from which the move's random numbers descend
   * @param quotas null if each agent draws independently. All economies share them, so that one
   *     without the events has the same draws
   */
  record Move(long period, List<Values> settled, long[] streams, @Nullable Quotas quotas)
      implements Question {
    @Override
    public Move within(List<Headcount> blocks) {
      return quotas == null || blocks.isEmpty()
          ? this
          : new Move(period, settled, streams, quotas.within(blocks));
    }
  }

  /** Say what the sums would be at each of some prices. */
  record Trials(List<Agents.Trial> trials) implements Question {}

  /**
   * Act at each economy's prices, and then move into the next period.
   *
   * @param real as in {@link Schedule#real}
   * @param census null if none is wanted
   * @param mail what agents have sent during the trials
   */
  record Act(
      List<Values> prices,
      boolean real,
      Census.@Nullable Request census,
      List<Letters> mail,
      Move then)
      implements Question {
    public long period() {
      return then.period - 1;
    }

    @Override
    public Act within(List<Headcount> blocks) {
      return new Act(prices, real, census, mail, then.within(blocks));
    }

    @Override
    public Act addressedTo(int first, int end) {
      return mail.isEmpty()
          ? this
          : new Act(
              prices,
              real,
              census,
              mail.stream().map(each -> each.among(first, end)).toList(),
              then);
    }
  }
}
