package dev.oikos.input.scenario;

import dev.oikos.economy.Budget;
import dev.oikos.economy.Life;
import dev.oikos.economy.Survey;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.HouseholdIds;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code population.file}: its settings, and the rows of each type. */
final class SurveyReader {
  /** The numeric columns, in the order of {@link Survey}'s components. */
  private static final List<String> ROLES =
      List.of(
          "weight",
          "initial-capital",
          "capital-productivity",
          "labour-productivity",
          "productivity-shock",
          "age");

  private static final int WEIGHT = 0;
  private static final int CAPITAL = 1;
  private static final int CAPITAL_PRODUCTIVITY = 2;
  private static final int LABOUR_PRODUCTIVITY = 3;
  private static final int SHOCK = 4;
  private static final int AGE = 5;
  private static final int ID_RANK = 6;
  private static final double LARGEST = 1e30;

  private enum Negative {
    REFUSE,
    ZERO,
    DROP,
    KEEP
  }

  private final Section section;
  private final boolean rescale;

  private final List<String> notes;
  private final String name;
  private final Map<String, Survey> types = new TreeMap<>();

  /** The key under {@code types} of each type that the scenario calls by its unshortened label. */
  private final Map<String, String> keys;

  private int rows;
  private @Nullable HouseholdIds ids;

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
  SurveyReader(Section section, Set<String> eventTypes, @Nullable Life common, List<String> notes) {
    this.section = section;
    section.expect(
        "path",
        "negative",
        "rescale",
        "decimal",
        "columns",
        "types",
        "missing",
        "sheet",
        "encoding",
        "literal",
        "codes");
    section.finish();
    Path file = section.file("path");
    this.notes = notes;
    name = String.valueOf(file.getFileName());
    Negative negative = section.choice("negative", Negative.REFUSE);
    rescale = section.flag("rescale", true);
    Map<String, String> headings = headings(section.section("columns"));
    Set<String> named = new HashSet<>(eventTypes);

    named.addAll(section.section("types").keys());
    int retirement =
        common != null && readsPayByAge(headings) ? common.retirement() : Integer.MAX_VALUE;
    SurveyTable table = SurveyTable.read(section, file, headings, named, retirement);
    keys = table.keysOfTypes();
    List<String> given = ROLES.stream().filter(headings::containsKey).toList();
    List<String> typeOfRow = table.types();
    double[][] read = table.numbers();
    BitSet incomplete = new BitSet();
    IntStream.range(0, typeOfRow.size())
        .filter(row -> typeOfRow.get(row).isEmpty())
        .forEach(incomplete::set);
    dropIncomplete(read, given.indexOf(ROLES.get(WEIGHT)), incomplete, typeOfRow.size());
    BitSet dropped = screen(read, given, table, negative);
    dropped.or(incomplete);
    double[][] columns = new double[ID_RANK + 1][0];
    for (int i = 0; i < given.size(); i++) {
      columns[ROLES.indexOf(given.get(i))] = read[i];
    }
    if (columns[WEIGHT].length == 0) {
      columns[WEIGHT] = DoubleStream.generate(() -> 1).limit(typeOfRow.size()).toArray();
    }
    for (int row = 0; row < columns[AGE].length; row++) {
      // Ages count in whole periods lived.
      columns[AGE][row] = Math.floor(columns[AGE][row]);
      if (!dropped.get(row) && columns[WEIGHT][row] > 0) {
        int at = row;
        placesOfAges
            .computeIfAbsent(typeOfRow.get(row), unused -> new TreeMap<>())
            .computeIfAbsent(
                columns[AGE][row], unused -> table.place(given.indexOf(ROLES.get(AGE)), at));
        if (table.lacksPay(row)) {
          youngestWithoutPay.merge(typeOfRow.get(row), columns[AGE][row], Math::min);
        }
      }
    }
    group(columns, table.ids(), typeOfRow, dropped);
    scale(Survey::capitalProductivity, 1, "capital-productivity");
    scale(Survey::labourProductivity, 1, "labour-productivity");
  }

  private boolean readsPayByAge(Map<String, String> headings) {
    return headings.containsKey(ROLES.get(AGE))
        && SurveyTable.PAY.stream().anyMatch(headings::containsKey)
        && !section.origin("path").storedEarlier()
        && !section.flag(SurveyedPay.ADJUSTED, false);
  }

  /** Each type's rows, by its name. */
  Map<String, Survey> types() {
    return types;
  }

  /** The key under which the scenario has a type's settings. */
  String key(String type) {
    return keys.getOrDefault(type, type);
  }

  /** Null unless the file has a column of ids. */
  @Nullable HouseholdIds ids() {
    return ids;
  }

  /** Refuses a type's ages, if the file gives any, unless all are within its life. */
  void checkAges(String type, @Nullable Life life) {
    NavigableMap<Double, String> places = placesOfAges.get(type);
    if (places == null) {
      return;
    }
    if (life == null) {
      throw section
          .section("columns")
          .problem("age", "needs households that age. Set life, or remove it");
    }
    Double unpaid = youngestWithoutPay.get(type);
    if (unpaid != null && !life.retired(unpaid)) {
      throw new BadInputException(
          "%s has a row of type %s with no pay at age %s, when that type still works. Set life.retirement to the latest of the types' ages, and give the others their own."
              .formatted(name, TextFormat.quote(type), TextFormat.exact(unpaid)));
    }
    for (Map.Entry<Double, String> end : List.of(places.firstEntry(), places.lastEntry())) {
      if (end.getKey() < life.firstAge() || end.getKey() > life.lastAge()) {
        throw new BadInputException(
            end.getValue()
                + ": age "
                + TextFormat.exact(end.getKey())
                + " is outside the life, which goes from "
                + life.firstAge()
                + " to "
                + life.lastAge()
                + ". Widen life."
                + (end.getKey() < life.firstAge() ? "first-age" : "last-age")
                + ", or remove such rows.");
      }
    }
  }

  /** How many rows are used. */
  int rows() {
    return rows;
  }

  /** Rescales capital, and then cuts debts at the borrowing limit. */
  void scaleCapitalTo(double mean, Budget budget) {
    scale(Survey::capital, mean, "initial-capital");
    long debts = capital().filter(capital -> capital < 0).count();
    long cut = capital().filter(capital -> capital < budget.leastCapital()).count();
    for (Survey survey : types.values()) {
      Arrays.setAll(
          survey.capital(), row -> Math.max(budget.leastCapital(), survey.capital()[row]));
    }
    if (cut > 0) {
      notes.add(
          name
              + ": "
              + TextFormat.count(cut)
              + " of "
              + TextFormat.count(debts, "debt")
              + " cut at the borrowing limit of "
              + TextFormat.exact(budget.borrowingLimit())
              + (budget.borrowingLimit() > 0
                  ? "."
                  : ". To keep any, set economy.borrowing-limit above 0."));
    }
  }

  private DoubleStream capital() {
    return types.values().stream().flatMapToDouble(survey -> DoubleStream.of(survey.capital()));
  }

  private Map<String, String> headings(Section columns) {
    Map<String, String> headings = new LinkedHashMap<>();
    for (String role : Stream.concat(ROLES.stream(), Stream.of("type", "id")).toList()) {
      if (columns.has(role)) {
        headings.put(role, columns.text(role));
      }
    }
    columns.finish();
    if (headings.isEmpty()) {
      throw section.problem("columns", "is missing. Add columns { initial-capital = HEADING }");
    }
    if (headings.containsKey("id") && headings.containsKey("weight")) {
      throw columns.problem(
          "weight", "cannot stand beside id, which makes each row one household. Keep one");
    }
    return headings;
  }

  /**
   * Finds the incomplete rows, which lack a number or a type. It empties them, and notes how much
   * of the survey is lost.
   *
   * @param weight the position of the weights; negative if there are none
   */
  private void dropIncomplete(double[][] columns, int weight, BitSet incomplete, int count) {
    for (double[] column : columns) {
      IntStream.range(0, count).filter(row -> Double.isNaN(column[row])).forEach(incomplete::set);
    }
    if (incomplete.isEmpty()) {
      return;
    }
    if (incomplete.cardinality() == count) {
      throw section.problem(
          "missing", "would drop every row of " + name + ". Check for a column that is empty");
    }
    IntToDoubleFunction weightOf = row -> weight < 0 ? 1 : columns[weight][row];
    double lost = incomplete.stream().mapToDouble(weightOf).filter(each -> each > 0).sum();
    double all = IntStream.range(0, count).mapToDouble(weightOf).filter(each -> each > 0).sum();
    long unweighted = incomplete.stream().mapToDouble(weightOf).filter(Double::isNaN).count();
    notes.add(
        name
            + ": "
            + TextFormat.count(incomplete.cardinality())
            + " of "
            + TextFormat.count(count, "row")
            + " dropped for a missing value, with "
            + TextFormat.percent(lost / all)
            + " of the weight"
            + (unweighted == 0
                ? "."
                : ", not counting " + TextFormat.count(unweighted) + " whose weight is missing."));
    for (double[] column : columns) {
      incomplete.stream().forEach(row -> column[row] = 0);
    }
  }

  /** Deals with negative values, and returns the rows to leave out. */
  private BitSet screen(
      double[][] columns, List<String> roles, SurveyTable table, Negative negative) {
    BitSet changed = new BitSet();
    BitSet dropped = new BitSet();
    for (int column = 0; column < columns.length; column++) {
      boolean weight = roles.get(column).equals(ROLES.get(WEIGHT));
      boolean debts = negative == Negative.KEEP && roles.get(column).equals(ROLES.get(CAPITAL));
      // Only the ranks of the shocks matter, so they may be any numbers. Ages are checked later.
      boolean ranked = List.of(SHOCK, AGE).contains(ROLES.indexOf(roles.get(column)));
      for (int row = 0; !ranked && row < columns[column].length; row++) {
        double value = columns[column][row];
        if (value > LARGEST || (debts && value < -LARGEST)) {
          throw new BadInputException(table.place(column, row) + ": the limit is 1e30.");
        }
        if (value < 0 && (weight || negative == Negative.REFUSE)) {
          long count = Arrays.stream(columns[column]).filter(each -> each < 0).count();
          throw new BadInputException(
              table.place(column, row)
                  + ": "
                  + TextFormat.exact(value)
                  + " is negative ("
                  + TextFormat.count(count, "such row")
                  + "). "
                  + (weight
                      ? "Weights cannot be."
                      : "Set population.file.negative to zero or drop, or to keep for debts."));
        }
        if (value < 0 && !debts) {
          columns[column][row] = 0;
          (negative == Negative.DROP ? dropped : changed).set(row);
        }
      }
    }
    if (!changed.isEmpty() || !dropped.isEmpty()) {
      notes.add(
          name
              + ": "
              + TextFormat.count(changed.cardinality() + dropped.cardinality(), "row")
              + " with a negative "
              + (negative == Negative.KEEP ? "productivity " : "value ")
              + (negative == Negative.DROP ? "dropped." : "changed: it is set to zero."));
    }
    return dropped;
  }

  private void group(
      double[][] columns, @Nullable IdColumn idColumn, List<String> typeOfRow, BitSet dropped) {
    if (idColumn != null) {
      columns[ID_RANK] = idColumn.ranks();
    }
    Map<String, List<Integer>> members = new TreeMap<>();
    for (int row = 0; row < typeOfRow.size(); row++) {
      if (!dropped.get(row) && columns[WEIGHT][row] > 0) {
        members.computeIfAbsent(typeOfRow.get(row), unused -> new ArrayList<>()).add(row);
        rows++;
      }
    }
    if (rows == 0) {
      throw section.problem("path", "has no row left with a weight above zero");
    }
    // Rows are sorted, so that the sample is stratified and independent of the file's order.
    Comparator<Integer> order =
        Stream.of(CAPITAL, LABOUR_PRODUCTIVITY, CAPITAL_PRODUCTIVITY, WEIGHT, SHOCK, AGE, ID_RANK)
            .map(role -> columns[role])
            .filter(column -> column.length > 0)
            .map(column -> Comparator.<Integer>comparingDouble(row -> column[row]))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    for (Map.Entry<String, List<Integer>> type : members.entrySet()) {
      int[] sorted = type.getValue().stream().sorted(order).mapToInt(row -> row).toArray();
      double[][] own =
          Arrays.stream(columns).map(c -> Survey.pick(c, sorted)).toArray(double[][]::new);
      types.put(type.getKey(), new Survey(own[0], own[1], own[2], own[3], own[4], own[5], own[6]));
    }
    if (idColumn != null) {
      ids =
          idColumn.of(
              types.values().stream()
                  .flatMapToDouble(type -> DoubleStream.of(type.idRank()).sorted())
                  .mapToInt(rank -> (int) rank)
                  .toArray());
    }
  }

  private void scale(Function<Survey, double[]> column, double mean, String role) {
    double weight = 0;
    double sum = 0;
    for (Survey survey : types.values()) {
      weight += survey.totalWeight();
      sum += survey.totalWeight() * survey.mean(column.apply(survey), 1);
    }
    if (!rescale) {
      return;
    }
    if (sum <= 0) {
      throw section.problem(
          "rescale",
          "cannot scale "
              + role
              + (sum == 0 ? ", which is zero in every row" : ", whose mean is negative")
              + ". Set it to false");
    }
    double factor = mean * weight / sum;
    for (Survey survey : types.values()) {
      double[] values = column.apply(survey);
      Arrays.setAll(values, row -> values[row] * factor);
    }
  }
}
