package dev.oikos.economy;

import static java.util.Objects.requireNonNull;

import dev.oikos.model.Event;
import dev.oikos.model.EventTime;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One thing that each household has. Checkpoints store a column under its name, so names must stay,
 * and their order does not matter.
 */
public enum Column {
  /** k, at the start of the period. */
  CAPITAL,
  /** ℓ, in this period. */
  LABOUR,
  /** κ, the productivity of its capital. */
  CAPITAL_PRODUCTIVITY(TypeSpec::capitalProductivity, Scaled.CAPITAL_PRODUCTIVITY),
  /** λ, the productivity of its labour. */
  LABOUR_PRODUCTIVITY(TypeSpec::labourProductivity, Scaled.LABOUR_PRODUCTIVITY),
  /** e, the random factor by which λ is multiplied. */
  PRODUCTIVITY_SHOCK(type -> 1, null),
  /** Which of the model's sets of risks it faces. */
  RISK_GROUP(TypeSpec::riskGroup, null),
  /** β, its discount factor. */
  DISCOUNT(type -> type.preferences().discount(), null),
  /** What its behaviour remembers: the only column with several numbers for each household. */
  MEMORY,
  /**
   * Which fifth by capital it was in when the first event became known, from 1. It is 0 before
   * that, and for those born since.
   */
  FIFTH,
  /** In a training economy, how many of its type's rows it stands for; see {@link Quadrature}. */
  WEIGHT,
  /** a, what it can consume or save. */
  WEALTH,
  /** ĉ, the share of its resources that it consumes. */
  CONSUMPTION_FRACTION,
  /** ℓ′, where labour is chosen. */
  NEXT_LABOUR,
  /** c, what it consumes. */
  CONSUMPTION,
  /**
   * Where β follows a chain: the product of its own β in all periods of its life before this one.
   */
  DISCOUNT_FROM_START,
  /** Where β follows a chain: the product of its own β since the first event became known. */
  DISCOUNT_FROM_FIRST_EVENT,
  /** Its age, where households have a {@link Life}. */
  AGE,
  // What it had and did in the last period, for its neighbours to see.

  LAST_CONSUMPTION,
  LAST_INCOME,
  LAST_CAPITAL,
  LAST_LABOUR;

  /**
   * All that a household has while it decides, which leaves out what is kept only for its
   * neighbours.
   */
  public static final List<Column> ALL = List.of(values()).subList(0, LAST_CONSUMPTION.ordinal());

  /** The columns that follow from a household's type, unless a survey or a process sets them. */
  public static final List<Column> TRAITS = ALL.stream().filter(c -> c.ofType != null).toList();

  /** The states and choices that every table of single households shows. */
  public static final List<Column> IN_TABLES =
      List.of(
          CAPITAL,
          LABOUR,
          CAPITAL_PRODUCTIVITY,
          LABOUR_PRODUCTIVITY,
          WEALTH,
          CONSUMPTION,
          CONSUMPTION_FRACTION,
          PRODUCTIVITY_SHOCK,
          DISCOUNT);

  private final String key = name().toLowerCase(Locale.ROOT).intern();
  private final @Nullable ToDoubleFunction<TypeSpec> ofType;
  private final @Nullable String scaledBy;

  Column() {
    this(null, null);
  }

  Column(@Nullable ToDoubleFunction<TypeSpec> ofType, @Nullable String scaledBy) {
    this.ofType = ofType;
    this.scaledBy = scaledBy;
  }

  /** Its name in a block's rows and in checkpoints. */
  public String key() {
    return key;
  }

  /** A trait's value for a type. */
  public double of(TypeSpec type) {
    return requireNonNull(ofType, name()).applyAsDouble(type);
  }

  /** The factor by which the events in force scale a type's trait. */
  public double factor(List<Event> events, int type, EventTime time) {
    return scaledBy == null ? 1 : Event.factor(events, scaledBy, type, time);
  }
}
