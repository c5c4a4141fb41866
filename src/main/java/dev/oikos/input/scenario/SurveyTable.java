package dev.oikos.input.scenario;

import dev.oikos.error.BadInputException;
import dev.oikos.input.survey.CleanTable;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a population file says in the columns that are used: its numbers, types and ids. */
final class SurveyTable {
  static final String TYPE = "type";
  static final String ID = "id";
  private static final String PATH = "path";
  private static final String IF_MISSING =
      " To skip all such rows, set population.file.missing = drop.";
  private static final String IF_DATA =
      " If no row is a total or a mean, set population.file.literal = true.";

  static final Set<String> PAY = Set.of("labour-productivity", "productivity-shock");

  private final Keys keys;
  private final UserTable table;
  private final List<String> notes = new ArrayList<>();
  private final NumberColumns numbers;
  private final double[][] values;
  private final int typeColumn;
  private final LabelColumn labels;
  private final @Nullable IdColumn ids;

  /** Each row's label; empty where it has none. */
  private final List<String> types = new ArrayList<>();

  /** The name of each label's type. */
  private Map<String, String> names = Map.of();

  /** The rows of the retired whose pay was missing, a code or negative, and is now 0. */
  private final BitSet withoutPay = new BitSet();

  private enum Incomplete {
    REFUSE,
    DROP
  }

  /**
   * How the scenario wants the file read.
   *
   * @param columns by their roles, with the numeric ones first
   * @param codes the codes for no answer, of those roles for which the scenario lists them
   * @param named the types that the scenario names
   * @param retirement the age from which a row needs no pay
   */
  private record Keys(
      Section section,
      Map<String, CleanTable.Column> columns,
      NumberColumns.Decimal decimal,
      boolean drops,
      Map<String, double[]> codes,
      Set<String> named,
      int retirement) {
    List<String> numeric() {
      return columns.keySet().stream()
          .filter(role -> kind(role) == CleanTable.Kind.NUMBER)
          .toList();
    }

    int position(String role, UserTable table) {
      return Optional.ofNullable(columns.get(role)).map(column -> column.in(table)).orElse(-1);
    }
  }

  private static CleanTable.Kind kind(String role) {
    return switch (role) {
      case TYPE -> CleanTable.Kind.LABEL;
      case ID -> CleanTable.Kind.ID;
      default -> CleanTable.Kind.NUMBER;
    };
  }

  /**
   * Reads the file of {@code population.file}, and has runs store what it says.
   *
   * @param headings of each role that has a column, with the numeric ones first
   * @param named the types that the scenario names
   * @param retirement the age from which a row needs no pay
   */
  static SurveyTable read(
      Section section, Path file, Map<String, String> headings, Set<String> named, int retirement) {
    Map<String, CleanTable.Column> columns = new LinkedHashMap<>();
    headings.forEach(
        (role, heading) -> columns.put(role, new CleanTable.Column(heading, kind(role))));
    Keys keys =
        new Keys(
            section,
            columns,
            section.choice("decimal", NumberColumns.Decimal.DETECT),
            section.choice("missing", Incomplete.REFUSE) == Incomplete.DROP,
            new HashMap<>(),
            named,
            retirement);
    Section codes = section.section("codes");
    keys.numeric().stream()
        .filter(codes::has)
        .forEach(role -> keys.codes.put(role, codes.numbers(role, Bounds.closed(-1e30, 1e30))));
    codes.finish();
    TableKeys opening = TableKeys.read(section);
    boolean literal = section.has("literal") && section.flag("literal", false);
    OldCopy old =
        new OldCopy(
            columns.values().stream().distinct().toList(), keys.decimal, literal, keys.drops);
    Optional<UserTable> converted = opening.openOldCopy(PATH, file, old);
    UserTable.Reading reading = literal ? UserTable.Reading.LITERAL : UserTable.Reading.USUAL;
    SurveyTable read =
        new SurveyTable(
            keys, converted.orElseGet(() -> opening.open(PATH, file, headings.values(), reading)));
    if (converted.isPresent()
        && !read.isAsToday(opening, file)
        && ScenarioFormat.keepsFormat2(section, PATH)) {
      section.note(
          PATH,
          "names a survey that an older release stored and misread, and keeps the households that it had then. To read it rightly, name the original file in a scenario of format "
              + ScenarioFormat.CURRENT);
    }
    opening.store(PATH, read.cells(), read.rows());
    section.context().notes().addAll(read.notes);
    return read;
  }

  /** Whether the file that this was converted from gives the same when it is read afresh. */
  private boolean isAsToday(TableKeys opening, Path file) {
    try {
      List<String> wanted = keys.columns.values().stream().map(CleanTable.Column::heading).toList();
      SurveyTable today =
          new SurveyTable(keys, opening.open(PATH, file, wanted, UserTable.Reading.USUAL));
      return Arrays.equals(
          CleanTable.write(cells(), rows()), CleanTable.write(today.cells(), today.rows()));
    } catch (BadInputException refused) {
      return false;
    }
  }

  private SurveyTable(Keys keys, UserTable table) {
    this.keys = keys;
    this.table = table;
    List<String> roles = keys.numeric();
    int[] positions = roles.stream().mapToInt(role -> keys.position(role, table)).toArray();
    numbers =
        new NumberColumns(
            table, positions, keys.decimal, "Set population.file.decimal to point or comma.");
    int age = table.isClean() ? -1 : roles.indexOf("age");
    IntPredicate pay = column -> age >= 0 && PAY.contains(roles.get(column));
    numbers.excuse((column, row) -> pay.test(column) && row.applyAsDouble(age) >= keys.retirement);
    typeColumn = keys.position(TYPE, table);
    labels = new LabelColumn(table, typeColumn);
    ids = keys.columns.containsKey(ID) ? new IdColumn(table, keys.position(ID, table)) : null;
    // The last rows wait, since they need no type or id if they turn out to sum up the table.
    Deque<UserTable.DataLine> waiting = new ArrayDeque<>();
    table.forEach(
        row -> {
          numbers.add(row, keys.drops ? null : IF_MISSING);
          waiting.add(row);
          if (waiting.size() > NumberColumns.LONGEST_FOOTER) {
            addTexts(waiting.remove());
          }
        });
    double[][] read = numbers.finishAboveFooter(IF_DATA);
    values = read;
    while (types.size() < numbers.rows()) {
      addTexts(waiting.remove());
    }
    notes.addAll(table.notes());
    notes.addAll(numbers.notes());
    for (int column = 0; column < values.length; column++) {
      boolean isPay = pay.test(column);
      IntPredicate ignored = row -> isPay && read[age][row] >= keys.retirement;
      removeCodes(roles.get(column), column, positions[column], ignored);
      for (int row = 0; isPay && row < rows(); row++) {
        // A shock may be any number, since only its rank matters.
        boolean none =
            Double.isNaN(values[column][row])
                || (values[column][row] < 0 && !roles.get(column).equals("productivity-shock"));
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
      ids.add(row);
    }
  }

  private String label(UserTable.DataLine row) {
    String cell = row.cells().get(typeColumn);
    if (!row.lacksLabel(typeColumn) || (StringUtils.isAlpha(cell) && keys.named.contains(cell))) {
      return labels.add(row);
    }
    if (keys.drops) {
      return "";
    }
    throw new BadInputException(
        table.place(row.number())
            + ": the type is "
            + (cell.isEmpty() ? "empty" : TextFormat.quote(cell) + ", which means a missing value")
            + ". Give the row a type, or remove it."
            + IF_MISSING
            + (StringUtils.isAlpha(cell)
                ? " If it is a type, name it in " + keys.section.name("types") + "."
                : ""));
  }

  private void nameTypes() {
    if (labels.size() > PopulationReader.MOST_TYPES) {
      throw keys.section.problem("columns", "has a type column with over 100,000 different values");
    }
    Map<String, String> spellings = labels.spellings(keys.named, keys.section.name("types"));
    types.replaceAll(label -> spellings.getOrDefault(label, ""));
    names = labels.names(new TreeSet<>(spellings.values()));
    notes.addAll(labels.notes());
  }

  /**
   * Makes a column's codes for no answer missing.
   *
   * @param ignored the rows whose value is not used, so that a code there needs no word
   */
  private void removeCodes(String role, int column, int position, IntPredicate ignored) {
    double[] own = values[column];
    double[] listed = keys.codes.get(role);
    NoAnswers.Kind kind =
        switch (role) {
          case "weight" -> NoAnswers.Kind.WEIGHT;
          case "age" -> NoAnswers.Kind.AGE;
          default -> NoAnswers.Kind.AMOUNT;
        };
    List<NoAnswers.Code> codes =
        listed == null
            ? NoAnswers.in(table, position, own, kind)
            : DoubleStream.of(listed)
                .mapToObj(code -> new NoAnswers.Code(code, "is listed", true))
                .toList();
    String key = keys.section.name("codes") + "." + role;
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
            found
                + ", so it is a code for no answer."
                + IF_MISSING
                + " If it is an amount, set "
                + key
                + " = [].");
      }
      IntStream.of(rows).forEach(row -> own[row] = Double.NaN);
      if (listed == null) {
        notes.add(found + ", so it counts as no answer. If it is an amount, set " + key + " = [].");
      }
    }
  }

  private Map<CleanTable.Column, IntFunction<String>> cells() {
    Map<CleanTable.Column, IntFunction<String>> cells = new LinkedHashMap<>();
    List<String> roles = keys.numeric();
    // The cells outlive this object and its decoded text, so they must not refer to its fields.
    double[][] amounts = values;
    IdColumn idColumn = ids;
    keys.columns.forEach(
        (role, column) -> {
          int at = roles.indexOf(role);
          cells.put(
              column,
              at >= 0
                  ? row -> Cells.number(amounts[at][row])
                  : role.equals(ID) && idColumn != null ? idColumn::written : types::get);
        });
    return cells;
  }

  int rows() {
    return types.size();
  }

  /** Whether a row gives no pay, and was taken to need none at its age. */
  boolean lacksPay(int row) {
    return withoutPay.get(row);
  }

  /** A copy of the numbers, column by column, in which NaN is missing. */
  double[][] numbers() {
    return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  /** Where a number is, for messages. */
  String place(int column, int row) {
    return numbers.place(column, row);
  }

  /** The name of each row's type; empty where it has none. */
  List<String> types() {
    return types.stream().map(label -> names.getOrDefault(label, label)).toList();
  }

  /** For each type whose name is shortened, its whole label, if the scenario calls it by that. */
  Map<String, String> keysOfTypes() {
    Map<String, String> found = new HashMap<>();
    keys.section.section("types").keys().stream()
        .filter(names::containsKey)
        .forEach(key -> found.put(names.get(key), key));
    return found;
  }

  /** Null unless the file has a column of ids. */
  @Nullable IdColumn ids() {
    return ids;
  }
}
