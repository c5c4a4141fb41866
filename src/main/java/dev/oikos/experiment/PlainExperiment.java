package dev.oikos.experiment;

import dev.oikos.learning.policy.Policy;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Plugins;
import dev.oikos.output.Results;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Table;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Simulates any model, with the tables, gauges, summary and report that follow from its
 * declarations.
 *
 * @param burnIn the periods that its means leave out
 * @param interval the periods between censuses
 */
public record PlainExperiment(
    String name, AgentModel model, long periods, long burnIn, int interval) implements Experiment {
  /** The most agents that the last period describes. */
  private static final int MOST_DESCRIBED = 100_000;

  @Override
  public Plan plan() {
    return Plan.simulation(model);
  }

  @Override
  public Results results() {
    return new PlainResults(model.schema()).results();
  }

  @Override
  public Outline outline() {
    return new PlainResults(model.schema()).figures().outline(model, burnIn, periods);
  }

  @Override
  public Table ofEveryPeriod() {
    return results().tables().get(0);
  }

  @Override
  public Table ofLastPeriod() {
    List<Table> tables = results().tables();
    return tables.get(tables.size() - 1);
  }

  @Override
  public Analysis analysis(Plugins plugins) {
    return new Recording();
  }

  private final class Recording implements Analysis, Recorder {
    private final PlainResults results = new PlainResults(model.schema());
    private volatile long last = periods - 1;

    @Override
    public Recorder recorder(@Nullable Policy policy) {
      return this;
    }

    @Override
    public int sampleSize(long period) {
      return period == last ? MOST_DESCRIBED : period % interval == 0 ? 1 : 0;
    }

    @Override
    public List<Row> rows(MarketClearing.Closed closed) {
      return results.rows(closed, closed.period() == last);
    }

    @Override
    public void endWith(long period) {
      last = period;
    }

    @Override
    public RunSummary summarise(Finished run, Consumer<String> warn) {
      ReportedPeriods reported = ReportedPeriods.of(burnIn, run.periods(), model.events());
      RunSummary summary =
          results.figures().summary(model, run.name(), run.tables(), reported, run.timing());
      results.writeReport(run.tables(), summary);
      return summary;
    }
  }
}
