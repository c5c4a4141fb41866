package dev.oikos.economy.households;

import dev.oikos.economy.Column;
import dev.oikos.economy.Economy;
import dev.oikos.economy.FiscalInstrument;
import dev.oikos.economy.IndividualProcess;
import dev.oikos.economy.Life;
import dev.oikos.economy.MarketView;
import dev.oikos.economy.Model;
import dev.oikos.economy.OwnStates;
import dev.oikos.economy.Scaled;
import dev.oikos.economy.TypeSpec;
import dev.oikos.model.BlockSpec;
import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import dev.oikos.model.Rows;
import dev.oikos.model.Values;
import dev.oikos.model.links.Sight;
import dev.oikos.util.numeric.Portable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The households of one block, in each of the economies that run side by side. It holds the columns
 * that they carry from one period to the next, and knows the traits that they have from their type
 * or from a survey. Rows run through the members of one economy and then the next.
 */
public final class BlockMembers {
  /**
   * A type's policy is interpolated only if it has so many households for each state of its own
   * shocks, and so many in all. With fewer, asking the network for each is quicker.
   */
  private static final int LEAST_IN_EACH_STATE = 250;

  private static final int LEAST_TO_INTERPOLATE = 1000;

  private static final double[] ABSENT = new double[0];

  private final Model model;
  private final BlockSpec spec;
  private final int type;
  private final int members;
  private final int rows;
  private final boolean sameTraits;

  private final List<IndividualProcess> processes;

  /** The traits that no process moves. */
  private final List<Column> fixedTraits;

  private final List<FiscalInstrument> levies;
  private final Households state;
  private final OwnStates ownStates;

  /** Each row's weight; empty if all weigh the same. */
  private final double[] weights;

  private final boolean alike;
  private final boolean awaitsCapitalEvent;
  private final @Nullable OwnStates interpolatedStates;

  private final Carried[] carried;
  private @Nullable Sight sight;

  /**
   * One of the state's columns, and whether the households' turn can change it. A column that a
   * shock moves changes only between periods.
   */
  private record Carried(Column column, double[] values, int width, boolean changes) {}

  /** Takes over a state that has the columns of {@link #carried}. */
  public BlockMembers(Model model, BlockSpec spec, Households state) {
    this.model = model;
    this.spec = spec;
    this.state = state;
    type = spec.type();
    members = spec.members();
    awaitsCapitalEvent = model.awaitsCapitalEvent();
    processes = model.processes(type);
    levies = model.economy().government().levies();
    fixedTraits = Column.TRAITS.stream().filter(trait -> state.find(trait) == null).toList();
    rows = state.get(Column.CAPITAL).length;
    carried =
        Column.ALL.stream()
            .filter(column -> state.find(column) != null && state.get(column).length > 0)
            .map(this::carry)
            .toArray(Carried[]::new);
    boolean ofType = fixedTraits.stream().allMatch(trait -> varying(trait).length == 0);
    sameTraits = rows == members && ofType;
    weights = varying(Column.WEIGHT);
    alike =
        spec.start() == null
            && !model.hasLife()
            && weights.length == 0
            && Column.TRAITS.stream()
                .allMatch(trait -> trait == Column.DISCOUNT || fixedTraits.contains(trait));
    ownStates = new OwnStates(processes);
    boolean many =
        type().members()
            >= Math.max(LEAST_TO_INTERPOLATE, (long) LEAST_IN_EACH_STATE * ownStates.count());
    boolean uniform = !economy().labourIsChosen() && !model.hasLife() && ofType;
    interpolatedStates = many && uniform ? ownStates : null;
  }

  private Carried carry(Column column) {
    boolean moved =
        column == Column.AGE || processes.stream().anyMatch(each -> each.column() == column);
    return new Carried(column, state.get(column), state.get(column).length / rows, !moved);
  }

  /** The columns that a type's households carry from one period to the next. */
  public static Set<Column> carried(Model model, int type) {
    Set<Column> columns = EnumSet.of(Column.CAPITAL, Column.LABOUR, Column.MEMORY);
    model.processes(type).forEach(process -> columns.add(process.column()));
    if (model.hasLife()) {
      columns.add(Column.AGE);
    }
    if (!model.events().isEmpty()) {
      columns.add(Column.FIFTH);
    }
    if (columns.contains(Column.DISCOUNT)) {
      columns.add(Column.DISCOUNT_FROM_START);
      if (!model.events().isEmpty()) {
        columns.add(Column.DISCOUNT_FROM_FIRST_EVENT);
      }
    }
    if (model.neighbours() != null) {
      columns.addAll(model.neighbours().columns());
    }
    return columns;
  }

  /** These households, with a copy of their state. */
  public BlockMembers copy() {
    return new BlockMembers(model, spec, state.copy());
  }

  /** Lets its households see their neighbours. */
  public void connect(@Nullable Sight ofNeighbours) {
    sight = ofNeighbours;
  }

  /** What its households see in a period; null if they see nobody, as in the first. */
  public @Nullable Sight sight(long period) {
    return period == 0 ? null : sight;
  }

  public Households state() {
    return state;
  }

  public int rows() {
    return rows;
  }

  /** How many rows each economy has. */
  public int members() {
    return members;
  }

  public int firstHousehold() {
    return spec.first();
  }

  public TypeSpec type() {
    return model.types().get(type);
  }

  public Life life() {
    return model.life(type);
  }

  public boolean learns() {
    return model.behaviour(type).learns();
  }

  public Economy economy() {
    return model.economy();
  }

  public List<IndividualProcess> processes() {
    return processes;
  }

  /** The taxes on what they hold, whose bases they add up for the market. */
  List<FiscalInstrument> levies() {
    return levies;
  }

  /** Whether all have their type's productivities, the same weight, and no age. */
  boolean alike() {
    return alike;
  }

  /** How many households a row stands for, relative to the other rows. */
  public double weight(int row) {
    return value(weights, row, 1);
  }

  public OwnStates ownStates() {
    return ownStates;
  }

  /** The position of its type in the model. */
  public int typeNumber() {
    return type;
  }

  /** Each row's first value of a column: that of a survey, if it gives one, and otherwise this. */
  public IntToDoubleFunction initial(Column column, IntToDoubleFunction otherwise) {
    double[] surveyed = surveyed(column);
    return surveyed.length == 0 ? otherwise : row -> value(surveyed, row, 0);
  }

  /**
   * A survey's values for each member, or for each member in each economy; empty if it has none.
   */
  private double[] surveyed(Column column) {
    Rows start = spec.start();
    return start == null ? ABSENT : Objects.requireNonNullElse(start.find(column.key()), ABSENT);
  }

  /** The position of the block's first member among all of its type. */
  public int firstOfType() {
    return spec.first() - model.types().stream().limit(type).mapToInt(TypeSpec::members).sum();
  }

  /** Each row's value of a trait, before events scale it. */
  public IntToDoubleFunction trait(Column column) {
    double[] varying = varying(column);
    double common = column.of(type());
    return row -> value(varying, row, common);
  }

  /** A trait's values where they differ between rows; otherwise empty. */
  private double[] varying(Column trait) {
    double[] drawn = state.find(trait);
    return drawn != null ? drawn : surveyed(trait);
  }

  private static double value(double[] column, int row, double common) {
    return column.length == 0 ? common : column[row < column.length ? row : row % column.length];
  }

  /** The factor by which the events in force scale a trait. */
  public double factor(Column trait, EventTime eventTime) {
    return trait.factor(model.events(), type, eventTime);
  }

  /** The factor by which events scale the members' capital, once. */
  public double capitalFactor(EventTime eventTime) {
    return Event.factor(model.events(), Scaled.CAPITAL, type, eventTime);
  }

  /**
   * Fills a batch with the rows from a given one on. Each economy's members become a segment, with
   * that economy's market.
   */
  public void load(Batch batch, int first, long period, List<Values> markets) {
    int count = Math.min(Batch.ROWS, rows - first);
    batch.begin(model, type, period);
    batch.placeInBlock(first, members, interpolatedStates);
    batch.see(sight(period));
    for (Carried each : carried) {
      System.arraycopy(
          each.values, first * each.width, batch.get(each.column), 0, count * each.width);
    }
    for (int row = 0; row < count; ) {
      int member = (first + row) % members;
      int length = Math.min(count - row, members - member);
      MarketView market = (MarketView) markets.get((first + row) / members);
      boolean expected = awaitsCapitalEvent && market.eventTime().looksAhead();
      batch.add(
          market, spec.first() + member, length, expected ? capitalFactor(market.eventTime()) : 1);
      row += length;
    }
    // Where all rows have the same traits, the first batch leaves them in place for the rest.
    for (int i = 0; i < fixedTraits.size() && (first == 0 || !sameTraits); i++) {
      fill(batch, fixedTraits.get(i), first);
    }
  }

  /** Copies back from a batch the columns that the households' turn may have changed. */
  public void store(Batch batch) {
    int first = batch.firstRow();
    for (Carried each : carried) {
      if (each.changes) {
        System.arraycopy(
            batch.get(each.column), 0, each.values, first * each.width, batch.rows() * each.width);
      }
    }
  }

  private void fill(Batch batch, Column trait, int first) {
    double[] into = batch.get(trait);
    double[] varying = varying(trait);
    double common = trait.of(type());
    for (int segment = 0; segment < batch.segments(); segment++) {
      int from = batch.start(segment);
      int to = batch.end(segment);
      double factor = factor(trait, batch.market(segment).eventTime());
      if (varying.length == 0) {
        Arrays.fill(into, from, to, common * factor);
        continue;
      }
      int offset = (first + from) % varying.length - from;
      for (int row = from; row < to; row++) {
        into[row] = varying[offset + row] * factor;
      }
    }
  }

  /** The weighted sum of a batch's column over one segment. */
  public double total(Batch batch, double[] column, int segment) {
    int first = batch.firstRow();
    int from = batch.start(segment);
    int to = batch.end(segment);

    if (weights.length == 0) {
      return Portable.sum(column, from, to);
    }
    double[] weighted = new double[to - from];
    Arrays.setAll(weighted, i -> column[from + i] * weights[first + from + i]);
    return Portable.sum(weighted, 0, weighted.length);
  }
}
