package dev.oikos.output.store;

import dev.oikos.util.io.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder that gets all of its files or none, for work that cannot be resumed. It is locked from
 * the start, and the files gather in a hidden folder within it until they are published.
 *
 * <p>Closing it before then leaves things as they were. What a killed process leaves does not count
 * against a vacant folder, and is removed by whoever locks it next.
 */
public final class StagedFolder implements AutoCloseable {
  private static final String STAGING = ".unfinished";

  /** Within the hidden folder, the names of the files that are being moved out of it. */
  private static final String MOVING = ".moving";

  private final Path folder;
  private final FolderLock lock;

  /** The folder and those of its parents that did not exist, from the inside out. */
  private final List<Path> created;

  private boolean published;

  /** Takes a folder that holds nothing. */
  public StagedFolder(Path folder) {
    this.folder = folder;
    RunFolder.checkVacant(folder);
    created =
        Stream.iterate(folder, each -> each != null && Files.notExists(each), Path::getParent)
            .toList();
    lock = FolderLock.take(folder);
    try {
      RunFolder.checkVacant(folder);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Where to write. */
  public RunFolder staging() {
    return new RunFolder(folder.resolve(STAGING));
  }

  /** Moves the files into place. The scenario comes last, as the mark that all are there. */
  public void publish() {
    RunFolder from = staging();
    List<String> names =
        Disk.names(from.path()).stream()
            .sorted(Comparator.comparing(RunFolder.SCENARIO::equals))
            .toList();
    from.write(MOVING, String.join("\n", names));
    for (String name : names) {
      Path to = folder.resolve(name);
      Disk.change(to, () -> Files.move(from.file(name), to, StandardCopyOption.ATOMIC_MOVE));
    }
    published = true;
  }

  /** The names in a folder that were left by work that was never published. */
  static List<String> leftovers(Path folder) {
    Path moving = folder.resolve(STAGING).resolve(MOVING);
    boolean partlyMoved = Files.exists(moving) && !new RunFolder(folder).begun();
    Stream<String> moved = partlyMoved ? UserFiles.text(moving, 100_000).lines() : Stream.of();
    return Stream.concat(moved.filter(name -> name.matches("\\w[\\w.-]*")), Stream.of(STAGING))
        .toList();
  }

  /** Removes them. The caller holds the folder's lock. */
  static void discardLeftovers(Path folder) {
    leftovers(folder).forEach(name -> Disk.discard(folder.resolve(name)));
  }

  @Override
  public void close() {
    discardLeftovers(folder);
    if (published) {
      lock.close();
    } else {
      lock.closeWithoutTrace();
      // A folder that anyone else has put something in is not empty, and so stays.
      created.forEach(each -> each.toFile().delete());
    }
  }
}
