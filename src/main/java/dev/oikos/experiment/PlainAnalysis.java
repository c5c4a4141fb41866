package dev.oikos.experiment;

import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Event;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.Progress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records and sums up a run of any model, as {@link PlainResults} says. */
public class PlainAnalysis implements Analysis, Recorder {
  /** The most agents of each kind that the last period describes. */
  public static final int MOST_DESCRIBED = 100_000;

  private final PlainResults results;
  private final Plan plan;
  private final Length length;
  private final List<String> notes;
  private volatile long last;

  /**
   * How long a simulation is.
   *
   * @param burnIn the periods that its means leave out
   * @param interval the periods between censuses
   */
  public record Length(long periods, long burnIn, int interval) {
    /** The periods over which a run that has ended takes its means. */
    public ReportedPeriods reported(long done, List<Event> events) {
      return ReportedPeriods.of(burnIn, done, events);
    }
  }

  /** Takes the warnings of a run's scenario too, which its summary repeats. */
  public PlainAnalysis(Plan plan, Length length, List<String> notes) {
    this.plan = plan;
    this.length = length;
    this.notes = notes;
    results = new PlainResults(plan);
    last = length.periods - 1;
  }

  @Override
  public Recorder recorder(@Nullable Policy policy) {
    return this;
  }

  @Override
  public int sampleSize(long period) {
    return period == last ? MOST_DESCRIBED : period % length.interval == 0 ? 1 : 0;
  }

  @Override
  public List<Row> rows(MarketClearing.Closed closed) {
    return results.rows(closed, closed.period() == last);
  }

  @Override
  public void endWith(long period) {
    last = period;
  }

  /** The standard errors of a run's means. By default they come from its own series. */
  protected Figures errors(RunTables tables, ReportedPeriods periods) {
    return results.figures().errors(tables, periods);
  }

  @Override
  public RunSummary summarise(Finished run, Consumer<String> warn) {
    ReportedPeriods periods = length.reported(run.periods(), plan.model().events());
    Figures errors = errors(run.tables(), periods);
    Progress.at("the report");
    RunSummary summary =
        results.figures().summary(run.name(), run.tables(), periods, errors, run.timing(), notes);
    results.writeReport(run.tables(), summary);
    return summary;
  }
}
