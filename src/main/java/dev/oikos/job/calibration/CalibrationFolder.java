package dev.oikos.job.calibration;

import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.Hocon;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.job.calibration.CalibrationRecord.Trial;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search keeps in its folder. It finds the trials that earlier commands completed, writes
 * the answer, and sets aside what is replaced.
 *
 * @param warn is told when an earlier trial is another build's
 */
record CalibrationFolder(
    RunFolder home, SearchSpace space, Consumer<String> messages, Consumer<String> warn) {
  static final String TRIALS = "trials/";
  static final String SOLVED = "solved/";
  private static final String OTHER =
      "--out %s holds a calibration of another scenario, or with other keys or targets. Name a new or empty folder.";

  /** The record of the search that the folder holds, if any. Refuses one that is not this one. */
  Optional<CalibrationRecord> readEarlier() {
    if (!home.has(CalibrationRecord.FILE)) {
      RunFolder.checkVacant(home.path());
      return Optional.empty();
    }
    CalibrationRecord record = CalibrationRecord.read(home.file(CalibrationRecord.FILE));
    if (!record.succeeded().isEmpty()) {
      if (!space.plan().asksAs(record)) {
        throw new BadInputException(OTHER.formatted(home.path()));
      }
      Trial first = record.succeeded().get(0);
      stored(
          nameOf(first.folder().startsWith(SOLVED) ? SOLVED : TRIALS, first.values()),
          first.values());
    }
    return Optional.of(record);
  }

  /** The path of a trial's folder within this one. */
  static String nameOf(String parent, Map<String, Double> values) {
    Stream<String> exact = new TreeMap<>(values).values().stream().map(TextFormat::exact);
    return exact.collect(Collectors.joining(",", parent + "at=", ""));
  }

  private RunInputs inputs(String name) {
    return new RunInputs(new RunFolder(home.file(name)), space.catalogue());
  }

  private @Nullable RunSummary stored(String name, Map<String, Double> values) {
    Path out = home.path();
    return inputs(name).reusable(() -> space.at(values), out, OTHER.formatted(out), warn);
  }

  /**
   * A trial's summary, if an earlier command completed it. The folder as a whole is known to be
   * this calibration's, so a run that does not fit was left by a command that has since been
   * mended. It is set aside, as is a failed run of such a command, whose plug-in may be what was
   * mended. So is a result that this build would not repeat.
   */
  @Nullable RunSummary reusable(String name, Map<String, Double> values, boolean startsAfresh) {
    RunInputs own = inputs(name);
    boolean stale = startsAfresh && own.folder().begun() && own.folder().status().failed();
    try {
      if (!stale) {
        RunSummary stored = stored(name, values);
        if (stored == null || !own.isOutdated(stored)) {
          return stored;
        }
      }
    } catch (BadInputException unfit) {
      // It is set aside below.
    }
    setAside(name);
    return null;
  }

  void setAside(String name) {
    messages.accept("The earlier " + name + " is kept in " + home.setAside(List.of(name)) + ".");
  }

  /** Sets aside all of an earlier search, for a reason. */
  void startAgain(String why) {
    Path aside = home.setAside(home.contents().toList());
    messages.accept(
        why + " The search starts again, and the earlier one is kept in " + aside + ".");
  }

  /** Writes the answer's scenario, and a copy of its run. */
  void writeAnswer(Trial answer) {
    ResolvedScenario asked = space.at(answer.values());
    ScenarioText ran = inputs(answer.folder()).readScenario().printed();
    Map<String, byte[]> files = new LinkedHashMap<>();
    // A trial that was made under other defaults is repeated only by its scenario in full.
    String scenario =
        asked.printed().agreesWith(ran, key -> false)
            ? asked.givenText(files)
            : ran.textWithCopies(files);

    Path file = home.file(CalibrationRecord.SCENARIO);
    String earlier = Files.exists(file) ? UserFiles.text(file, Hocon.MOST_BYTES) : scenario;
    // A file that already has this answer in format 1 stays as it is.
    if (!earlier.equals(asked.identifyingText(new LinkedHashMap<>()))) {
      if (!earlier.equals(scenario)) {
        setAside(CalibrationRecord.SCENARIO);
      }
      home.keep(files, asked.printed().sources());
      home.write(CalibrationRecord.SCENARIO, scenario);
    }
    Disk.mirror(home.file(answer.folder()), home.file(CalibrationRecord.RUN));
  }

  /** That of the answer's run, once {@link #writeAnswer} has copied it. */
  RunSummary answersSummary() {
    return RunSummary.read(new RunFolder(home.file(CalibrationRecord.RUN)));
  }
}
