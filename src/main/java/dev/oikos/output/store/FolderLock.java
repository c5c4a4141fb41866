package dev.oikos.output.store;

import dev.oikos.error.BadInputException;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second process out of a folder. It takes a file lock, which the operating system releases
 * however the process ends. On a file system without locks it uses {@link Claims}.
 */
public final class FolderLock implements AutoCloseable {
  /** The name of the lock file. The names of claims' files also begin with it. */
  public static final String FILE = ".lock";

  /**
   * The folders that this process has locked. A second thread must not open a lock file, because
   * closing any channel to a file drops the whole process's lock on it.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path file;
  private @Nullable FileChannel channel;
  private @Nullable Path claim;

  /** Asks the system for a lock. */
  interface Locker {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  private FolderLock(Path folder, Path file) {
    this.folder = folder;
    this.file = file;
  }

  /**
   * Makes the folder if need be, locks it, and clears it of any {@link StagedFolder}'s leftovers.
   */
  public static FolderLock take(Path folder) {
    return take(folder, FileChannel::tryLock);
  }

  static FolderLock take(Path folder, Locker locker) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FolderLock lock = new FolderLock(folder, folder.toRealPath().resolve(FILE));
      if (!HELD.add(lock.file)) {
        throw inUse(folder);
      }
      try {
        lock.acquire(locker);
        StagedFolder.discardLeftovers(folder);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
      return lock;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write to " + folder + ": " + TextFormat.reason(e) + ". Name another folder.");
    }
  }

  private void acquire(Locker locker) throws IOException {
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      // A lock on a file that its last holder has just deleted would keep nobody out.
      if (locker.tryLock(channel) == null || !Files.exists(file)) {
        throw inUse(folder);
      }
    } catch (IOException noLocks) {
      claim = Files.write(folder.resolve(Claims.nameOf(ProcessHandle.current())), new byte[0]);
    }
    Claims.check(folder);
  }

  private static BadInputException inUse(Path folder) {
    return new BadInputException(
        folder + " is in use by another Oikos process. Wait for it to end, or stop it.");
  }

  public Path folder() {
    return folder;
  }

  /** Unlocks the folder, and takes the lock's file out of it. */
  void closeWithoutTrace() {
    file.toFile().delete();
    close();
  }

  @Override
  public void close() {
    try {
      if (claim != null) {
        Files.deleteIfExists(claim);
      }
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw Disk.failure(file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
