package dev.oikos.output.store;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * A temporary folder that only this account can read, for keys and copies of a user's data. Closing
 * it deletes it. It is locked meanwhile, so the next process that makes one can tell which were
 * left by processes that were killed, and deletes those.
 */
public final class Scratch implements AutoCloseable {
  private static final String PREFIX = "oikos-scratch-";

  /** Made once the lock is held, so a folder without it may be one that is just being set up. */
  private static final String IN_USE = ".in-use";

  private final Path path;
  private final FolderLock lock;

  /** Makes one in the system's temporary folder. */
  public Scratch() throws IOException {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  Scratch(Path parent) throws IOException {
    // The JDK makes a temporary folder readable by its owner alone.
    path = Files.createTempDirectory(parent, PREFIX);
    try {
      lock = FolderLock.take(path);
      Files.createFile(path.resolve(IN_USE));
    } catch (IOException | RuntimeException e) {
      Disk.discard(path);
      throw e;
    }
    try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
      others.forEach(this::discardIfAbandoned);
    } catch (IOException unlisted) {
      // Some systems let nobody list their temporary folder, which leaves nothing to tidy.
      return;
    }
  }

  private void discardIfAbandoned(Path other) {
    try {
      if (Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(other).equals(Files.getOwner(path))
          && Files.exists(other.resolve(IN_USE))) {
        FolderLock.take(other).close();
        Disk.discard(other);
      }
    } catch (IOException | BadInputException | RunFailedException notOurs) {
      // It is in use, or has just been deleted by another process.
      return;
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    lock.close();
    Disk.discard(path);
  }
}
