package dev.oikos.job.batch;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.oikos.error.RunFailedException;
import dev.oikos.output.store.Disk;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.util.io.TextFormat;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a run's folder into pieces, so that neither end holds much of it in memory. The folder must
 * not change until the last piece is made.
 */
final class RunPacker {
  static final int PIECE_BYTES = 4_000_000;

  private final int number;
  private final Path folder;
  private final Deque<Path> files;
  private final PackedRun.Standing standing;
  private final String problem;

  /** How much of the first of the files has been packed. */
  private long offset;

  /** The last piece carries the given standing and problem. */
  RunPacker(int number, Path folder, PackedRun.Standing standing, String problem) {
    this.number = number;
    this.folder = folder;
    this.standing = standing;
    this.problem = problem;
    files = new ArrayDeque<>(Disk.filesIn(folder));
  }

  /** Whether the last piece has been made. */
  boolean done() {
    return files.isEmpty();
  }

  PackedRun next() {
    List<PackedRun.PackedFile> parts = new ArrayList<>();
    int room = PIECE_BYTES;
    while (room > 0 && !done()) {
      Path name = files.element();
      try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "r")) {
        byte[] content = new byte[(int) Math.min(room, file.length() - offset)];
        file.seek(offset);
        file.readFully(content);
        parts.add(
            new PackedRun.PackedFile(name.toString().replace(File.separatorChar, '/'), content));
        room -= content.length;
        offset += content.length;
        if (offset == file.length()) {
          files.remove();
          offset = 0;
        }
      } catch (IOException e) {
        throw Disk.unreadable(folder.resolve(name), e);
      }
    }
    return new PackedRun(number, parts, done() ? standing : PackedRun.Standing.INCOMPLETE, problem);
  }

  /** Adds a piece to a folder that holds the pieces before it, and nothing else. */
  static void unpack(PackedRun piece, Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    for (PackedRun.PackedFile part : piece.files()) {
      Path file = root.resolve(part.path()).normalize();
      if (!file.startsWith(root) || file.equals(root)) {
        throw new RunFailedException(
            "A node sent " + TextFormat.quote(part.path()) + ", which is no file of a run.");
      }
      Disk.create(file, () -> Files.write(file, part.content(), CREATE, APPEND));
    }
  }
}
