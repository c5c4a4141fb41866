package dev.oikos.output.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.util.io.Cells;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.function.FailableConsumer;
import org.apache.commons.lang3.function.FailableRunnable;

/** Streams rows to a run's CSV files, from given lengths on. */
public final class TableWriter implements AutoCloseable {
  private static final long FLUSH_NANOS = 200_000_000;

  private static final int MOST_AT_HAND = 20_000;

  private final RunFolder folder;
  private final Map<Table, List<Row>> atHand = new LinkedHashMap<>();
  private final Map<Table, Sink> sinks = new LinkedHashMap<>();
  private long lastFlush = System.nanoTime();

  private record Sink(FileChannel channel, CsvWriter csv, List<String> header) {}

  /**
   * Cuts each table back to its length, and removes those that have none. A table keeps the header
   * that it began with, whichever release wrote that.
   *
   * @param lengths in bytes, by the file's name
   */
  public TableWriter(RunFolder folder, List<Table> tables, Map<String, Long> lengths) {
    this.folder = folder;
    for (Table table : tables) {
      long length = lengths.getOrDefault(table.file(), 0L);
      if (length == 0) {
        attempt(table, () -> Files.deleteIfExists(file(table)));
      } else {
        attempt(
            table,
            () -> open(table, header(file(table))).channel.truncate(length).position(length));
      }
    }
  }

  /** Writes one or more rows as the whole of their table, and leaves the other tables alone. */
  public static void replace(RunFolder folder, List<Row> rows) {
    List<String> header = rows.get(0).columns().map(TableColumn::name).toList();
    Disk.replace(
        folder.file(rows.get(0).table().file()),
        out -> {
          CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8));
          csv.writeRecord(header.stream().map(Cells::guard).toList());
          rows.forEach(row -> csv.writeRecord(cells(row, header)));
          csv.flush();
        });
  }

  private static String[] cells(Row row, List<String> header) {
    String[] cells = new String[header.size()];
    Arrays.setAll(cells, i -> row.cell(header.get(i)));
    return cells;
  }

  private Path file(Table table) {
    return folder.file(table.file());
  }

  static List<String> header(Path file) throws IOException {
    try (CsvReader<CsvRecord> records =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      return records.iterator().next().getFields().stream().map(Cells::unguard).toList();
    }
  }

  private Sink open(Table table, List<String> header) throws IOException {
    Files.createDirectories(requireNonNull(file(table).toAbsolutePath().getParent()));
    FileChannel channel = FileChannel.open(file(table), CREATE, WRITE);
    CsvWriter csv = Cells.writer(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
    Sink sink = new Sink(channel, csv, header);
    sinks.put(table, sink);
    return sink;
  }

  public synchronized void write(List<Row> rows) {
    rows.forEach(row -> attempt(row.table(), () -> write(row)));
    if (System.nanoTime() - lastFlush > FLUSH_NANOS) {
      each(sink -> sink.csv.flush());
      lastFlush = System.nanoTime();
    }
  }

  private void write(Row row) throws IOException {
    Sink sink = sinks.get(row.table());
    if (sink == null) {
      sink = open(row.table(), row.columns().map(TableColumn::name).toList());
      sink.csv.writeRecord(sink.header.stream().map(Cells::guard).toList());
      atHand.put(row.table(), new ArrayList<>());
    }
    List<Row> kept = atHand.get(row.table());
    if (kept != null && kept.size() < MOST_AT_HAND) {
      kept.add(row.asWritten());
    } else {
      atHand.remove(row.table());
    }
    sink.csv.writeRecord(cells(row, sink.header));
  }

  /** What has been written, with the short tables that it wrote from their start still at hand. */
  public synchronized RunTables runTables() {
    return new RunTables(folder, Map.copyOf(atHand));
  }

  /** Puts every row on the disk, and returns each table's length. */
  public synchronized Map<String, Long> sync() {
    each(sink -> sink.csv.flush());
    each(sink -> sink.channel.force(true));
    Map<String, Long> lengths = new TreeMap<>();
    sinks.keySet().forEach(table -> lengths.put(table.file(), file(table).toFile().length()));
    return lengths;
  }

  private void each(FailableConsumer<Sink, IOException> action) {
    sinks.forEach((table, sink) -> attempt(table, () -> action.accept(sink)));
  }

  /** Does something to a table's file. If that fails, the message names the file. */
  private void attempt(Table table, FailableRunnable<IOException> action) {
    try {
      action.run();
    } catch (IOException e) {
      throw Disk.failure(file(table), e);
    } catch (UncheckedIOException e) {
      throw Disk.failure(file(table), requireNonNull(e.getCause()));
    }
  }

  /** Drops the rows that are not yet written; a checkpoint never counts on those. */
  @Override
  public synchronized void close() {
    each(sink -> sink.channel.close());
  }
}
