package dev.oikos.job.sweep;

import com.google.gson.JsonParseException;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.error.BadInputException;
import dev.oikos.input.scenario.SettingsReader;
import dev.oikos.input.survey.UserTable;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Cells;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * The contents of {@code sweep.json}: what a folder is a sweep of, and the runs that it has been
 * asked for.
 */
record SweepManifest(int format, String scenario, List<String> keys, List<Listing> runs) {
  private static final String FILE = "sweep.json";
  private static final int FORMAT = 1;

  /** One run. The seed is text, since not every reader of JSON keeps all its digits. */
  record Listing(List<String> values, String seed) {}

  static String otherSweep(Path folder) {
    return "--out %s holds a sweep with other settings or input files. Name a new or empty folder."
        .formatted(folder);
  }

  /**
   * Reads the runs that earlier commands asked for, and refuses a folder that holds anything but
   * this sweep.
   */
  static List<Listing> earlier(Path folder, SweepPlan plan) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      RunFolder.checkVacant(folder);
      return List.of();
    }
    try {
      SweepManifest stored = Json.read(UserFiles.text(file, 100_000_000), SweepManifest.class);
      if (!of(plan, stored.runs).equals(stored)) {
        throw new BadInputException(otherSweep(folder));
      }
      return stored.runs.isEmpty()
          ? fromTable(folder.resolve(SweepReport.TABLE), plan)
          : stored.runs;
    } catch (JsonParseException | CsvParseException | NoSuchElementException e) {
      throw new BadInputException(otherSweep(folder));
    }
  }

  /** The first release listed no runs in the manifest, so they are taken from the sweep's table. */
  private static List<Listing> fromTable(Path table, SweepPlan plan) {
    if (!Files.exists(table)) {
      return List.of();
    }
    List<Listing> runs = new ArrayList<>();
    String text = UserFiles.text(table, UserTable.MOST_BYTES);
    for (NamedCsvRecord row : CsvReader.builder().ofNamedCsvRecord(text)) {
      List<String> values = plan.keys().stream().map(row::getField).map(Cells::unguard).toList();
      runs.add(new Listing(values, row.getField("seed")));
    }
    return runs;
  }

  private static SweepManifest of(SweepPlan plan, List<Listing> runs) {
    return new SweepManifest(FORMAT, SettingsReader.name(plan.source()), plan.keys(), runs);
  }

  static void write(Path folder, SweepPlan plan, List<SweepRun> runs) {
    List<Listing> listed =
        runs.stream().map(run -> new Listing(run.values(), Long.toString(run.seed()))).toList();
    new RunFolder(folder).write(FILE, Json.write(of(plan, listed)));
  }
}
