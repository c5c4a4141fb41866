package dev.oikos.output.results;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Streams rows to a run's CSV files, from given lengths on. */
public final class TableWriter implements AutoCloseable {
  private static final long FLUSH_NANOS = 200_000_000;

  private static final int MOST_AT_HAND = 20_000;

  private final RunFolder folder;
  private final Map<Table, List<Row>> atHand = new LinkedHashMap<>();
  private final Map<Table, Sink> sinks = new LinkedHashMap<>();
  private long lastFlush = System.nanoTime();

  private record Sink(
      Path file, FileChannel channel, CsvWriter csv, List<Function<Row, String>> cells) {}

  /** What can be done to one file. */
  private interface Action {
    void apply(Sink sink) throws IOException;
  }

  /**
   * Cuts each table back to its length, and removes those that have none. A table keeps the header
   * that it began with, whichever release wrote that.
   *
   * @param lengths in bytes, by the file's name
   */
  public TableWriter(RunFolder folder, List<Table> tables, Map<String, Long> lengths) {
    this.folder = folder;
    for (Table table : tables) {
      Path file = folder.file(table.file());
      long length = lengths.getOrDefault(table.file(), 0L);
      try {
        if (length == 0) {
          Files.deleteIfExists(file);
        } else {
          open(table, header(file)).channel.truncate(length).position(length);
        }
      } catch (IOException e) {
        throw Disk.failure(file, e);
      }
    }
  }

  /** Writes one or more rows as the whole of their table, and leaves the other tables alone. */
  public static void replace(RunFolder folder, List<Row> rows) {
    Table table = rows.get(0).table();
    List<String> header = rows.get(0).header();
    Disk.replace(
        folder.file(table.file()),
        out -> {
          CsvWriter csv = Cells.writer(new OutputStreamWriter(out, UTF_8));
          csv.writeRecord(header.stream().map(Cells::guard).toList());
          rows.forEach(
              row ->
                  csv.writeRecord(
                      header.stream().map(column -> Row.cell(table, column).apply(row)).toList()));
          csv.flush();
        });
  }

  private static List<String> header(Path file) throws IOException {
    try (CsvReader<CsvRecord> records =
        CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      return records.iterator().next().getFields().stream().map(Cells::unguard).toList();
    }
  }

  private Sink open(Table table, List<String> header) throws IOException {
    Path file = folder.file(table.file());
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    CsvWriter csv = Cells.writer(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
    Sink sink =
        new Sink(
            file, channel, csv, header.stream().map(column -> Row.cell(table, column)).toList());
    sinks.put(table, sink);
    return sink;
  }

  public synchronized void write(List<Row> rows) {
    for (Row row : rows) {
      try {
        write(row);
      } catch (IOException e) {
        throw Disk.failure(folder.file(row.table().file()), e);
      } catch (UncheckedIOException e) {
        throw Disk.failure(folder.file(row.table().file()), requireNonNull(e.getCause()));
      }
    }
    if (System.nanoTime() - lastFlush > FLUSH_NANOS) {
      each(sink -> sink.csv.flush());
      lastFlush = System.nanoTime();
    }
  }

  private void write(Row row) throws IOException {
    Sink sink = sinks.get(row.table());
    if (sink == null) {
      List<String> header = row.header();
      sink = open(row.table(), header);
      sink.csv.writeRecord(header.stream().map(Cells::guard).toList());
      atHand.put(row.table(), new ArrayList<>());
    }
    List<Row> kept = atHand.get(row.table());
    if (kept != null && kept.size() < MOST_AT_HAND) {
      kept.add(row.asWritten());
    } else {
      atHand.remove(row.table());
    }
    String[] cells = new String[sink.cells.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = sink.cells.get(i).apply(row);
    }
    sink.csv.writeRecord(cells);
  }

  /** What has been written, with the short tables that it wrote from their start still at hand. */
  public synchronized RunTables runTables() {
    return new RunTables(folder, Map.copyOf(atHand));
  }

  /** Puts every row on the disk, and returns each table's length. */
  public synchronized Map<String, Long> sync() {
    each(
        sink -> {
          sink.csv.flush();
          sink.channel.force(true);
        });
    Map<String, Long> lengths = new TreeMap<>();
    sinks.forEach((table, sink) -> lengths.put(table.file(), sink.file.toFile().length()));
    return lengths;
  }

  private void each(Action action) {
    for (Sink sink : sinks.values()) {
      try {
        action.apply(sink);
      } catch (IOException e) {
        throw Disk.failure(sink.file, e);
      } catch (UncheckedIOException e) {
        throw Disk.failure(sink.file, requireNonNull(e.getCause()));
      }
    }
  }

  /** Drops the rows that are not yet written; a checkpoint never counts on those. */
  @Override
  public synchronized void close() {
    each(sink -> sink.channel.close());
  }
}
