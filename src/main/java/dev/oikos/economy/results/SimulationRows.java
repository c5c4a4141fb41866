package dev.oikos.economy.results;

import dev.oikos.economy.Model;
import dev.oikos.economy.measures.EulerErrors;
import dev.oikos.economy.measures.MarginalPropensities;
import dev.oikos.economy.observers.LinkSample;
import dev.oikos.economy.observers.Sample;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.EconomyPlan;
import dev.oikos.economy.simulation.Laboratory;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Recorder;
import dev.oikos.output.results.Row;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which tables get which rows from each period of a simulation. */
public final class SimulationRows implements Recorder {

  private final EconomyPlan plan;
  private final Settings settings;
  private final Model model;
  private final CensusSchedule schedule;
  private final AccuracyRows accuracy;
  private final MarginalPropensities propensities;

  private final @Nullable NeighbourRows neighbours;

  public SimulationRows(EconomyPlan plan, Laboratory lab) {
    settings = lab.settings();
    model = plan.stage().model();
    this.plan = plan;
    schedule = new CensusSchedule(settings);
    accuracy =
        new AccuracyRows(model, lab.policy(), new EulerErrors(plan, lab), lab.space().batch());
    propensities = new MarginalPropensities(lab);

    neighbours =
        model.neighbours() == null ? null : new NeighbourRows(LinkSample.of(model, model.links()));
  }

  @Override
  public int sampleSize(long period) {
    return schedule.sampleSize(period);
  }

  @Override
  public void endWith(long period) {
    schedule.endWith(period);
  }

  @Override
  public List<Row> rows(MarketClearing.Closed period) {
    ClosedPeriod closed = new ClosedPeriod(period);
    List<Row> rows = new ArrayList<>();
    rows.add(AggregateRows.aggregates(plan, closed));
    if (closed.census() != null) {
      addCensus(closed, closed.census(), rows);
    }
    rows.addAll(AggregateRows.recorded(closed));
    if (settings.simulation().panel() > 0) {
      rows.addAll(PanelRows.of(model, closed));
    }
    return rows;
  }

  /**
   * Only the rows from which a summary takes its means: the aggregates, what plug-ins record and,
   * after a census, the distribution, the types and the neighbours.
   */
  public List<Row> forMeans(ClosedPeriod closed) {
    List<Row> rows = new ArrayList<>(List.of(AggregateRows.aggregates(plan, closed)));
    rows.addAll(AggregateRows.recorded(closed));
    if (closed.census() != null) {
      rows.addAll(
          described(closed, closed.census(), propensities.propensities(closed, closed.sample())));
    }
    return rows;
  }

  private List<Row> described(ClosedPeriod closed, Census census, double[] mpcs) {
    CensusRows described = new CensusRows(plan.stage(), settings, closed, census);
    List<Row> rows = new ArrayList<>(List.of(described.distribution(mpcs)));
    rows.addAll(described.types());
    if (neighbours != null) {
      rows.add(neighbours.neighbours(closed));
    }
    return rows;
  }

  private void addCensus(ClosedPeriod closed, Census census, List<Row> rows) {
    long period = closed.period();
    boolean regular = schedule.regular(period);
    boolean staggered = schedule.staggered(period);
    List<Sample.Member> sample = regular || staggered ? closed.sample() : List.of();
    if (schedule.beforeChange(period)) {
      rows.add(accuracy.row(closed, closed.sample()).in(Tables.ACCURACY_BEFORE_CHANGES));
    }
    double[] mpcs = propensities.propensities(closed, sample);
    if (regular || staggered) {
      List<Row> measures = described(closed, census, mpcs);
      measures.add(accuracy.row(closed, sample));
      if (regular) {
        rows.addAll(measures);
      }
      if (staggered) {
        measures.forEach(row -> rows.add(row.in(Tables.staggeredTwin(row.table()).orElseThrow())));
      }
    }
    if (model.hasLife() && schedule.ofAges(period)) {
      rows.addAll(AgeRows.of(period, model, census));
    }
    if (!model.events().isEmpty() && (regular || schedule.nearEvent(period))) {
      rows.addAll(new EffectRows(plan.stage(), closed, census).all());
    }
    if (schedule.last(period)) {
      rows.addAll(
          new CensusRows(plan.stage(), settings, closed, census).ofLastPeriod(sample, mpcs));
      if (neighbours != null) {
        rows.addAll(neighbours.network(closed));
      }
    }
  }
}
