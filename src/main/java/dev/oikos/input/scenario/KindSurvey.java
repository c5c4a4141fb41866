package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Survey;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Law;
import dev.oikos.language.equations.Meaning;
import dev.oikos.language.equations.Term;
import dev.oikos.language.experiment.StartingRows;
import dev.oikos.language.simulation.Options;
import dev.oikos.language.simulation.Program;
import dev.oikos.language.syntax.Domain;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Statement;
import dev.oikos.model.Rows;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads {@code agents.KIND.file}, which gives the starting states of one kind in a written model.
 */
final class KindSurvey {
  /** A warning comes if more of the weight than this lies outside a state's range. */
  private static final double MOST_OUTSIDE = 0.05;

  final SurveyRows rows;

  /** Each type's rows, in an order that does not depend on the file's. */
  final Map<String, int[]> types;

  private final Section section;
  private final List<SurveyColumn> states;
  private final double[] ranks;

  KindSurvey(Section section, ModelText.Agents kind) {
    this.section = section;
    List<SurveyColumn> roles = new ArrayList<>(List.of(SurveyColumn.WEIGHT));
    kind.names(Statement.State.class).stream()
        .filter(name -> !List.of("weight", "type", "id").contains(name))
        .sorted()
        .forEach(name -> roles.add(SurveyColumn.state(name)));
    roles.addAll(List.of(SurveyColumn.TYPE, SurveyColumn.ID));
    rows =
        new SurveyRows(
            section,
            SurveyRows.Negative.KEEP,
            false,
            () -> new SurveyTable.Keys(section, roles, Set.of(), null));
    states = rows.columns.keySet().stream().filter(SurveyColumn::signed).toList();
    IdColumn ids = rows.table.ids;
    ranks = ids == null ? new double[0] : ids.ranks();
    types = rows.byType();
    types.replaceAll(
        (type, own) -> {
          Stream<double[]> keys =
              Stream.concat(Stream.of(ranks), states.stream().map(this::values));
          int[] order =
              Survey.orderOf(
                  Stream.concat(keys, Stream.of(rows.weights))
                      .map(all -> Survey.pick(all, own))
                      .toArray(double[][]::new));
          return IntStream.of(order).map(place -> own[place]).toArray();
        });
    if (ids != null) {
      types.values().stream()
          .flatMapToInt(IntStream::of)
          .forEach(row -> ids.addHousehold((int) ranks[row]));
    }
  }

  private double[] values(SurveyColumn state) {
    return requireNonNull(rows.columns.get(state));
  }

  private int[] rowsOf(String type) {
    return requireNonNull(types.get(type));
  }

  double weight(String type) {
    return IntStream.of(rowsOf(type)).mapToDouble(row -> rows.weights[row]).sum();
  }

  /** The weighted mean of something about each row, added up in the order of the types' rows. */
  private double mean(IntToDoubleFunction ofRow) {
    double all = types.keySet().stream().mapToDouble(this::weight).sum();
    return types.values().stream()
            .flatMapToInt(IntStream::of)
            .mapToDouble(row -> rows.weights[row] * ofRow.applyAsDouble(row))
            .sum()
        / all;
  }

  /**
   * Rescales the continuous states if that is asked for, and warns of any far outside its range.
   */
  void fit(Program program, int type) {
    double[] parameters = program.parameters(type);
    for (SurveyColumn column : states) {
      Meaning.State state = state(program, type, column);
      Domain<Term> domain = state.domain();
      double[] values = values(column);
      if (rows.rescale && (domain == null || !domain.isDiscrete())) {
        double factor =
            meanStart(program.equations(), state.start(), parameters) / mean(row -> values[row]);
        if (!(factor > 0 && Double.isFinite(factor))) {
          throw section.problem(
              "rescale",
              "cannot scale %s to the mean of its start. Both must be known, of one sign, and not 0. Set it to false"
                  .formatted(column.key()));
        }
        Arrays.setAll(values, row -> values[row] * factor);
      }
      if (domain != null && !domain.isDiscrete()) {
        double[] ends = domain.parts().stream().mapToDouble(end -> end.value(parameters)).toArray();
        double outside = mean(row -> values[row] < ends[0] || values[row] > ends[1] ? 1 : 0);
        if (outside > MOST_OUTSIDE) {
          section.warn(
              "%s: %s of the agents start with %s outside its range of %s. If the file is in other units, set %s = true."
                  .formatted(
                      rows.name,
                      TextFormat.percent(outside),
                      column.key(),
                      TextFormat.exact(ends),
                      section.name("rescale")));
        }
      }
    }
  }

  private static Meaning.State state(Program program, int type, SurveyColumn column) {
    return program
        .equations()
        .of(program.model().types().get(type).kind(), Meaning.State.class)
        .stream()
        .filter(each -> each.name().equals(column.key()))
        .map(each -> (Meaning.State) each.meaning())
        .findAny()
        .orElseThrow();
  }

  /** The mean of a start that follows from parameters alone; otherwise NaN. */
  private static double meanStart(Equations equations, int slot, double[] parameters) {
    Meaning start = equations.variable(slot).meaning();
    if (start instanceof Meaning.Draw draw) {
      IntStream arguments =
          draw.arguments().stream().mapToInt(each -> each).limit(draw.law() == Law.NORMAL ? 1 : 2);
      return arguments
          .mapToDouble(each -> meanStart(equations, each, parameters))
          .average()
          .orElseThrow();
    }
    return start instanceof Meaning.Formula formula
        ? formula.value().value(parameters)
        : Double.NaN;
  }

  /** The rows of one of the file's types, which has a position in the model. */
  StartingRows starting(String name, Program program, int type) {
    int[] own = rowsOf(name);
    List<Rows.Column> columns = new ArrayList<>();
    for (SurveyColumn column : states) {
      Domain<Term> domain = state(program, type, column).domain();
      Options options =
          domain != null && domain.isDiscrete()
              ? Options.of(domain, program.parameters(type))
              : null;
      for (int row : options == null ? new int[0] : own) {
        if (!requireNonNull(options).has(values(column)[row])) {
          throw new BadInputException(
              "%s: %s is %s, and must be %s. Correct it, or widen the state's values in the model."
                  .formatted(
                      rows.table.place(column, row),
                      column.key(),
                      TextFormat.exact(values(column)[row]),
                      options.describe()));
        }
      }
      columns.add(new Rows.Column(column.key(), Survey.pick(values(column), own)));
    }
    return new StartingRows(
        new Rows(own.length, columns), Survey.pick(rows.weights, own), ranks.length > 0);
  }
}
