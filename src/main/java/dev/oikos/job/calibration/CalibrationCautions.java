package dev.oikos.job.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.economy.charts.Findings;
import dev.oikos.economy.summary.Summary;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.CalibrationRecord;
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
  public static void write(Path folder, CalibrationRecord record, Summary summary) {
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
    String grade = summary.accuracy().grade();
    if (Set.of("fair", "poor", "unmeasured").contains(grade)) {
      all.add("The run at the answer is graded " + grade + ". " + Findings.accuracy(summary));
    }
    new RunFolder(folder)
        .write("cautions.json", Json.write(new CalibrationCautions(1, all)).getBytes(UTF_8));
  }
}
