package dev.oikos.language.experiment;

import static java.util.Objects.requireNonNull;

import dev.oikos.error.RunFailedException;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.simulation.AgentType;
import dev.oikos.language.simulation.Program;
import dev.oikos.language.simulation.WrittenModel;
import dev.oikos.model.Plugins;
import dev.oikos.model.Stretch;
import dev.oikos.output.plain.PlainFigures;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.EventSide;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.runtime.simulation.LocalRun;
import dev.oikos.runtime.simulation.MarketClearing;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.Progress;
import dev.oikos.util.numeric.Draws;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/**
 * Standard errors for a run whose luck never wears off, as when an epidemic has ended or agents
 * keep the places that they drew. One series cannot show that noise, so the run is repeated on
 * other seeds with fewer agents, and the spread of the repeats is scaled to its own size.
 */
record Repeats(ModelExperiment experiment, Plugins plugins, ReportedPeriods periods) {
  private static final int COUNT = 10;

  /** A repeat has about so many agents, and of each kind at least a tenth as many. */
  private static final int AGENTS = 2000;

  /** The repeats may take so many steps of an agent, or else as many as the run itself took. */
  private static final double MOST_STEPS = 3e8;

  /** Some errors from a run's own series, raised to those that repeats show if it needs any. */
  Figures widen(Figures errors, RunTables tables) {
    Set<String> lasting = lasting(errors, tables);
    WrittenModel model = experiment.program().model();
    if (lasting.isEmpty() && model.links() == null) {
      return errors;
    }
    // The luck of the market's own start is not the less for more agents.
    boolean marketsLuck = startsAtRandom(Variable::isOfMarket);
    Map<String, Integer> kinds =
        model.types().stream()
            .collect(Collectors.toMap(AgentType::kind, AgentType::members, Integer::sum));
    double agents = IntStream.of(model.members()).sum();
    double share =
        Math.min(1, Math.max(AGENTS / agents, AGENTS / 10.0 / Collections.min(kinds.values())));
    double length = (double) periods.afterBurnIn().until();
    Optional<List<Figures>> repeats =
        COUNT * Math.max(AGENTS, share * agents) * length <= Math.max(MOST_STEPS, agents * length)
                && length * AGENTS <= MOST_STEPS
            ? repeats(model.smaller(share), marketsLuck)
            : Optional.empty();
    return errors.map(
        (path, error) -> {
          if (repeats.isEmpty()) {
            return lasting.contains(path.get(path.size() - 1)) ? Double.NaN : error;
          }
          double spread =
              new StandardDeviation()
                  .evaluate(repeats.get().stream().mapToDouble(each -> each.get(path)).toArray());
          double noise =
              spread > 1e-12 * Math.abs(repeats.get().get(0).get(path))
                  ? spread * (marketsLuck ? 1 : Math.sqrt(share))
                  : 0;
          return Math.max(error, noise);
        });
  }

  private boolean startsAtRandom(Predicate<Variable> which) {
    return experiment.program().equations().variables().stream()
        .anyMatch(
            each ->
                each.role() == Variable.Role.START
                    && !each.is(Meaning.Formula.class)
                    && which.test(each));
  }

  /**
   * The series that do not show their own noise: those that hardly ever come back to their means,
   * and those that stand still after luck has had a part in them.
   */
  private Set<String> lasting(Figures errors, RunTables tables) {
    Equations equations = experiment.program().equations();
    boolean atRandom =
        equations.variables().stream()
            .anyMatch(
                each ->
                    each.is(Meaning.Draw.class)
                        || each.is(Meaning.Chain.class)
                        || each.is(Meaning.Sending.class));
    boolean fromLuck = startsAtRandom(each -> true) || !experiment.starts().isEmpty();
    if (!atRandom && !fromLuck) {
      return Set.of();
    }
    Stretch all = periods.afterBurnIn();
    Stretch quiet = periods.sides().getOrDefault(EventSide.AFTER, all);
    Figures ofQuiet =
        (quiet.equals(all) ? errors : EventSide.AFTER.of(errors)).part(PlainFigures.MEANS);
    Table table = experiment.ofEveryPeriod();
    List<String> names = table.numeric();
    List<SummaryStatistics> settled = names.stream().map(name -> new SummaryStatistics()).toList();
    List<DoubleSummaryStatistics> ever =
        names.stream().map(name -> new DoubleSummaryStatistics()).toList();
    tables.forEach(
        table,
        row -> {
          for (int i = 1; i < names.size(); i++) {
            ever.get(i).accept(row.numbers()[i]);
            if (quiet.holds(row.time())) {
              settled.get(i).addValue(row.numbers()[i]);
            }
          }
        });
    Set<String> lasting = new HashSet<>();
    for (int i = 1; i < names.size(); i++) {
      double rounding = 1e-9 * Math.max(1, Math.abs(settled.get(i).getMean()));
      double deviation = settled.get(i).getStandardDeviation();
      boolean moved = ever.get(i).getMax() - ever.get(i).getMin() > rounding;
      boolean unmixed =
          deviation <= rounding ? moved || fromLuck : ofQuiet.get(names.get(i)) > deviation / 2;
      if (unmixed && !names.get(i).startsWith("gap.")) {
        lasting.add(names.get(i));
      }
    }
    return lasting;
  }

  /** The means of each repeat; nothing if so small an economy fails. */
  private Optional<List<Figures>> repeats(WrittenModel small, boolean marketsLuck) {
    List<Figures> all = new ArrayList<>();
    for (int repeat = 0; repeat < COUNT; repeat++) {
      Progress.at("the standard errors, from repeat " + (repeat + 1) + " of " + COUNT);
      long seed = Draws.key(small.seed(), Draws.Purpose.EVALUATION, repeat, 0);
      try {
        all.add(
            means(
                experiment
                    .program()
                    .with(small.withSeeds(seed, marketsLuck ? seed : small.marketSeed()))));
      } catch (RunFailedException e) {
        return Optional.empty();
      }
    }
    return Optional.of(all);
  }

  private Figures means(Program program) {
    Plan plan = experiment.plan(program);
    PlainResults results = new PlainResults(plan);
    LocalRun run = new LocalRun(plan, program.agents(plugins), null);
    Map<Table, List<Row>> rows = new HashMap<>();
    results.tables().forEach(table -> rows.put(table, new ArrayList<>()));
    long last = periods.afterBurnIn().until() - 1;
    for (long period = 0; period <= last; period++) {
      boolean counted = periods.afterBurnIn().holds((double) period);
      boolean census =
          counted
              && results.meansNeedCensuses()
              && (period % experiment.length().interval() == 0 || period == last);
      MarketClearing.Closed closed = run.step(census ? 1 : 0);
      if (counted) {
        results.forMeans(closed).forEach(row -> requireNonNull(rows.get(row.table())).add(row));
      }
    }
    return results.figures().means(new RunTables(new RunFolder(Path.of("")), rows), periods);
  }
}
