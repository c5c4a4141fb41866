package dev.oikos.job.calibration;

import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.input.scenario.Hocon;
import dev.oikos.input.scenario.ResolvedScenario;
import dev.oikos.input.scenario.ScenarioText;
import dev.oikos.job.run.RunInputs;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes what a search leaves in its folder beside its trials, and sets aside what it replaces. */
record CalibrationFolder(RunFolder home, Consumer<String> messages) {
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
  void writeAnswer(CalibrationRecord.Trial answer, ResolvedScenario asked, Catalogue catalogue) {
    RunFolder run = new RunFolder(home.file(answer.folder()));
    ScenarioText ran = new RunInputs(run, catalogue).readScenario().printed();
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
    Disk.mirror(run.path(), home.file(CalibrationRecord.RUN));
  }

  /** That of the answer's run, once {@link #writeAnswer} has copied it. */
  RunSummary answersSummary() {
    return RunSummary.read(new RunFolder(home.file(CalibrationRecord.RUN)));
  }
}
