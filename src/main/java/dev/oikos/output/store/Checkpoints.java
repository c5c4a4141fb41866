package dev.oikos.output.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.error.BadInputException;
import dev.oikos.output.store.Format3.StoredBlock;
import dev.oikos.output.store.Format3.StoredBlocks;
import dev.oikos.runtime.simulation.BlockState;
import dev.oikos.runtime.simulation.Plan;
import dev.oikos.util.io.NamedCodec;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The {@code checkpoint} folder, which keeps the two latest.
 *
 * <p>A checkpoint is a mark and the format's version, and then sections: the scenario's
 * fingerprint, the run's position, any number of runs of blocks, and an empty one. Each section
 * follows its length and its CRC-32C. {@link Format3} says what they hold.
 */
public final class Checkpoints {
  public static final int FORMAT = 3;
  public static final String FOLDER = "checkpoint";

  private static final long MARK = 0x4F494B4F53434B50L; // "OIKOSCKP"

  private static final int MOST_SCENARIO_BYTES = 1_000_000_000;
  private static final Pattern NAME = Pattern.compile("\\d{8}\\.ckpt");

  private final RunFolder run;
  private final Path folder;
  private final byte[] fingerprint;

  private final boolean trains;
  private final IntFunction<Format3.Sections> older;

  /**
   * The codecs are slow to create, so they are in a class of their own, which is loaded only when a
   * checkpoint is written or read.
   */
  private static final class Codecs implements Format3.Sections {
    static final NamedCodec<RunPosition> RUN = new NamedCodec<>(RunPosition.class);
    static final NamedCodec<StoredBlocks> BLOCKS = new NamedCodec<>(StoredBlocks.class);

    @Override
    public RunPosition run(byte[] section) {
      return RUN.decode(section);
    }

    @Override
    public List<StoredBlock> blocks(byte[] section, Plan plan) {
      return BLOCKS.decode(section).blocks();
    }
  }

  /** A checkpoint whose checksums have all been verified. */
  public record Found(Path file, RunPosition position) {}

  /**
   * Opens a run's checkpoints.
   *
   * @param trains whether the run trains a policy, without which its simulation cannot go on
   * @param older gives the reader of an older format
   */
  public Checkpoints(RunFolder run, boolean trains, IntFunction<Format3.Sections> older) {
    this.trains = trains;
    this.older = older;
    this.run = run;
    folder = run.file(FOLDER);
    String text = UserFiles.text(run.file(RunFolder.SCENARIO), MOST_SCENARIO_BYTES);
    fingerprint = UserFiles.fingerprint(text).getBytes(UTF_8);
  }

  /**
   * Writes a checkpoint, fetching a few consecutive blocks at a time so that they need not all be
   * in memory.
   */
  public void write(RunPosition position, Iterator<List<BlockState>> blocks) {
    List<Path> earlier = files(folder);
    String latest = earlier.isEmpty() ? "0" : earlier.get(0).toFile().getName();
    long number = Long.parseLong(latest.replace(".ckpt", "")) + 1;
    Disk.replace(
        folder.resolve(String.format(Locale.ROOT, "%08d.ckpt", number)),
        stream -> {
          DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream));
          out.writeLong(MARK);
          out.writeInt(FORMAT);
          write(out, fingerprint);
          write(out, Codecs.RUN.encode(position));
          while (blocks.hasNext()) {
            List<StoredBlock> stored = blocks.next().stream().map(StoredBlock::of).toList();
            write(out, Codecs.BLOCKS.encode(new StoredBlocks(stored)));
          }
          write(out, new byte[0]);
          out.flush();
        });
    earlier.stream().skip(1).forEach(Checkpoints::delete);
  }

  private static void write(DataOutputStream out, byte[] section) throws IOException {
    out.writeInt(section.length);
    out.writeInt(checksum(section));
    out.write(section);
  }

  private static int checksum(byte[] section) {
    CRC32C crc = new CRC32C();
    crc.update(section);
    return (int) crc.getValue();
  }

  /** The latest checkpoint that is whole. Later ones are reported and set aside. */
  public Optional<Found> latest(Consumer<String> warn) {
    for (Path file : files(folder)) {
      try {
        RunPosition position = read(file, (sections, section) -> {});
        checkTables(position);
        return Optional.of(new Found(file, position));
      } catch (IOException e) {
        String reason = e instanceof EOFException ? "it is cut short" : TextFormat.reason(e);
        warn.accept("The checkpoint " + file + " is damaged (" + reason + "). Going further back.");
        Path aside = file.resolveSibling(file.getFileName() + ".damaged");
        Disk.change(file, () -> Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING));
      }
    }
    return Optional.empty();
  }

  private void checkTables(RunPosition position) throws IOException {
    for (Map.Entry<String, Long> table : position.tables().entrySet()) {
      String name = table.getKey();
      if (run.file(name).toFile().length() < table.getValue()) {
        throw new IOException(name + " is shorter than it was then");
      }
    }
    boolean trained = position.phase() == RunPosition.Phase.SIMULATION && trains;
    if (trained && !run.has(RunFolder.POLICY)) {
      throw new IOException(RunFolder.POLICY + " is gone");
    }
  }

  /** Streams a checkpoint's blocks, in order. */
  public void blocks(Found checkpoint, Plan plan, Consumer<BlockState> visitor) {
    try {
      read(
          checkpoint.file,
          (format, section) ->
              format.blocks(section, plan).forEach(each -> visitor.accept(each.live())));
    } catch (IOException e) {
      throw Disk.unreadable(checkpoint.file, e);
    }
  }

  private RunPosition read(Path file, BiConsumer<Format3.Sections, byte[]> blocks)
      throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      long size = Files.size(file);
      long mark = in.readLong();
      int format = in.readInt();
      if (mark != MARK || format < 1) {
        throw new IOException("it does not begin as a checkpoint does");
      }
      if (format > FORMAT) {
        throw new BadInputException(
            "%s has format %s, and this Oikos reads up to %s. Resume with a newer Oikos."
                .formatted(file, format, FORMAT));
      }
      if (!Arrays.equals(section(in, size), fingerprint)) {
        throw new BadInputException(
            run.file(RunFolder.SCENARIO)
                + " has changed since the last checkpoint. Undo the change, or start a new run from it.");
      }
      Format3.Sections sections = format < FORMAT ? older.apply(format) : new Codecs();
      byte[] position = section(in, size);
      for (byte[] next = section(in, size); next.length > 0; next = section(in, size)) {
        blocks.accept(sections, next);
      }
      if (position.length == 0 || in.read() >= 0) {
        throw new IOException("its sections do not add up");
      }
      return sections.run(position);
    }
  }

  private static byte[] section(DataInputStream in, long fileSize) throws IOException {
    int length = in.readInt();
    int checksum = in.readInt();
    if (length < 0 || length > fileSize) {
      throw new EOFException();
    }
    byte[] section = new byte[length];
    in.readFully(section);
    if (checksum(section) != checksum) {
      throw new IOException("a checksum does not match");
    }
    return section;
  }

  /** Whether a run has any checkpoint, whole or not. */
  public static boolean any(RunFolder run) {
    return !files(run.file(FOLDER)).isEmpty();
  }

  /** Removes every checkpoint, once the run is complete. */
  public static void clear(RunFolder run) {
    Disk.names(run.file(FOLDER)).stream()
        .filter(name -> NAME.matcher(name).lookingAt())
        .forEach(name -> delete(run.file(FOLDER).resolve(name)));
  }

  /** The checkpoints, the latest first. */
  private static List<Path> files(Path folder) {
    return Disk.names(folder).stream()
        .filter(NAME.asMatchPredicate())
        .sorted(Comparator.reverseOrder())
        .map(folder::resolve)
        .toList();
  }

  private static void delete(Path file) {
    Disk.change(file, () -> Files.deleteIfExists(file));
  }
}
