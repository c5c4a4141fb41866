package dev.oikos.language.experiment;

import dev.oikos.behaviour.Chooser;
import dev.oikos.experiment.Analysis;
import dev.oikos.experiment.Experiment;
import dev.oikos.experiment.PlainAnalysis;
import dev.oikos.experiment.Training;
import dev.oikos.language.equations.Variable;
import dev.oikos.language.simulation.AgentType;
import dev.oikos.language.simulation.Program;
import dev.oikos.language.syntax.Mistakes;
import dev.oikos.learning.policy.Policy;
import dev.oikos.model.Plugins;
import dev.oikos.output.Results;
import dev.oikos.output.plain.PlainResults;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.results.Table;
import dev.oikos.output.results.TableColumn;
import dev.oikos.output.results.Tabulation;
import dev.oikos.output.summary.Figures;
import dev.oikos.output.summary.Outline;
import dev.oikos.output.summary.ReportedPeriods;
import dev.oikos.runtime.simulation.Census;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario of a model that a user has written.
 *
 * @param starts the rows of a survey, for the position of each type that has any
 * @param ids the id that a survey gives to an agent, by its number
 */
public record ModelExperiment(
    String name,
    Program program,
    Map<Integer, StartingRows> starts,
    SortedMap<Integer, String> ids,
    PlainAnalysis.Length length,
    List<String> notes)
    implements Experiment {
  private static final Tabulation<Map.Entry<Integer, String>> IDS =
      Tabulation.<Map.Entry<Integer, String>>of(
              "ids.csv", TableColumn.column("household"), Map.Entry::getKey)
          .text("id", Map.Entry::getValue);

  @Override
  public long periods() {
    return length.periods();
  }

  @Override
  public Plan plan() {
    return plan(program);
  }

  /** The simulation of a variant of its model, which has the same types. */
  public Plan plan(Program variant) {
    return variant.plan(StartingRows.of(variant.model(), starts));
  }

  @Override
  public Results results() {
    Results plain = new PlainResults(plan()).results();
    List<Table> tables = Stream.concat(plain.tables().stream(), Stream.of(IDS.table())).toList();
    return new Results(tables, plain.gaugedFromStart(), plain.liveCharts());
  }

  @Override
  public Outline outline() {
    return new PlainResults(plan()).figures().outline(length.burnIn(), length.periods());
  }

  @Override
  public Table ofEveryPeriod() {
    return new PlainResults(plan()).aggregates();
  }

  @Override
  public Table ofLastPeriod() {
    return new PlainResults(plan()).ofLastPeriod();
  }

  @Override
  public Optional<Training> training() {
    refuseLearners(program);
    return Optional.empty();
  }

  /** Throws a {@link BadInputException} if some agents would have to learn. */
  public static void refuseLearners(Program program) {
    Mistakes mistakes = new Mistakes();
    List<AgentType> types = program.model().types();
    for (AgentType type : types) {
      String whose =
          type.name().equals(type.kind()) ? "" : " for the type " + TextFormat.quote(type.name());
      for (Variable choice : program.unmade(types.indexOf(type))) {
        mistakes.add(
            choice.place(),
            "Nobody makes the choice %s%s, and Oikos does not train the agents of a written model. Give it a rule, as in --set agents.%s.rule.%1$s=EXPRESSION, or a plug-in as behaviour.kind."
                .formatted(choice.name(), whose, type.kind()));
      }
    }
    mistakes.refuseAny();
  }

  @Override
  public List<Plugins.Use> plugins() {
    return program.model().types().stream()
        .flatMap(type -> Stream.ofNullable(type.chooser()))
        .map(spec -> new Plugins.Use(Chooser.class, spec.kind()))
        .distinct()
        .toList();
  }

  /** A run that was cut off within its last period may have only some of its agents' rows. */
  @Override
  public boolean isWhole(RunTables tables, long lastPeriod) {
    List<AgentType> types = program.model().types();
    String kind = types.get(types.size() - 1).kind();
    int agents =
        types.stream().filter(type -> type.kind().equals(kind)).mapToInt(AgentType::members).sum();
    return tables.times(ofLastPeriod()).getCount()
            >= agents / Census.stride(agents, PlainAnalysis.MOST_DESCRIBED)
        && results().tables().stream()
            .filter(
                table ->
                    table.numeric().get(0).equals("period") && tables.folder().has(table.file()))
            .allMatch(table -> tables.times(table).getMax() == lastPeriod)
        && tables.times(IDS.table()).getCount() == ids.size();
  }

  @Override
  public Analysis analysis(Plugins plugins) {
    return new PlainAnalysis(plan(), length, notes) {
      @Override
      public List<Row> closingRows(@Nullable Policy policy) {
        return ids.entrySet().stream().map(IDS::row).toList();
      }

      @Override
      protected Figures errors(RunTables tables, ReportedPeriods periods) {
        return new Repeats(ModelExperiment.this, plugins, periods)
            .widen(super.errors(tables, periods), tables);
      }
    };
  }
}
