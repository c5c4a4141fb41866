package dev.oikos.economy.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.measures.WelfareHorizon;
import dev.oikos.economy.period.Stage;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.economy.simulation.Settings;
import dev.oikos.experiment.Recorder;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.TableWriter;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.MarketClearing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The rows of the periods that are simulated after a run's last, for its welfare figures alone.
 * They go to tables of their own, so that the others keep to the run's periods.
 */
public record WelfareRows(Settings settings, Stage stage, WelfareHorizon horizon)
    implements Recorder {
  /** The newborn are measured once in so many periods. */
  private static final int NEWBORN_INTERVAL = 10;

  @Override
  public int sampleSize(long period) {
    boolean ofNewborn =
        stage.model().hasLife()
            && period >= horizon.longRunFrom()
            && period % NEWBORN_INTERVAL == 0;
    return period >= horizon.periods() && (ofNewborn || isLast(period)) ? 1 : 0;
  }

  private boolean isLast(long period) {
    return period == horizon.until() - 1;
  }

  /** The last period gives every figure, and the others only the effect on the newborn. */
  @Override
  public List<Row> rows(MarketClearing.Closed period) {
    ClosedPeriod closed = new ClosedPeriod(period);
    if (sampleSize(closed.period()) == 0) {
      return List.of();
    }
    Census census = requireNonNull(closed.census());
    boolean last = isLast(closed.period());
    List<Row> rows = new ArrayList<>();
    if (horizon.weighsEvents()) {
      rows.addAll(new EffectRows(stage, closed, census).all());
      rows.removeIf(row -> !last && !row.isOf(Tables.EFFECTS_NEWBORN));
    }
    if (last) {

      rows.addAll(new CensusRows(stage, settings, closed, census).types());
    }
    return rows.stream().map(row -> row.in(Tables.welfareTwin(row.table()))).toList();
  }

  /** Writes all the rows at once. The table of types comes last, as a sign that all are there. */
  public static void write(RunFolder folder, List<Row> rows) {
    rows.stream().collect(Collectors.groupingBy(Row::table)).entrySet().stream()
        .sorted(
            Comparator.comparing(table -> table.getKey().equals(Tables.welfareTwin(Tables.TYPES))))
        .forEach(table -> TableWriter.replace(folder, table.getValue()));
  }
}
