package dev.oikos.output.results;

import static java.util.Objects.requireNonNull;

import dev.oikos.util.io.TextFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The CSV files of a run folder. Add new columns at the end. A column marked * holds text. One
 * marked ? is left out of a file whose first row has no value for it, so that scenarios without
 * ages or public debt keep their tables as they were.
 */
public enum Table {
  LEARNING(
      "step discounted_return consumption_fraction labour consumption capital rental_rate income"
          + " gini_capital euler_error"),
  LEARNING_PATHS("step period aggregate_capital"),
  LEARNING_WEALTH("step wealth_from wealth_to share"),
  AGGREGATES(
      "period technology aggregate_capital aggregate_labour output consumption mean_capital"
          + " rental_rate wage unemployment net_return labour_tax capital_tax transfer spending"
          + " progressivity labour_tax_revenue capital_tax_revenue profit technology_shift"
          + " ?pension ?estates ?public_debt ?estate_tax ?payroll_tax ?retired ?debt_aim ?interest ?deficit ?saving"),
  DISTRIBUTION(
      "period gini_capital gini_wealth top1_capital top10_capital top1_wealth top10_wealth"
          + " bottom50_wealth in_debt at_limit mpc"),
  TYPES(
      "period *type households capital labour wealth income consumption consumption_fraction"
          + " utility without_wealth equivalent_consumption lifetime_consumption_equivalent"),
  ACCURACY(
      "period unconstrained constrained euler_mean_abs euler_max_abs euler_capital_weighted"
          + " labour_mean_abs *outside_variable outside_share"),
  EFFECTS(
      "period *type output_pct aggregate_capital_pct gini_capital_change gini_wealth_change"
          + " consumption_pct capital_pct welfare_pct"),
  EFFECTS_OVERALL(
      "period output_pct aggregate_capital_pct aggregate_labour_pct consumption_pct wage_pct"
          + " net_return_change labour_tax_change capital_tax_change progressivity_change"
          + " spending_change transfer_change"
          + " gini_capital_change gini_wealth_change welfare_pct"
          + " ?mean_capital_pct ?pension_change ?payroll_tax_change ?public_debt_change"),
  EFFECTS_BY_FIFTH("period fifth households consumption_pct capital_pct welfare_pct"),
  RECORDED("period *name mean"),
  HOUSEHOLDS(
      "household *type capital labour capital_productivity labour_productivity wealth consumption"
          + " consumption_fraction productivity_shock discount mpc ?age"),
  LORENZ("population_share capital_share wealth_share"),
  WEALTH("wealth_from wealth_to share"),
  IMPULSE(
      "period output_pct consumption_pct capital_pct labour_pct"
          + " output_error consumption_error capital_error labour_error"),
  IMPULSE_FIRST_ORDER("period output_pct consumption_pct capital_pct labour_pct"),

  ACCURACY_BEFORE_CHANGES(ACCURACY.columns),
  NEIGHBOURS("period wealth_correlation saving_rate"),
  NETWORK("household wealth neighbour"),
  IDS("household *id"),
  AGES(
      "age share capital consumption labour wealth labour_income gini_capital variance_log_consumption"),
  AGES_BEFORE(AGES.columns),
  AGES_AFTER(AGES.columns),
  AGES_BY_PERIOD("period " + AGES.columns),
  EFFECTS_BY_AGE("period age welfare_pct"),
  EFFECTS_NEWBORN("period welfare_pct"),
  // The same measures, taken at uneven periods so that no cycle can bias their means.
  STAGGERED_DISTRIBUTION(Folder.STAGGERED, DISTRIBUTION),
  STAGGERED_TYPES(Folder.STAGGERED, TYPES),
  STAGGERED_ACCURACY(Folder.STAGGERED, ACCURACY),
  STAGGERED_NEIGHBOURS(Folder.STAGGERED, NEIGHBOURS),
  // The same measures, taken after the run's last period for the sake of its welfare figures.
  WELFARE_EFFECTS(Folder.WELFARE, EFFECTS),
  WELFARE_EFFECTS_OVERALL(Folder.WELFARE, EFFECTS_OVERALL),
  WELFARE_EFFECTS_BY_FIFTH(Folder.WELFARE, EFFECTS_BY_FIFTH),
  WELFARE_EFFECTS_BY_AGE(Folder.WELFARE, EFFECTS_BY_AGE),
  WELFARE_EFFECTS_NEWBORN(Folder.WELFARE, EFFECTS_NEWBORN),
  WELFARE_TYPES(Folder.WELFARE, TYPES);

  /** The folders that hold twins of some of the run's tables. */
  private enum Folder {
    STAGGERED,
    WELFARE
  }

  private static final Map<Table, Table> STAGGERED_TWINS = twinsIn(Folder.STAGGERED);
  private static final Map<Table, Table> WELFARE_TWINS = twinsIn(Folder.WELFARE);

  private final String columns;
  private final @Nullable Folder folder;
  private final @Nullable Table regular;
  private final List<String> header;
  private final List<String> numeric;
  private final String textColumn;
  private final Map<String, Integer> positions = new HashMap<>();

  Table(String columns) {
    this(columns, null, null);
  }

  /** A twin has the columns of its regular table. */
  Table(Folder folder, Table regular) {
    this(regular.columns, folder, regular);
  }

  Table(String columns, @Nullable Folder folder, @Nullable Table regular) {
    this.folder = folder;
    this.regular = regular;
    this.columns = columns;
    List<String> marked = List.of(columns.replace("?", "").split(" "));
    header = List.of(columns.replaceAll("[*?]", "").split(" "));
    numeric = marked.stream().filter(column -> column.charAt(0) != '*').toList();
    numeric.forEach(column -> positions.put(column.intern(), positions.size()));
    textColumn = header.stream().filter(c -> !numeric.contains(c)).findFirst().orElse("");
  }

  private static Map<Table, Table> twinsIn(Folder folder) {
    return Stream.of(values())
        .filter(table -> table.folder == folder)
        .collect(Collectors.toMap(Table::regular, twin -> twin));
  }

  public String file() {
    return folder == null
        ? TextFormat.keyword(this) + ".csv"
        : TextFormat.keyword(folder) + "/" + regular().file();
  }

  public boolean staggered() {
    return folder == Folder.STAGGERED;
  }

  /** The table of which this is a twin, or else itself. */
  public Table regular() {
    return regular == null ? this : regular;
  }

  /** The table that takes this one's measures at uneven periods, if there is one. */
  public Optional<Table> staggeredTwin() {
    return Optional.ofNullable(STAGGERED_TWINS.get(this));
  }

  /** The table that takes this one's measures after the run's last period. */
  public Table welfareTwin() {
    return requireNonNull(WELFARE_TWINS.get(this), name());
  }

  /** Whether training writes this table, rather than the simulation. */
  public boolean ofTraining() {
    return this == LEARNING || this == LEARNING_PATHS || this == LEARNING_WEALTH;
  }

  List<String> header() {
    return header;
  }

  /** The columns of a file that begins with a row. */
  List<String> header(Row first) {
    List<String> marked = List.of(columns.split(" "));
    return header.stream()
        .filter(column -> !marked.contains("?" + column) || !Double.isNaN(first.get(column)))
        .toList();
  }

  /** The names of the columns that hold numbers. */
  public List<String> numeric() {
    return numeric;
  }

  /** The name of the column that holds text; empty if there is none. */
  String textColumn() {
    return textColumn;
  }

  public int position(String column) {
    Integer position = positions.get(column);
    if (position == null) {
      throw new IllegalArgumentException(file() + " has no column " + column);
    }
    return position;
  }

  Row.Builder row() {
    return new Row.Builder(this);
  }
}
