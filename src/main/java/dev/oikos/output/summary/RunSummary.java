package dev.oikos.output.summary;

import dev.oikos.error.BadInputException;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Digits;
import dev.oikos.util.io.Json;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the {@code summary.json} of a complete run says, whatever its model is. A model with more to
 * say has a record of its own that implements this.
 */
public interface RunSummary {
  /** The part that has the figures of the exact solution, if the scenario has one. */
  String EXACT = "exact";

  /** The part that tells how much each figure would differ from seed to seed. */
  String STANDARD_ERROR = "standard_error";

  /** Within {@link #EXACT}, the long run that the economy would have come to without its events. */
  String WITHOUT_EVENTS = "without_events";

  /** Reads the summary of a complete run of any model. */
  static RunSummary read(RunFolder folder) {
    return read(folder, PlainSummary.class);
  }

  /** Reads the summary of a complete run, as the record of its model. */
  static <T extends Record & RunSummary> T read(RunFolder folder, Class<T> type) {
    if (!folder.status().complete()) {
      Path path = folder.path();
      throw new BadInputException(
          "The run in " + path + " is not complete. Finish it with: oikos resume " + path);
    }
    return folder.readSummary(type);
  }

  String scenario();

  /** Every number of the file. */
  Figures figures();

  /** Null if the model gives no grade. */
  @Nullable Verdict accuracy();

  List<String> warnings();

  /** A sentence for each event. */
  List<String> events();

  /** The keys of the figures that were held against no right answer. */
  List<String> unchecked();

  /** The text of the file. */
  default String json() {
    // Each summary is a record, which is how it is read too.
    return Json.write((Record) this);
  }

  /** Writes the file, which marks the folder's run as complete. */
  default void write(RunFolder folder) {
    folder.write(RunFolder.SUMMARY, json());
  }

  /** Empty if the model gives none. */
  default String grade() {
    Verdict verdict = accuracy();
    return verdict == null ? "" : verdict.grade();
  }

  /** Whether it is of an exact solution, and of no run. */
  default boolean isExact() {
    return grade().equals(Verdict.EXACT.grade());
  }

  default boolean hasEvents() {
    return !events().isEmpty();
  }

  /** The number at a path; NaN if there is none. */
  default double get(String... path) {
    return figures().get(path);
  }

  default Figures exact() {
    return figures().part(EXACT);
  }

  default Figures standardError() {
    return figures().part(STANDARD_ERROR);
  }

  /**
   * The standard error of the number at a path; NaN if that could not be told. A summary without
   * any is of an exact solution or from an older release, and has errors of 0.
   */
  default double error(String... path) {
    return standardError().isEmpty() ? 0 : standardError().get(path);
  }

  /** The number at a path, with its standard error, for people. */
  default String text(Digits digits, String... path) {
    return digits.of(get(path), error(path));
  }
}
