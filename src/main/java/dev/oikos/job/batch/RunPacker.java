package dev.oikos.job.batch;

import dev.oikos.error.RunFailedException;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.util.io.TextFormat;
import dev.oikos.util.io.UserFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Turns a run's folder into a message, and back. */
final class RunPacker {
  /** A folder travels as one message, which both ends hold in memory. */
  static final long MOST_BYTES = 500_000_000;

  private RunPacker() {}

  static PackedRun pack(int number, RunFolder folder, String problem) {
    try (Stream<Path> all = Files.walk(folder.path())) {
      List<Path> files =
          all.filter(
                  file ->
                      Files.isRegularFile(file)
                          && !String.valueOf(file.getFileName()).startsWith(FolderLock.FILE))
              .toList();
      if (files.stream().mapToLong(file -> file.toFile().length()).sum() > MOST_BYTES) {
        throw new RunFailedException(
            "Its folder is over the "
                + TextFormat.bytes((double) MOST_BYTES)
                + " that a worker can send.");
      }
      return new PackedRun(
          number,
          files.stream()
              .map(
                  file ->
                      new PackedRun.PackedFile(
                          folder
                              .path()
                              .relativize(file)
                              .toString()
                              .replace(File.separatorChar, '/'),
                          UserFiles.bytes(file, MOST_BYTES)))
              .toList(),
          problem);
    } catch (IOException e) {
      throw new RunFailedException(
          "Cannot read " + folder.path() + ": " + TextFormat.reason(e) + ".", e);
    }
  }

  /**
   * Writes the files into a folder. The summary comes last, because it marks the run as complete.
   */
  static void unpack(PackedRun run, RunFolder folder) {
    Path root = folder.path().toAbsolutePath().normalize();
    for (PackedRun.PackedFile file :
        run.files().stream()
            .sorted(Comparator.comparing(each -> each.path().equals(RunFolder.SUMMARY)))
            .toList()) {
      if (!root.resolve(file.path()).normalize().startsWith(root)) {
        throw new RunFailedException(
            "A node sent " + TextFormat.quote(file.path()) + ", which is no file of a run.");
      }
      folder.write(file.path(), file.content());
    }
  }
}
