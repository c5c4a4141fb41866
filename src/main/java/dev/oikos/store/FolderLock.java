package dev.oikos.store;

import dev.oikos.error.BadInputException;
import dev.oikos.io.TextFormat;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second process out of a folder. The system releases it however the process ends. */
public final class FolderLock implements AutoCloseable {
  static final String FILE = ".lock";

  /** Closing any channel to a file drops the process's lock, so threads are kept apart here. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path folder, Path file, FileChannel channel) {
    this.folder = folder;
    this.file = file;
    this.channel = channel;
  }

  /** Makes the folder if need be, and locks it. */
  public static FolderLock take(Path folder) {
    Path file = null;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      file = folder.toRealPath().resolve(FILE);
      if (HELD.add(file)) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          return new FolderLock(folder, file, channel);
        }
        channel.close();
        HELD.remove(file);
      }
    } catch (IOException e) {
      Optional.ofNullable(file).ifPresent(HELD::remove);
      throw new BadInputException(
          "Cannot write to " + folder + ": " + TextFormat.reason(e) + ". Name another folder.");
    }
    throw new BadInputException(
        folder + " is in use by another Oikos process. Wait for it to end, or stop it.");
  }

  public Path folder() {
    return folder;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Disk.failure(file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
