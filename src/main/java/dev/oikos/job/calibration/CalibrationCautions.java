package dev.oikos.job.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.output.summary.Verdict;
import dev.oikos.util.io.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The contents of {@code cautions.json}: what a calibration's page says against its answer, for
 * programs to read.
 */
public record CalibrationCautions(int format, List<String> cautions) {
  /** Writes the file. The summary is that of the run at the answer. */
  public static void write(Path folder, CalibrationRecord record, RunSummary summary) {
    List<String> all = new ArrayList<>();
    if (record.objective() != null) {
      BestFound found = new BestFound(record, record.objective());
      if (!record.meetsAllTargets()) {
        all.add(found.verdict());
      }
      all.addAll(found.cautions());
    }
    all.addAll(record.warnings());
    all.addAll(summary.warnings());
    Verdict accuracy = summary.accuracy();
    if (accuracy != null
        && Set.of(Verdict.FAIR, Verdict.POOR, "unmeasured").contains(accuracy.grade())) {
      all.add("The run at the answer is graded " + accuracy.grade() + ". " + accuracy.text());
    }
    new RunFolder(folder)
        .write("cautions.json", Json.write(new CalibrationCautions(1, all)).getBytes(UTF_8));
  }
}
