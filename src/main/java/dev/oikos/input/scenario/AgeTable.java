package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.CleanTable;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code life.file}, a table of mortality or earnings by age, as {@code life.table} says. */
final class AgeTable {
  static final String KEY = "table";

  private static final String BANDS = "bands";
  private static final String PER = "per";
  private static final String RATES = "rates";

  /** No people has had so high a mean yearly chance of dying between the ages of 15 and 50. */
  private static final double DEADLIEST = 0.04;

  private final Section life;
  private final Section keys;
  private final TableKeys opening;
  private final UserTable table;
  private final Map<String, String> where = new LinkedHashMap<>();
  private final Map<AgeColumn, Integer> positions = new EnumMap<>(AgeColumn.class);
  private final List<AgeTableRows.Row> rows;
  private final YearlyValues yearly;

  /** Whether an older release stored the scenario, and so read plain yearly chances. */
  private final boolean storedEarlier;

  /**
   * Opens the file, and picks its rows.
   *
   * @param wanted the profiles that the scenario does not write out
   * @param inherits whether a profile for which the file plainly has no column may be left out
   */
  AgeTable(Section life, List<AgeColumn> wanted, boolean inherits) {
    this.life = life;
    opening = TableKeys.read(life, LifeReader.FILE, life.file(LifeReader.FILE));
    keys = life.section(KEY);
    keys.expectOnly("columns", "where", PER, BANDS, RATES);
    storedEarlier = life.origin(LifeReader.FILE).storedEarlier();
    Section columns = keys.section("columns");
    List<String> headings = new ArrayList<>(AgeColumn.USUAL);
    for (AgeColumn column : AgeColumn.values()) {
      headings.add(columns.textIfSet(column.key(), column.key()));
    }
    // A small number gives a column's place. As a heading, it would match the row of that age.
    headings.removeIf(heading -> heading.matches("\\d{1,3}"));
    columns.finish();
    Section chosen = keys.section("where");
    chosen.keys().forEach(column -> where.put(column, chosen.text(column)));
    headings.addAll(where.keySet());
    List<CleanTable.Column> once =
        Stream.concat(Stream.of(AgeColumn.AGE), wanted.stream()).map(AgeTable::plain).toList();
    table = opening.open(headings, UserTable.Reading.LITERAL, once, KEY);
    int age = AgeColumn.AGE.in(table, columns).orElseThrow(() -> lacks(AgeColumn.AGE, columns));
    for (AgeColumn column : wanted) {
      column.in(table, columns).ifPresent(position -> positions.put(column, position));
    }
    for (AgeColumn column : wanted) {
      if (!positions.containsKey(column) && !(inherits && allAreKnown(age))) {
        throw lacks(column, columns);
      }
    }
    int[] values = positions.values().stream().mapToInt(i -> i).toArray();
    rows = new AgeTableRows(table, keys, age, values).where(where);
    if (rows.isEmpty()) {
      throw table.problem("has no row with an age. Check " + columns.name("age") + ".");
    }
    yearly = new YearlyValues(rows.stream().map(AgeTableRows.Row::age).toList());
    life.context().warnings.addAll(table.notes());
  }

  /** Whether it gives a profile, and none of its other columns could be one under another name. */
  private boolean allAreKnown(int age) {
    Set<Integer> known = new HashSet<>(positions.values());
    known.add(age);
    where.keySet().forEach(key -> known.add(table.position(key)));
    IntStream others = IntStream.range(0, table.columns().size()).filter(i -> !known.contains(i));
    return !positions.isEmpty()
        && others.mapToObj(table.columns()::get).allMatch(AgeColumn::namesNoProfile);
  }

  private BadInputException lacks(AgeColumn column, Section columns) {
    String otherwise = column == AgeColumn.AGE ? "" : ", or write out " + life.name(column.key());
    return table.lacks(
        column.key(), " Name one as " + columns.name(column.key()) + otherwise + ".");
  }

  /**
   * Each profile's values by age. An empty cell gives none, so that age lies between its
   * neighbours.
   *
   * @param lastAge of the life, which shows whether ages could be years
   */
  Map<AgeColumn, NavigableMap<Integer, Double>> profiles(int lastAge) {
    int[] columns = positions.values().stream().mapToInt(i -> i).toArray();
    NumberColumns numbers = new NumberColumns(table, columns);
    rows.forEach(row -> numbers.add(withoutUnits(row.line(), columns), null));
    double[][] read = numbers.finish();

    Map<AgeColumn, NavigableMap<Integer, Double>> profiles = new EnumMap<>(AgeColumn.class);
    boolean bands = keys.flagIfSet(BANDS, false);
    for (AgeColumn column : positions.keySet()) {
      int at = profiles.size();
      double[] values = read[at];
      if (Arrays.stream(values).allMatch(Double::isNaN)) {
        throw table.problem(
            "has no number in its column %s. Fill it in, or set %s."
                .formatted(table.columns().get(columns[at]), life.name(column.key())));
      }
      if (column == AgeColumn.MORTALITY) {
        bands = bands(values, columns[at]);
        profiles.put(column, mortality(values, columns[at], bands, lastAge));
      } else {
        check(values, columns[at], LifeReader.bounds(column), "");
        profiles.put(column, yearly.of(values, bands));
      }
    }
    store(profiles);
    return profiles;
  }

  private static CleanTable.Column plain(AgeColumn column) {
    return new CleanTable.Column(column.key(), CleanTable.Kind.NUMBER);
  }

  /** A run keeps the yearly numbers, so that it never depends on how the table was read. */
  private void store(Map<AgeColumn, NavigableMap<Integer, Double>> profiles) {
    SortedSet<Integer> all = new TreeSet<>();
    rows.forEach(row -> all.add(row.age().first()));
    profiles.values().forEach(values -> all.addAll(values.keySet()));
    List<Integer> ages = List.copyOf(all);
    Map<CleanTable.Column, IntFunction<String>> cells = new LinkedHashMap<>();
    cells.put(plain(AgeColumn.AGE), row -> String.valueOf(ages.get(row)));
    for (AgeColumn column : profiles.keySet()) {
      Map<Integer, Double> values = profiles.get(column);
      cells.put(plain(column), row -> Cells.number(values.getOrDefault(ages.get(row), Double.NaN)));
    }
    opening.store(cells, ages.size(), KEY, "sheet", "encoding");
  }

  /** A row without the signs for per cent and per mille. */
  private UserTable.DataLine withoutUnits(UserTable.DataLine row, int[] columns) {
    List<String> cells = new ArrayList<>(row.cells());
    for (int column : columns) {
      // A failed formula would otherwise pass for an empty cell, and be filled in without a word.
      if (row.error(column)) {
        throw new BadInputException(
            "%s: %s is a spreadsheet's error. Put a number there, or leave it empty."
                .formatted(table.place(row.number(), column), TextFormat.quote(cells.get(column))));
      }
      cells.set(column, cells.get(column).replaceFirst("[\\s\\p{Zs}]*[%％‰]$", ""));
    }
    return new UserTable.DataLine(row.number(), cells, row.stored(), row.fault(), row.verbatim());
  }

  /** Whether the column's heading, or a value by which its rows were chosen, says something. */
  private boolean says(int column, Predicate<String> test) {
    // Two capitals are a place, such as MX or TX, and no column of a life table.
    Stream<String> chosen = where.values().stream().filter(value -> !value.matches("[A-Z]{2}"));
    return Stream.concat(Stream.of(table.columns().get(column)), chosen).anyMatch(test);
  }

  private boolean holdsRates(int column) {
    return keys.flagIfSet(RATES, says(column, AgeColumn::namesRate));
  }

  /** Whether it holds yearly chances that a run has stored, about which there can be no doubt. */
  private boolean isSettled() {
    return table.isClean() && !storedEarlier;
  }

  /** All die within an open band, so its chance would be 1 in the table's units. */
  private boolean endsBelowOne(double[] values) {
    double end = openBand(values);
    return !Double.isNaN(end) && !TextFormat.exact(end).matches("10*");
  }

  /** The number of an open last band; NaN if there is none. */
  private double openBand(double[] values) {
    return rows.get(rows.size() - 1).age().isOpen() ? values[rows.size() - 1] : Double.NaN;
  }

  /**
   * Whether the numbers could be death rates under a heading such as "Female" or "Deaths per
   * 1,000", which does not say.
   *
   * @param labelled whether the rows are bands, in which a rate is several times less than a chance
   */
  private boolean mayBeRates(double[] values, int column, boolean labelled) {
    boolean said =
        keys.has(RATES)
            || holdsRates(column)
            || says(column, AgeColumn::namesChance)
            || AgeColumn.plain(table.columns().get(column)).equals(AgeColumn.MORTALITY.key());
    return !said && (endsBelowOne(values) || (labelled && Double.isNaN(openBand(values))));
  }

  /** Whether each row's mortality covers a band of ages. */
  private boolean bands(double[] values, int column) {
    boolean spaced = !isSettled() && yearly.spacedLikeBands(values);
    boolean labelled = yearly.labelled();
    boolean named = says(column, AgeColumn::namesBands) || holdsRates(column);
    boolean likeRates =
        mayBeRates(values, column, labelled)
            || endsBelowOne(values)
            || says(column, text -> AgeColumn.plain(text).contains("rate"));
    boolean unclear = !named && (labelled ? likeRates : spaced);
    if (unclear && storedEarlier) {
      ScenarioFormat.keep(keys, BANDS, false);
    }
    if (unclear && !keys.has(BANDS)) {
      String doubt =
          labelled
              ? "has bands of ages, with numbers that look like yearly ones"
              : "has rows only for some ages, spaced as bands are";
      throw new BadInputException(
          "%s %s. If each number is the chance of dying anywhere in its band, as in an abridged life table, set %s = true. If it is a yearly chance, set it to false, and if a yearly death rate, set %s = true."
              .formatted(table.name(), doubt, keys.name(BANDS), keys.name(RATES)));
    }
    return keys.flagIfSet(BANDS, labelled || spaced);
  }

  private NavigableMap<Integer, Double> mortality(
      double[] values, int column, boolean bands, int lastAge) {
    if (says(column, AgeColumn::namesOther)) {
      throw keys.section("columns")
          .problem("mortality", "leads to numbers that are no chances of dying. Choose qx or mx");
    }
    if (!keys.has(BANDS) && mayBeRates(values, column, false)) {
      throw new BadInputException(
          "%s does not say whether its column %s holds death rates or chances of dying. Set %s to true for rates, or to false for chances."
              .formatted(table.name(), table.heading(column), keys.name(RATES)));
    }
    boolean rates = holdsRates(column);
    boolean stated = toShares(values, column);
    String mend =
        " If these are per cent or per 1,000, set %s to 100 or 1000.".formatted(keys.name(PER));
    // Death rates pass 1 at the very end of a life table.
    check(values, column, Bounds.closed(0, rates ? 10 : 1), mend);
    NavigableMap<Integer, Double> chances =
        rates ? yearly.ofRates(values, bands) : yearly.ofChances(values, bands);
    double prime = chances.subMap(15, 50).values().stream().mapToDouble(q -> q).average().orElse(0);
    if (!stated && lastAge >= 60 && prime > DEADLIEST && !isSettled()) {
      if (!storedEarlier) {
        throw new BadInputException(
            "%s gives a yearly chance of dying of %s between the ages of 15 and 50.%s If they are chances, set it to 1."
                .formatted(table.name(), TextFormat.percent(prime), mend));
      }
      ScenarioFormat.keep(keys, PER, 1);
      keys.number(PER, 1, Bounds.closed(1, 1e9));
    }
    return chances;
  }

  /** Divides by the unit that each cell, the scenario or the heading gives, if any of them does. */
  private boolean toShares(double[] values, int column) {
    double per =
        keys.has(PER)
            ? keys.number(PER, 1, Bounds.closed(1, 1e9))
            : AgeColumn.per(table.columns().get(column));
    double[] own = rows.stream().mapToDouble(row -> unit(row.line(), column)).toArray();
    boolean signs = Arrays.stream(own).anyMatch(each -> each > 0);
    for (int row = 0; row < values.length; row++) {
      if (signs && own[row] == 0 && per == 0 && values[row] > 0 && values[row] != 1) {
        throw new BadInputException(
            "%s has no sign for per cent, and other rows have. Add one, or set %s."
                .formatted(table.place(rows.get(row).line().number(), column), keys.name(PER)));
      }
      values[row] /= own[row] > 0 ? own[row] : Math.max(1, per);
    }
    return signs || per > 0;
  }

  /** A number that a workbook stores is a share already, however it is shown. */
  private static double unit(UserTable.DataLine row, int column) {
    String cell = row.cell(column);
    boolean sign = row.isText(column) && cell.matches(".*[%％‰]");
    return !sign ? 0 : cell.endsWith("‰") ? 1000 : 100;
  }

  private void check(double[] values, int column, Bounds bounds, String mend) {
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      if (!Double.isNaN(value) && !bounds.allow(value)) {
        String why = TextFormat.exact(value) + " must be " + bounds.describe() + ".";
        throw table.problem(rows.get(row).line().number(), column, why + (value > 0 ? mend : ""));
      }
    }
  }
}
