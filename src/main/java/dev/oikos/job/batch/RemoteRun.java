package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.output.store.Checkpoints;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.FolderLock;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.summary.RunSummary;
import dev.oikos.runtime.actors.PackedRun;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's folder of a run that is on a worker. It stays locked, and is brought up to date
 * each time the worker has sent a whole copy of its own.
 */
final class RemoteRun implements AutoCloseable {
  /** The folder, within the run's, in which the pieces of a copy gather. */
  private static final String ARRIVING = ".arriving";

  private final RunRequest request;
  private final FolderLock lock;
  private final Path arriving;

  /** Why a piece of the copy that is arriving could not be written. */
  private @Nullable RunFailedException unwritten;

  RemoteRun(RunRequest request) {
    this.request = request;
    lock = FolderLock.take(request.folder().path());
    arriving = request.folder().file(ARRIVING);
    discardPieces(request.folder());
  }

  /** Removes what a killed coordinator had received of a copy. */
  static void discardPieces(RunFolder folder) {
    Disk.discard(folder.file(ARRIVING));
  }

  RunRequest request() {
    return request;
  }

  /**
   * Takes in a piece, and with the last one puts the copy in place. A failure to write any piece is
   * thrown only at the last, so that the next copy is read from its start.
   */
  void receive(PackedRun piece) {
    try {
      RunPacker.unpack(piece, arriving);
    } catch (RunFailedException e) {
      unwritten = e;
    }
    if (piece.standing() == PackedRun.Standing.INCOMPLETE) {
      return;
    }
    try {
      if (unwritten != null) {
        throw unwritten;
      }
      install();
    } finally {
      unwritten = null;
      Disk.discard(arriving);
    }
  }

  /** Takes in the last piece that a worker sends of the run, and reports how the run ended. */
  void end(PackedRun piece) {
    try {
      receive(piece);
      if (piece.standing() == PackedRun.Standing.STOPPED) {
        request.fail(RunRequest.INTERRUPTED);
      } else if (piece.problem().isEmpty()) {
        request.onEnd().accept(RunSummary.read(request.folder()), "");
      } else {
        request.fail(piece.problem());
      }
    } catch (BadInputException | RunFailedException e) {
      request.fail(e.getMessage());
    }
  }

  private void install() {
    RunFolder folder = request.folder();
    List<Path> copy = Disk.filesIn(arriving);
    for (Path name : copy.stream().sorted(Comparator.comparingInt(RemoteRun::turn)).toList()) {
      Path file = folder.path().resolve(name);
      Disk.create(file, () -> moveOnceOnDisk(arriving.resolve(name), file));
    }
    Disk.filesIn(folder.path()).stream()
        .filter(name -> name.startsWith(Checkpoints.FOLDER) && !copy.contains(name))
        .forEach(name -> Disk.discard(folder.path().resolve(name)));
  }

  private static void moveOnceOnDisk(Path from, Path to) throws IOException {
    try (FileChannel channel = FileChannel.open(from, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * The order in which files are replaced. Each comes after those that it vouches for, so that the
   * run can be resumed if the coordinator is killed between any two. Tables only grow, and so the
   * earlier checkpoint still fits them.
   */
  private static int turn(Path name) {
    if (name.toString().equals(RunFolder.SUMMARY)) {
      return 3;
    }
    if (name.startsWith(Checkpoints.FOLDER)) {
      return 2;
    }
    return name.toString().endsWith(".csv") || name.toString().equals(RunFolder.POLICY) ? 0 : 1;
  }

  @Override
  public void close() {
    Disk.discard(arriving);
    lock.close();
  }
}
