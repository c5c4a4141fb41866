package dev.oikos.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.oikos.analysis.Summary;
import dev.oikos.error.BadInputException;
import dev.oikos.io.Cells;
import dev.oikos.io.Json;
import dev.oikos.io.UserFiles;
import dev.oikos.io.Words;
import dev.oikos.scenario.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files of one run. */
public record RunFolder(Path path) {
  public static final String SCENARIO = "scenario.conf";
  public static final String POLICY = "policy.zip";
  public static final String REPORT = "report.html";
  private static final String SUMMARY = "summary.json";

  /** The head of {@code summary.json}, which is all of it until the run is complete. */
  public record Status(int format, String status, String scenario) {
    public boolean complete() {
      return Summary.COMPLETE.equals(status);
    }
  }

  /** Refuses a folder that holds anything. */
  public static void checkVacant(Path path) {
    if (!Files.exists(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new BadInputException("--out " + path + " is a file. Name a new or empty folder.");
    }
    try (Stream<Path> entries = Files.list(path)) {
      if (entries.anyMatch(entry -> !entry.endsWith(FolderLock.FILE))) {
        boolean run = Files.exists(path.resolve(SCENARIO));
        throw new BadInputException(
            "--out "
                + path
                + " is not empty, and is never overwritten. Name a new or empty folder"
                + (run ? ", or go on with: oikos resume " + path : "."));
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot read --out " + path + ": " + Words.reason(e) + ".");
    }
  }

  /** A folder that a run has written to. */
  public static RunFolder existing(Path path) {
    if (!Files.isRegularFile(path.resolve(SCENARIO))) {
      throw new BadInputException(
          path + " is not a run folder: it holds no " + SCENARIO + ". Name the --out of a run.");
    }
    return new RunFolder(path);
  }

  public Path file(String name) {
    return path.resolve(name);
  }

  /** Writes what is needed to repeat the run. The scenario comes last, as the mark of a run. */
  public void begin(Settings settings) {
    Map<String, byte[]> copies = new LinkedHashMap<>();
    String scenario = settings.printout().textWithCopies(copies);
    copies.forEach(this::write);
    write(SCENARIO, scenario.getBytes(UTF_8));
  }

  /** Writes a file whole or not at all. */
  public void write(String name, byte[] content) {
    Disk.replace(file(name), out -> out.write(content));
  }

  public void mark(String status, String scenario) {
    write(SUMMARY, Json.write(new Status(Summary.FORMAT, status, scenario)).getBytes(UTF_8));
  }

  public void complete(Summary summary) {
    write(SUMMARY, Json.write(summary).getBytes(UTF_8));
  }

  public Status status() {
    if (!Files.exists(file(SUMMARY))) {
      return new Status(Summary.FORMAT, "running", "scenario");
    }
    Status status = readSummary(Status.class);
    if (status.format > Summary.FORMAT) {
      throw new BadInputException(
          file(SUMMARY) + " has format " + status.format + ", which needs a newer Oikos.");
    }
    return status;
  }

  public Summary summary() {
    if (!status().complete()) {
      throw new BadInputException(
          "The run in " + path + " is not complete. Finish it with: oikos resume " + path);
    }
    return readSummary(Summary.class);
  }

  private <T extends Record> T readSummary(Class<T> type) {
    Path file = file(SUMMARY);
    try {
      return Json.read(UserFiles.text(UserFiles.bytes(file, 200_000_000), SUMMARY), type);
    } catch (JsonParseException e) {
      throw new BadInputException(
          file + " is damaged. Delete it, and make it again with: oikos resume " + path);
    }
  }

  /** Streams a table's rows; there are none if the run has no such table. */
  public void forEach(Table table, Consumer<Row> visitor) {
    Path file = file(table.file());
    if (!Files.exists(file)) {
      return;
    }
    int text = table.textPosition();
    String textColumn = text < 0 ? "" : table.header().get(text);
    long line = 1;
    try (CsvReader<NamedCsvRecord> records =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      for (NamedCsvRecord record : records) {
        line = record.getStartingLineNumber();
        double[] numbers = new double[table.numeric().size()];
        for (int i = 0; i < numbers.length; i++) {
          String cell = record.getField(table.numeric().get(i));
          numbers[i] = cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
        }
        visitor.accept(
            table.row(text < 0 ? "" : Cells.unguard(record.getField(textColumn)), numbers));
      }
    } catch (CsvParseException | NumberFormatException | java.util.NoSuchElementException e) {
      throw new BadInputException(
          file
              + " is not as the run wrote it, near line "
              + line
              + ". Repeat the run to restore it.");
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + file + ": " + Words.reason(e) + ".");
    }
  }
}
