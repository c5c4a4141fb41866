package dev.oikos.input.scenario;

import static java.util.Objects.requireNonNull;

import dev.oikos.economy.Life;
import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.CleanTable;
import dev.oikos.input.survey.Footer;
import dev.oikos.input.survey.IdColumn;
import dev.oikos.input.survey.LabelColumn;
import dev.oikos.input.survey.NoAnswers;
import dev.oikos.input.survey.NumberColumns;
import dev.oikos.input.survey.OldCopy;
import dev.oikos.input.survey.UserTable;
import dev.oikos.util.io.Bounds;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.TextFormat;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a population file says in the columns that are used: its numbers, types and ids. */
final class SurveyTable {
  private static final String PATH = "path";

  private final Keys keys;
  private final UserTable table;
  private final NumberColumns numbers;

  /** The roles of the numeric columns. */
  private final List<SurveyColumn> roles;

  private final double[][] values;
  private final int typeColumn;
  private final LabelColumn labels;

  /** Each row's label; empty where it has none. */
  private final List<String> types = new ArrayList<>();

  /** The name of each label's type. */
  private Map<String, String> names = Map.of();

  /** The rows of the retired whose pay was missing, a code or negative, and is now 0. */
  final BitSet withoutPay = new BitSet();

  /** Null unless the file has a column of ids. */
  final @Nullable IdColumn ids;

  /** For each type whose name is shortened, its whole label, if the scenario calls it by that. */
  final Map<String, String> keysOfTypes = new HashMap<>();

  /** How the scenario wants the file read. */
  static final class Keys {
    private final Section section;
    private final NumberColumns.Decimal decimal;
    private final boolean drops;

    /** The column of each role that has one. */
    private final Map<SurveyColumn, CleanTable.Column> columns = new LinkedHashMap<>();

    /** The codes for no answer, of those roles for which the scenario lists them. */
    private final Map<SurveyColumn, double[]> codes = new HashMap<>();

    /** The types that the scenario names. */
    private final Set<String> named = new HashSet<>();

    /** The age from which a row needs no pay. */
    private final int retirement;

    Keys(Section section, List<SurveyColumn> roles, Set<String> eventTypes, @Nullable Life common) {
      this.section = section;
      Section headings = section.section("columns");
      for (SurveyColumn role : roles) {
        if (headings.has(role.key())) {
          columns.put(role, new CleanTable.Column(headings.text(role.key()), role.kind()));
        }
      }
      headings.finish();
      if (columns.isEmpty()) {
        throw section.problem(
            "columns", "is missing. Add columns { %s = HEADING }".formatted(roles.get(1).key()));
      }
      if (columns.containsKey(SurveyColumn.ID) && columns.containsKey(SurveyColumn.WEIGHT)) {
        throw headings.problem(
            "weight", "cannot stand beside id, which makes each row one household. Keep one");
      }
      named.addAll(eventTypes);
      named.addAll(section.section("types").keys());
      boolean paysByAge =
          columns.containsKey(SurveyColumn.AGE)
              && columns.keySet().stream().anyMatch(SurveyColumn::isPay)
              && !section.origin(PATH).storedEarlier();
      boolean removesAge =
          paysByAge && common != null && !section.flag(SurveyedPay.ADJUSTED, false);
      retirement = removesAge ? requireNonNull(common).retirement() : Integer.MAX_VALUE;
      decimal = section.choice("decimal", NumberColumns.Decimal.DETECT);
      drops = section.choice("missing", "refuse", List.of("refuse", "drop")).equals("drop");
      Section listed = section.section("codes");
      for (SurveyColumn role : numeric()) {
        if (listed.has(role.key())) {
          codes.put(role, listed.numbers(role.key(), Bounds.closed(-1e30, 1e30)));
        }
      }
      listed.finish();
    }

    /** A sentence, after a space, on how to leave out the rows that lack a value. */
    String ifMissing() {
      return " To skip all such rows, set " + section.name("missing") + " = drop.";
    }

    List<SurveyColumn> numeric() {
      return columns.keySet().stream().filter(SurveyColumn::isNumber).toList();
    }

    int position(SurveyColumn role, UserTable table) {
      return columns.containsKey(role) ? columns.get(role).in(table) : -1;
    }
  }

  /** Reads the file that a section names, and has runs store what it says. */
  static SurveyTable read(Keys keys, Path file) {
    Section section = keys.section;
    TableKeys opening = TableKeys.read(section, PATH, file);
    boolean literal = section.flagIfSet("literal", false);
    List<CleanTable.Column> used = keys.columns.values().stream().distinct().toList();
    Optional<UserTable> converted =
        opening.openOldCopy(new OldCopy(used, keys.decimal, literal, keys.drops));
    List<String> headings = used.stream().map(CleanTable.Column::heading).toList();
    UserTable.Reading reading = literal ? UserTable.Reading.LITERAL : UserTable.Reading.USUAL;
    SurveyTable read =
        new SurveyTable(keys, converted.orElseGet(() -> opening.open(headings, reading)));
    Supplier<UserTable> afresh = () -> opening.open(headings, UserTable.Reading.USUAL);
    boolean misread = converted.isPresent() && !read.isAsToday(afresh);
    if (misread && ScenarioFormat.keepsFormat2(section, PATH)) {
      section.note(
          PATH,
          "names a survey that an older release stored and misread, and keeps the households that it had then. To read it rightly, name the original file in a scenario of format "
              + ScenarioFormat.CURRENT);
    }
    opening.store(read.cells(), read.rows());
    section.context().warnings.addAll(read.table.notes());
    return read;
  }

  /** Whether the file that this was converted from gives the same when it is read afresh. */
  private boolean isAsToday(Supplier<UserTable> afresh) {
    try {
      SurveyTable today = new SurveyTable(keys, afresh.get());
      return Arrays.equals(
          CleanTable.write(cells(), rows()), CleanTable.write(today.cells(), today.rows()));
    } catch (BadInputException refused) {
      return false;
    }
  }

  private SurveyTable(Keys keys, UserTable table) {
    this.keys = keys;
    this.table = table;
    roles = keys.numeric();
    int[] positions = roles.stream().mapToInt(role -> keys.position(role, table)).toArray();
    numbers =
        new NumberColumns(
            table,
            positions,
            keys.decimal,
            "Set " + keys.section.name("decimal") + " to point or comma.");
    int age = table.isClean() ? -1 : roles.indexOf(SurveyColumn.AGE);
    IntPredicate pay = column -> age >= 0 && roles.get(column).isPay();
    numbers.excuse((column, row) -> pay.test(column) && row.applyAsDouble(age) >= keys.retirement);
    typeColumn = keys.position(SurveyColumn.TYPE, table);
    labels = new LabelColumn(table, typeColumn);
    int idColumn = keys.position(SurveyColumn.ID, table);
    ids = idColumn < 0 ? null : new IdColumn(table.name(), idColumn);
    // The last rows wait, since they need no type or id if they turn out to sum up the table.
    Deque<UserTable.DataLine> waiting = new ArrayDeque<>();
    table.forEach(
        row -> {
          numbers.add(row, keys.drops ? null : keys.ifMissing());
          waiting.add(row);
          if (waiting.size() > Footer.LONGEST) {
            addTexts(waiting.remove());
          }
        });
    values =
        numbers.finishAboveFooter(
            " If no row is a total or a mean, set " + keys.section.name("literal") + " = true.");
    while (types.size() < numbers.rows()) {
      addTexts(waiting.remove());
    }

    for (int column = 0; column < values.length; column++) {
      boolean isPay = pay.test(column);
      IntPredicate ignored = row -> isPay && values[age][row] >= keys.retirement;
      removeCodes(column, positions[column], ignored);
      // A shock may be any number, since only its rank matters.
      boolean ranked = roles.get(column).equals(SurveyColumn.PRODUCTIVITY_SHOCK);
      for (int row = 0; isPay && row < rows(); row++) {
        boolean none = Double.isNaN(values[column][row]) || (values[column][row] < 0 && !ranked);
        if (none && ignored.test(row)) {
          values[column][row] = 0;
          withoutPay.set(row);
        }
      }
    }
    if (typeColumn >= 0) {
      nameTypes();
    }
  }

  private void addTexts(UserTable.DataLine row) {
    types.add(typeColumn < 0 ? "all" : label(row));
    if (ids != null) {
      ids.add(table, row);
    }
  }

  private String label(UserTable.DataLine row) {
    String cell = row.cell(typeColumn);
    if (!row.lacksLabel(typeColumn) || (StringUtils.isAlpha(cell) && keys.named.contains(cell))) {
      return labels.add(row);
    }
    if (keys.drops) {
      return "";
    }
    String ifType = " If it is a type, name it in " + keys.section.name("types") + ".";
    String mend = keys.ifMissing() + (StringUtils.isAlpha(cell) ? ifType : "");
    throw new BadInputException(
        "%s: the type is %s. Give the row a type, or remove it.%s"
            .formatted(table.place(row.number()), UserTable.describeMissing(cell), mend));
  }

  private void nameTypes() {
    if (labels.size() > PopulationReader.MOST_TYPES) {
      throw keys.section.problem("columns", "has a type column with over 100,000 different values");
    }
    Map<String, String> spellings = labels.spellings(keys.named, keys.section.name("types"));
    types.replaceAll(label -> spellings.getOrDefault(label, ""));
    names = labels.names(new TreeSet<>(spellings.values()));
    List<String> called = keys.section.section("types").keys();
    called.stream().filter(names::containsKey).forEach(key -> keysOfTypes.put(names.get(key), key));
  }

  /**
   * Makes a column's codes for no answer missing.
   *
   * @param ignored the rows whose value is not used, so that a code there needs no word
   */
  private void removeCodes(int column, int position, IntPredicate ignored) {
    SurveyColumn role = roles.get(column);
    double[] own = values[column];
    double[] listed = keys.codes.get(role);
    NoAnswers.Kind kind =
        role.equals(SurveyColumn.WEIGHT)
            ? NoAnswers.Kind.WEIGHT
            : role.key().equals(SurveyColumn.AGE.key())
                ? NoAnswers.Kind.AGE
                : NoAnswers.Kind.AMOUNT;
    List<NoAnswers.Code> codes =
        listed == null
            ? new NoAnswers(table, position, own, kind).find()
            : DoubleStream.of(listed)
                .mapToObj(code -> new NoAnswers.Code(code, "is listed", true))
                .toList();
    String key = keys.section.name("codes") + "." + role.key();
    String all =
        codes.stream().limit(10).map(code -> TextFormat.exact(code.value())).toList().toString();
    for (NoAnswers.Code code : codes) {
      Arrays.setAll(
          own, row -> own[row] == code.value() && ignored.test(row) ? Double.NaN : own[row]);
      int[] rows = IntStream.range(0, own.length).filter(row -> own[row] == code.value()).toArray();
      if (rows.length == 0) {
        continue;
      }
      String found =
          numbers.place(column, rows[0]) + ": " + TextFormat.exact(code.value()) + " " + code.why();
      if (!code.certain()) {
        throw new BadInputException(
            "%s, and could be an amount or a code for no answer. List the column's codes, as in %s = %s, or write [] if it has none."
                .formatted(found, key, all));
      }
      if (!keys.drops) {
        throw new BadInputException(
            "%s, so it is a code for no answer.%s If it is an amount, set %s = []."
                .formatted(found, keys.ifMissing(), key));
      }
      IntStream.of(rows).forEach(row -> own[row] = Double.NaN);
      if (listed == null) {
        table.note(
            found + ", so it counts as no answer. If it is an amount, set " + key + " = [].");
      }
    }
  }

  private Map<CleanTable.Column, IntFunction<String>> cells() {
    Map<CleanTable.Column, IntFunction<String>> cells = new LinkedHashMap<>();

    // The cells outlive this object and its decoded text, so they must not refer to its fields.
    for (int at = 0; at < values.length; at++) {
      double[] amounts = values[at];
      cells.put(keys.columns.get(roles.get(at)), row -> Cells.number(amounts[row]));
    }
    if (typeColumn >= 0) {
      cells.put(keys.columns.get(SurveyColumn.TYPE), types::get);
    }
    if (ids != null) {
      cells.put(keys.columns.get(SurveyColumn.ID), ids::written);
    }
    return cells;
  }

  int rows() {
    return types.size();
  }

  /** A copy of the numbers, column by column, in which NaN is missing. */
  Map<SurveyColumn, double[]> numbers() {
    Map<SurveyColumn, double[]> copy = new LinkedHashMap<>();
    roles.forEach(role -> copy.put(role, values[roles.indexOf(role)].clone()));
    return copy;
  }

  /** Where a number is, for messages. */
  String place(SurveyColumn role, int row) {
    return numbers.place(roles.indexOf(role), row);
  }

  /** The name of each row's type; empty where it has none. */
  List<String> types() {
    return types.stream().map(label -> names.getOrDefault(label, label)).toList();
  }
}
