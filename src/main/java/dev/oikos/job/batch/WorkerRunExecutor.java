package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.input.catalogue.Catalogue;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.Scratch;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.runtime.actors.Request;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Polling;
import dev.oikos.runtime.cluster.RunExecutor;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Does the whole runs that a coordinator sends to this worker, each in a temporary folder. It sends
 * the folder back at each checkpoint, at a stop and at the end.
 */
public final class WorkerRunExecutor implements RunExecutor, AutoCloseable {
  /** How soon a run that waits to send a piece sees that the worker has left the cluster. */
  private static final long WAIT_MILLIS = 500;

  /**
   * A run writes a checkpoint after its training, however short that was. One that holds less work
   * than this is not worth sending, unless the user has set the time between checkpoints.
   */
  private static final Duration WORTH_SENDING = Duration.ofSeconds(5);

  private final Catalogue catalogue;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Membership membership = new Membership();

  /** Holds the runs' folders, from when the first arrives. */
  private @Nullable Scratch folders;

  /**
   * The runs that were received since this worker last joined the cluster. They are all stopped
   * when it leaves.
   */
  private static final class Membership {
    /**
     * The coordinator's request for a piece. A run waits for that before it makes its next piece,
     * so that pieces never pile up in memory.
     */
    private final BlockingQueue<Request> demand = new LinkedBlockingQueue<>();

    /** The folders that are still arriving, by their runs' numbers. */
    private final Map<Integer, Path> arriving = new ConcurrentHashMap<>();

    private volatile boolean stopWanted;
    private volatile boolean over;

    void send(PackedRun piece) {
      try {
        while (!over) {
          Request request = demand.poll(WAIT_MILLIS, TimeUnit.MILLISECONDS);
          if (request != null) {
            request.answer(new Answer.Returned(piece));
            return;
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    void send(RunPacker folder) {
      while (!folder.done() && !over) {
        send(folder.next());
      }
    }
  }

  public WorkerRunExecutor(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @Override
  public void execute(Request request) {
    Membership now = membership;
    if (request.order() instanceof Order.HandOver order) {
      threads.execute(() -> request.answer(takeIn(order, now)));
    } else if (request.order() instanceof Order.Collect) {
      now.demand.add(request);
    } else {
      now.stopWanted = true;
      request.answer(new Answer.Done());
    }
  }

  private Answer takeIn(Order.HandOver order, Membership during) {
    PackedRun piece = order.piece();
    int number = piece.number();
    try {
      Path scratch = during.arriving.computeIfAbsent(number, unused -> temporaryFolder());
      RunPacker.unpack(piece, scratch);
      if (piece.standing() != PackedRun.Standing.INCOMPLETE) {
        threads.execute(() -> perform(number, scratch, order, during));
        during.arriving.remove(number);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      Optional.ofNullable(during.arriving.remove(number)).ifPresent(Disk::discard);
      return new Answer.Returned(givenUp(number, e));
    }
    return new Answer.Done();
  }

  private synchronized Path temporaryFolder() {
    if (threads.isShutdown()) {
      throw new RunFailedException("It is shutting down.");
    }
    try {
      folders = folders == null ? new Scratch() : folders;
      return Files.createTempDirectory(folders.path(), "run");
    } catch (IOException e) {
      throw new RunFailedException("It has no temporary folder: " + TextFormat.reason(e) + ".", e);
    }
  }

  private static PackedRun givenUp(int number, Throwable cause) {
    return new PackedRun(number, List.of(), PackedRun.Standing.GIVEN_UP, Failures.describe(cause));
  }

  private void perform(int number, Path scratch, Order.HandOver order, Membership during) {
    try {
      during.send(resume(number, scratch, order, during));
    } catch (RuntimeException | Error e) {
      // The coordinator would wait for ever for a run that ended without a word.
      during.send(givenUp(number, e));
    } finally {
      Disk.discard(scratch);
    }
  }

  /** Takes a run to its end or to a stop, and returns its folder as it is then. */
  private RunPacker resume(int number, Path scratch, Order.HandOver order, Membership during) {
    boolean usual = order.checkpointSeconds() == 0;
    Double seconds = usual ? null : order.checkpointSeconds();
    BooleanSupplier stopWanted = () -> during.stopWanted || during.over;
    Controls controls = new Controls(order.pace(), seconds, stopWanted, () -> during.over);
    long began = System.nanoTime();
    // The run stands still while its listener hears of a checkpoint, so the folder does not change.
    Consumer<RunEvent> listener =
        event -> {
          if (event instanceof FolderEvent.Checkpointed
              && !stopWanted.getAsBoolean()
              && (!usual || System.nanoTime() - began > WORTH_SENDING.toNanos())) {
            during.send(new RunPacker(number, scratch, PackedRun.Standing.UNDER_WAY, ""));
          }
        };
    PackedRun.Standing standing = PackedRun.Standing.ENDED;
    String problem = "";
    try (Runner runner =
        new Runner(new RunContext(order.threads(), catalogue, controls, listener))) {
      if (runner.resume(scratch).isEmpty()) {
        standing = PackedRun.Standing.STOPPED;
      }
    } catch (BadInputException | RunFailedException e) {
      if (isFaultOfThisMachine(e)) {
        throw e;
      }
      problem = String.valueOf(e.getMessage());
    }
    return new RunPacker(number, scratch, standing, problem);
  }

  /**
   * Whether a run failed for a reason that another machine may not share, such as a full disk or
   * heap.
   */
  private static boolean isFaultOfThisMachine(Throwable failure) {
    return Failures.causedBy(failure, IOException.class) || Failures.causedBy(failure, Error.class);
  }

  @Override
  public void abandon() {
    membership.over = true;
    membership.arriving.values().forEach(Disk::discard);
    membership = new Membership();
  }

  /** Stops the runs, waits a little for them to end, and removes their folders. */
  @Override
  public void close() {
    abandon();
    threads.shutdown();
    Polling.until(threads::isTerminated, Duration.ofSeconds(15));
    synchronized (this) {
      Optional.ofNullable(folders).ifPresent(Scratch::close);
      folders = null;
    }
  }
}
