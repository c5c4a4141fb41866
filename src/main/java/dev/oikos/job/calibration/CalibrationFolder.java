package dev.oikos.job.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.Hocon;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes what a search leaves in its folder beside its trials, and sets aside what it replaces. */
record CalibrationFolder(Path folder, Consumer<String> messages) {
  void setAside(String name) {
    messages.accept(
        "The earlier "
            + name
            + " is kept in "
            + new RunFolder(folder).setAside(List.of(name))
            + ".");
  }

  /** Sets aside all of an earlier search, for a reason. */
  void startAgain(String why) {
    List<String> names =
        Stream.of(requireNonNull(folder.toFile().list()))
            .filter(name -> !name.startsWith(FolderLock.FILE) && !name.startsWith("set-aside-"))
            .toList();
    messages.accept(
        why
            + " The search starts again, and the earlier one is kept in "
            + new RunFolder(folder).setAside(names)
            + ".");
  }

  /** Writes the answer's scenario, and a copy of its run. */
  void writeAnswer(CalibrationRecord.Trial answer, ResolvedScenario asked, Catalogue catalogue) {
    ScenarioText ran =
        new RunInputs(new RunFolder(folder.resolve(answer.folder())), catalogue)
            .readScenario()
            .printed();
    Map<String, byte[]> files = new LinkedHashMap<>();
    // A trial that was made under other defaults is repeated only by its scenario in full.
    String scenario =
        asked.printed().agreesWith(ran, key -> false)
            ? asked.givenText(files)
            : ran.textWithCopies(files);
    RunFolder home = new RunFolder(folder);
    Path file = home.file(CalibrationRecord.SCENARIO);
    String earlier = Files.exists(file) ? UserFiles.text(file, Hocon.MOST_BYTES) : scenario;
    // A file that already has this answer in format 1 stays as it is.
    if (!earlier.equals(asked.identifyingText(new LinkedHashMap<>()))) {
      if (!earlier.equals(scenario)) {
        setAside(CalibrationRecord.SCENARIO);
      }
      home.keep(files, asked.printed().sources());
      home.write(CalibrationRecord.SCENARIO, scenario.getBytes(UTF_8));
    }
    Disk.mirror(folder.resolve(answer.folder()), home.file(CalibrationRecord.RUN));
  }

  /** That of the answer's run, once {@link #writeAnswer} has copied it. */
  RunSummary answersSummary() {
    return RunSummary.read(new RunFolder(folder.resolve(CalibrationRecord.RUN)));
  }

  /** Writes the page and the cautions of a search that has ended. */
  void report(Path locked, CalibrationRecord record) {
    RunSummary summary = answersSummary();
    CalibrationCautions.write(locked, record, summary);
    CalibrationReport.write(locked, record, summary);
  }
}
