package dev.oikos.input.scenario;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.Survey;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.util.io.TextFormat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads {@code population.file}: its settings, and the rows of each type. */
final class SurveyReader {
  private static final double[] ABSENT = new double[0];

  /** Each type's rows, by its name. */
  final Map<String, Survey> types = new TreeMap<>();

  /** Null unless the file has a column of ids. */
  final @Nullable IdColumn ids;

  /** How many rows are used. */
  int rows;

  private final Section section;
  private final String name;
  private final boolean rescale;

  /** For each type whose name is shortened, its whole label, if the scenario calls it by that. */
  private final Map<String, String> keysOfTypes;

  /** For each type, where the file first has each age. */
  private final Map<String, NavigableMap<Double, String>> placesOfAges = new HashMap<>();

  /** For each type, the lowest age of a row that gives no pay and was taken to be retired. */
  private final Map<String, Double> youngestWithoutPay = new HashMap<>();

  /**
   * Reads the file.
   *
   * @param eventTypes the types that the scenario's events name
   * @param common the life of all households; null if they do not age
   */
  SurveyReader(Section section, Set<String> eventTypes, @Nullable Life common) {
    this.section = section;
    // The table holds the file's whole text, so it is not kept for the rest of the scenario.
    SurveyRows read =
        new SurveyRows(
            section,
            SurveyRows.Negative.REFUSE,
            true,
            () -> new SurveyTable.Keys(section, SurveyColumn.OF_HOUSEHOLDS, eventTypes, common));
    name = read.name;
    rescale = read.rescale;
    SurveyTable table = read.table;
    keysOfTypes = table.keysOfTypes;
    List<String> typeOfRow = read.types;
    Map<SurveyColumn, double[]> columns = read.columns;
    double[] weights = read.weights;
    double[] ages = columns.getOrDefault(SurveyColumn.AGE, ABSENT);
    for (int row = 0; row < ages.length; row++) {
      // Ages count in whole periods lived.
      ages[row] = Math.floor(ages[row]);
      String type = typeOfRow.get(row);
      if (weights[row] > 0) {
        int at = row;
        placesOfAges
            .computeIfAbsent(type, unused -> new TreeMap<>())
            .computeIfAbsent(ages[row], unused -> table.place(SurveyColumn.AGE, at));
        if (table.withoutPay.get(row)) {
          youngestWithoutPay.merge(type, ages[row], Math::min);
        }
      }
    }
    ids = table.ids;
    group(columns, read.byType());
    scale(Survey::capitalProductivity, 1, "capital-productivity");
    scale(Survey::labourProductivity, 1, "labour-productivity");
  }

  /** The key under which the scenario has a type's settings. */
  String key(String type) {
    return keysOfTypes.getOrDefault(type, type);
  }

  /** Refuses a type's ages, if the file gives any, unless all are within its life. */
  void checkAges(String type, @Nullable Life life) {
    NavigableMap<Double, String> ages = placesOfAges.get(type);
    if (ages == null) {
      return;
    }
    if (life == null) {
      Section columns = section.section("columns");
      throw columns.problem("age", "needs households that age. Set life, or remove it");
    }
    Double unpaid = youngestWithoutPay.get(type);
    if (unpaid != null && !life.retired(unpaid)) {
      throw new BadInputException(
          "%s has a row of type %s with no pay at age %s, when that type still works. Set life.retirement to the latest of the types' ages, and give the others their own."
              .formatted(name, TextFormat.quote(type), TextFormat.exact(unpaid)));
    }
    for (Map.Entry<Double, String> end : List.of(ages.firstEntry(), ages.lastEntry())) {
      if (end.getKey() < life.firstAge() || end.getKey() > life.lastAge()) {
        String age = TextFormat.exact(end.getKey());
        String key = end.getKey() < life.firstAge() ? "first-age" : "last-age";
        throw new BadInputException(
            "%s: age %s is outside the life, which goes from %s to %s. Widen life.%s, or remove such rows."
                .formatted(end.getValue(), age, life.firstAge(), life.lastAge(), key));
      }
    }
  }

  /** Rescales capital, and then cuts debts at the borrowing limit. */
  void scaleCapitalTo(double mean, Budget budget) {
    scale(Survey::capital, mean, "initial-capital");
    long debts = 0;
    long cut = 0;
    for (Survey survey : types.values()) {
      double[] capital = survey.capital();
      debts += DoubleStream.of(capital).filter(each -> each < 0).count();
      cut += DoubleStream.of(capital).filter(each -> each < budget.leastCapital()).count();
      Arrays.setAll(capital, row -> Math.max(budget.leastCapital(), capital[row]));
    }
    if (cut > 0) {
      String share = TextFormat.count(cut) + " of " + TextFormat.count(debts, "debt");
      double limit = budget.borrowingLimit();
      String mend = limit > 0 ? "" : " To keep any, set economy.borrowing-limit above 0.";
      section.warn(
          "%s: %s cut at the borrowing limit of %s.%s"
              .formatted(name, share, TextFormat.exact(limit), mend));
    }
  }

  private void group(Map<SurveyColumn, double[]> columns, Map<String, int[]> members) {
    Survey all =
        new Survey(
            columns.getOrDefault(SurveyColumn.WEIGHT, ABSENT),
            columns.getOrDefault(SurveyColumn.INITIAL_CAPITAL, ABSENT),
            columns.getOrDefault(SurveyColumn.CAPITAL_PRODUCTIVITY, ABSENT),
            columns.getOrDefault(SurveyColumn.LABOUR_PRODUCTIVITY, ABSENT),
            columns.getOrDefault(SurveyColumn.PRODUCTIVITY_SHOCK, ABSENT),
            columns.getOrDefault(SurveyColumn.AGE, ABSENT),
            ids == null ? ABSENT : ids.ranks());
    rows = members.values().stream().mapToInt(own -> own.length).sum();
    // Rows are sorted, so that the sample is stratified and independent of the file's order.
    members.forEach((type, own) -> types.put(type, all.pick(own).sorted()));
    if (ids != null) {
      for (Survey type : types.values()) {
        DoubleStream.of(type.idRank()).sorted().forEach(rank -> ids.addHousehold((int) rank));
      }
    }
  }

  private void scale(Function<Survey, double[]> column, double mean, String role) {
    if (!rescale) {
      return;
    }
    double weight = 0;
    double sum = 0;
    for (Survey survey : types.values()) {
      weight += survey.totalWeight();
      sum += survey.totalWeight() * survey.mean(column.apply(survey), 1);
    }
    if (sum <= 0) {
      String why = sum == 0 ? "which is zero in every row" : "whose mean is negative";
      throw section.problem("rescale", "cannot scale %s, %s. Set it to false".formatted(role, why));
    }
    double factor = mean * weight / sum;
    for (Survey survey : types.values()) {
      double[] values = column.apply(survey);
      Arrays.setAll(values, row -> values[row] * factor);
    }
  }
}
