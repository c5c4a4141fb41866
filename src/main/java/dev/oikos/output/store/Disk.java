package dev.oikos.output.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.oikos.error.RunFailedException;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;

/** Writes that survive a crash, and the message for those that fail. */
public final class Disk {
  static final String UNFINISHED = ".tmp";

  private Disk() {}

  /** Replaces a file in one step, once its new content is safely on the disk. */
  public static void replace(Path file, IOConsumer<OutputStream> content) {
    replace(file, List.of(), content);
  }

  /** Replaces a file by one that is no more readable than its sources. */
  static void replace(Path file, List<Path> sources, IOConsumer<OutputStream> content) {
    Path unfinished = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (FileChannel channel = FileChannel.open(unfinished, CREATE, TRUNCATE_EXISTING, WRITE)) {
        Readers.restrict(unfinished, sources);
        content.accept(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, e);
    } finally {
      // If this fails too, the next write of the file replaces what is left.
      unfinished.toFile().delete();
    }
  }

  /** Copies a folder's files into another, over any of the same names. */
  public static void mirror(Path from, Path to) {
    for (Path name : filesIn(from)) {
      Path each = from.resolve(name);
      replace(to.resolve(name), List.of(each), out -> Files.copy(each, out));
    }
  }

  /** A folder's files without its locks, by their paths within it. */
  public static List<Path> filesIn(Path folder) {
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith(FolderLock.FILE))
          .map(folder::relativize)
          .toList();
    } catch (IOException e) {
      throw unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw unreadable(folder, requireNonNull(e.getCause()));
    }
  }

  /** Deletes a temporary folder of our own, as far as it can. */
  public static void discard(Path folder) {
    Stream.ofNullable(Files.isSymbolicLink(folder) ? null : folder.toFile().listFiles())
        .flatMap(Stream::of)
        .forEach(file -> discard(file.toPath()));
    folder.toFile().delete();
  }

  /** Moves or deletes a file, and names it if that fails. */
  static void change(Path file, IORunnable change) {
    try {
      change.run();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Makes a file, after any folders that it needs, and names it if that fails. */
  public static void create(Path file, IORunnable making) {
    change(file, () -> Files.createDirectories(requireNonNull(file.getParent())));
    change(file, making);
  }

  /** The names in a folder; none if it cannot be listed. */
  public static List<String> names(Path folder) {
    return List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
  }

  public static RunFailedException failure(Path file, IOException e) {
    return new RunFailedException("Cannot write " + file + ": " + TextFormat.reason(e) + ".", e);
  }

  public static RunFailedException unreadable(Path file, IOException e) {
    return new RunFailedException("Cannot read " + file + ": " + TextFormat.reason(e) + ".", e);
  }
}
