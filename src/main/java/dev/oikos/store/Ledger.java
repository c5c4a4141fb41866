package dev.oikos.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.oikos.io.Cells;
import dev.oikos.io.Words;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Streams rows to a run's CSV files, from given lengths on. */
public final class Ledger implements AutoCloseable {
  private static final long FLUSH_NANOS = 200_000_000;

  private final RunFolder folder;
  private final Map<Table, Sink> sinks = new EnumMap<>(Table.class);
  private long lastFlush = System.nanoTime();

  private record Sink(Path file, FileChannel channel, CsvWriter csv, int textPosition) {}

  /** What can be done to one file. */
  private interface Action {
    void apply(Sink sink) throws IOException;
  }

  /** Cuts each table back to its length in bytes, and removes those that have none. */
  public Ledger(RunFolder folder, long[] lengths) {
    this.folder = folder;
    for (Table table : Table.values()) {
      Path file = folder.file(table.file());
      long length = table.ordinal() < lengths.length ? lengths[table.ordinal()] : 0;
      try {
        if (length == 0) {
          Files.deleteIfExists(file);
        } else {
          open(table).channel.truncate(length).position(length);
        }
      } catch (IOException e) {
        throw Disk.failure(file, e);
      }
    }
  }

  private Sink open(Table table) throws IOException {
    Path file = folder.file(table.file());
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(1 << 16)
            .build(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
    Sink sink = new Sink(file, channel, csv, table.textPosition());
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
      sink = open(row.table());
      sink.csv.writeRecord(row.table().header());
    }
    List<String> cells = new ArrayList<>(row.numbers().length + 1);
    for (double number : row.numbers()) {
      cells.add(Double.isFinite(number) ? Words.exact(number) : "");
    }
    if (sink.textPosition >= 0) {
      cells.add(sink.textPosition, Cells.guard(row.text()));
    }
    sink.csv.writeRecord(cells);
  }

  /** Puts every row on the disk, and returns each table's length. */
  public synchronized long[] sync() {
    each(
        sink -> {
          sink.csv.flush();
          sink.channel.force(true);
        });
    return Arrays.stream(Table.values())
        .mapToLong(t -> folder.file(t.file()).toFile().length())
        .toArray();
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
