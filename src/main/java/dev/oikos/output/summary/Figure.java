package dev.oikos.output.summary;

import dev.oikos.util.io.Digits;
import dev.oikos.util.io.TextFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A number of a run's summary, as its model declares it. The terminal, the report, {@code
 * sweep.csv} and the targets of a calibration all follow from these declarations.
 *
 * @param key its name in {@code sweep.csv}, and among a summary's unchecked figures
 * @param path its place in {@code summary.json}, in which a step may be {@link #ANY}
 * @param needs what a scenario must have for this figure to exist, and how to get that, as the end
 *     of a sentence. Other scenarios' files leave it out. It is empty if all files have it
 */
public record Figure(
    String key,
    List<String> path,
    Kind kind,
    String title,
    Digits digits,
    Shown shown,
    String needs) {
  /** A step that stands for names which are known only once the run is over. */
  public static final String ANY = "*";

  /** What a figure is taken over. */
  public enum Kind {
    /** A mean over periods, which a run with events gives on each side of them. */
    MEAN,
    /** An effect of the events, which a run without any does not have. */
    EFFECT,
    /** An effect of the events that only an exact solution has. */
    EXACT_EFFECT,
    /** Anything else about the economy. */
    WHOLE_RUN,
    /** How well the method did, which says nothing of the economy. */
    DIAGNOSTIC
  }

  /** Where people see a figure. Each place has those before it too. */
  public enum Shown {
    IN_THE_FILE,
    IN_SWEEPS,
    /** In the terminal and a run's report, unless it is zero. */
    UNLESS_ZERO,
    ALWAYS
  }

  /** A figure that is only in the file, and so has no title. */
  public static Figure of(Kind kind, String... path) {
    return new Figure(
        String.join(".", path), List.of(path), kind, "", Digits.AMOUNT, Shown.IN_THE_FILE, "");
  }

  /** A figure for each number that a record has at any depth, once it stands under a key. */
  public static Stream<Figure> allOf(Class<?> type, Kind kind, String... path) {
    if (!type.isRecord()) {
      return Stream.of(of(kind, path)).filter(unused -> type.isPrimitive());
    }
    return Stream.of(type.getRecordComponents())
        .flatMap(
            each ->
                allOf(
                    each.getType(),
                    kind,
                    ArrayUtils.add(path, TextFormat.snakeCase(each.getName()))));
  }

  /** A mean that has a line of its own in every run. */
  public static Figure mean(String key, String title, Digits digits) {
    return new Figure(key, List.of(key), Kind.MEAN, title, digits, Shown.ALWAYS, "");
  }

  public Figure shown(Shown where) {
    return new Figure(key, path, kind, title, digits, where, needs);
  }

  public Figure titled(String newTitle, Digits newDigits) {
    return new Figure(key, path, kind, newTitle, newDigits, shown, needs);
  }

  /** Gives it a column in sweeps, and no line of its own in a run. */
  public Figure inSweeps(String newTitle) {
    return titled(newTitle, digits).shown(Shown.IN_SWEEPS);
  }

  /** Gives it a key that is shorter than its path. */
  public Figure called(String newKey) {
    return new Figure(newKey, path, kind, title, digits, shown, needs);
  }

  public Figure needing(String what) {
    return new Figure(key, path, kind, title, digits, shown, what);
  }

  public boolean isInSweeps() {
    return shown != Shown.IN_THE_FILE;
  }

  public boolean isEffect() {
    return kind == Kind.EFFECT || kind == Kind.EXACT_EFFECT;
  }

  /** Whether a run with this value has a line for the figure. */
  public boolean isWorthALine(double value) {
    return Double.isFinite(value)
        && (shown == Shown.ALWAYS || (shown == Shown.UNLESS_ZERO && Math.abs(value) > 1e-9));
  }

  public double in(Figures figures) {
    return figures.get(path);
  }
}
