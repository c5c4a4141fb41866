package dev.oikos.output.results;

import static dev.oikos.output.results.TableColumn.column;

import dev.oikos.error.BadInputException;
import dev.oikos.model.Statistic;
import dev.oikos.output.results.TableColumn.Role;
import dev.oikos.output.summary.Figure;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Declares a table column by column, each with how it is worked out. The header, the rows, the
 * gauges and the plain charts all follow from that. Each method that declares something returns a
 * new tabulation.
 *
 * @param <T> what a row is made from
 * @param condition which sources have the columns that are added next; null for all
 */
public record Tabulation<T>(
    Table table,
    List<ToDoubleFunction<T>> numbers,
    Function<T, String> text,
    @Nullable Predicate<T> condition) {
  /** Begins a table with its first column, which holds whole numbers. */
  public static <T> Tabulation<T> of(String file, TableColumn first, ToLongFunction<T> value) {
    return new Tabulation<>(
        Table.of(file, List.of(first)),
        List.of(source -> (double) value.applyAsLong(source)),
        source -> "",
        null);
  }

  /** Begins a table whose first column is the period. */
  public static <T> Tabulation<T> overTime(String file, ToLongFunction<T> period) {
    return of(file, TableColumn.PERIOD, period);
  }

  /** Adds a number that is only in the file. */
  public Tabulation<T> add(String name, ToDoubleFunction<T> value) {
    return add(column(name), value);
  }

  public Tabulation<T> add(TableColumn column, ToDoubleFunction<T> value) {
    Predicate<T> has = condition;
    ToDoubleFunction<T> cell =
        has == null ? value : source -> has.test(source) ? value.applyAsDouble(source) : Double.NaN;
    return new Tabulation<>(
        with(has == null ? column : column.as(Role.OPTIONAL)),
        Stream.concat(numbers.stream(), Stream.of(cell)).toList(),
        text,
        has);
  }

  /** Makes the numbers that are added from here on optional: only some sources have them. */
  public Tabulation<T> where(Predicate<T> has) {
    return new Tabulation<>(table, numbers, text, has);
  }

  /** Adds the table's one column of text. */
  public Tabulation<T> text(String name, Function<T, String> value) {
    return new Tabulation<>(with(column(name).as(Role.TEXT)), numbers, value, condition);
  }

  /** Adds whatever some items each declare. */
  public <I> Tabulation<T> forEach(
      List<I> items, BiFunction<Tabulation<T>, I, Tabulation<T>> declare) {
    Tabulation<T> all = this;
    for (I item : items) {
      all = declare.apply(all, item);
    }
    return all;
  }

  /** Says that it has a row for each of some groups in a period. */
  public Tabulation<T> grouped(Table.Groups groups) {
    return new Tabulation<>(
        new Table(table.file(), table.columns(), groups, null), numbers, text, condition);
  }

  /**
   * Adds a column for each statistic, with a gauge, a chart and a figure of its own. The gauge has
   * the statistic's name in a tag, where any text is safe.
   */
  public Tabulation<T> statistics(
      List<Statistic> statistics, ToDoubleBiFunction<T, Statistic> value) {
    return forEach(
        statistics,
        (all, each) -> all.add(columnOf(each), source -> value.applyAsDouble(source, each)));
  }

  private TableColumn columnOf(Statistic statistic) {
    Table.Groups groups = table.groups();
    String metric = groups == null ? "statistic" : "statistic.by." + groups.label();
    String[] tags =
        statistic.by().isByState()
            ? new String[] {"name", statistic.name(), "state", statistic.by().name()}
            : new String[] {"name", statistic.name()};
    boolean size =
        statistic.measure() == Statistic.Measure.COUNT
            || statistic.measure() == Statistic.Measure.SHARE;
    Digits digits =
        statistic.measure() == Statistic.Measure.GINI
            ? Digits.SHARE
            : statistic.unit().equals("share") ? Digits.PERCENT : Digits.AMOUNT;
    return column(statistic.name(), statistic.title(), statistic.unit())
        .summarised(Figure.Shown.UNLESS_ZERO, digits)
        .as(size ? Role.SIZE : Role.NUMBER)
        .gauged(metric, "One of the model's statistics, at the latest census", tags)
        .charted();
  }

  /** Changes how some of its columns are shown. */
  public Tabulation<T> show(UnaryOperator<TableColumn> change, String... names) {
    List<TableColumn> changed = Stream.of(names).map(table::column).toList();
    List<TableColumn> columns =
        table.columns().stream()
            .map(each -> changed.contains(each) ? change.apply(each) : each)
            .toList();
    return new Tabulation<>(
        new Table(table.file(), columns, table.groups(), null), numbers, text, condition);
  }

  private Table with(TableColumn column) {
    if (table.columns().stream().anyMatch(each -> each.name().equals(column.name()))) {
      throw new BadInputException(
          "%s would have two columns named %s. Give one of them another name in the model."
              .formatted(table.file(), TextFormat.quote(column.name())));
    }
    List<TableColumn> columns = Stream.concat(table.columns().stream(), Stream.of(column)).toList();
    return new Table(table.file(), columns, table.groups(), null);
  }

  public Row row(T source) {
    double[] values = new double[numbers.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = numbers.get(i).applyAsDouble(source);
    }
    return new Row(table, text.apply(source), values);
  }
}
