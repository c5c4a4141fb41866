package dev.oikos.economy.results;

import dev.oikos.economy.Column;
import dev.oikos.economy.Life;
import dev.oikos.economy.Model;
import dev.oikos.economy.observers.PanelObserver;
import dev.oikos.economy.simulation.ClosedPeriod;
import dev.oikos.model.Panel;
import dev.oikos.model.Tally;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.Tabulation;
import java.util.ArrayList;
import java.util.List;

/** The rows of the households that a run follows through every period. */
final class PanelRows {
  static final Tabulation<Followed> PANEL =
      Tabulation.overTime(Panel.FILE, Followed::period)
          .add("household", Followed::household)
          .text("type", each -> each.model.types().get(each.sample.group()).name())
          .forEach(PanelObserver.VARIABLES, (all, name) -> all.add(name, each -> each.get(name)))
          .where(each -> each.life().ends())
          .add(Column.AGE.key(), each -> each.get(Column.AGE.key()));

  /** One household in one period, as a row of its type's sample. */
  record Followed(Model model, int population, long period, Tally.Sample sample, int row) {
    double get(String variable) {
      return sample.rows().get(variable)[row];
    }

    Life life() {
      return model.life(sample.group());
    }

    /**
     * A newborn takes over the number of the one who died, so the period of its birth is added to
     * tell them apart. That follows from its age, and needs no place in checkpoints.
     */
    double household() {
      double born = life().ends() ? period - (get(Column.AGE.key()) - life().firstAge()) : 0;
      return sample.agents()[row] + population * Math.max(0, born);
    }
  }

  private PanelRows() {}

  static List<Row> of(Model model, ClosedPeriod closed) {
    int population = model.households();
    List<Row> rows = new ArrayList<>();
    for (Tally.Sample sample : closed.panel()) {
      for (int row = 0; row < sample.agents().length; row++) {
        rows.add(PANEL.row(new Followed(model, population, closed.period(), sample, row)));
      }
    }
    return rows;
  }
}
