package dev.oikos.job.batch;

import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.job.run.Controls;
import dev.oikos.job.run.RunContext;
import dev.oikos.job.run.Runner;
import dev.oikos.output.store.Disk;
import dev.oikos.output.store.RunFolder;
import dev.oikos.runtime.actors.Answer;
import dev.oikos.runtime.actors.Failures;
import dev.oikos.runtime.actors.Order;
import dev.oikos.runtime.actors.PackedRun;
import dev.oikos.runtime.catalogue.Catalogue;
import dev.oikos.runtime.cluster.Polling;
import dev.oikos.runtime.cluster.RunExecutor;
import dev.oikos.util.io.TextFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Does the whole runs that a coordinator sends to this worker, each in a temporary folder. */
public final class WorkerRunExecutor implements RunExecutor, AutoCloseable {
  private static final int WAIT_SECONDS = 2;

  private final Catalogue catalogue;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Membership membership = new Membership();

  /**
   * The runs that were received since this worker last joined the cluster. They are all stopped
   * when it leaves.
   */
  private static final class Membership {
    private final Queue<PackedRun> ended = new ArrayDeque<>();
    private final AtomicBoolean over = new AtomicBoolean();
    private @Nullable CompletableFuture<Answer> question;

    synchronized void end(PackedRun run) {
      if (question == null || !question.complete(new Answer.RunEnded(run))) {
        ended.add(run);
      }
    }

    synchronized CompletableFuture<Answer> ask(boolean mayWait) {
      if (!mayWait || !ended.isEmpty()) {
        return CompletableFuture.completedFuture(new Answer.RunEnded(ended.poll()));
      }
      question = new CompletableFuture<>();
      return question.completeOnTimeout(new Answer.RunEnded(null), WAIT_SECONDS, TimeUnit.SECONDS);
    }
  }

  public WorkerRunExecutor(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @Override
  public CompletableFuture<Answer> exchange(Order.RunRemotely order) {
    Membership now = membership;
    order.runs().forEach(run -> threads.execute(() -> now.end(perform(run, order.threads(), now))));
    return now.ask(order.runs().isEmpty());
  }

  private PackedRun perform(PackedRun run, int threadCount, Membership during) {
    Controls controls = new Controls(Double.POSITIVE_INFINITY, null, during.over::get);
    Path scratch = null;
    try (Runner runner =
        new Runner(new RunContext(threadCount, catalogue, controls, event -> {}))) {
      scratch = Files.createTempDirectory("oikos-run");
      RunFolder folder = new RunFolder(scratch);
      RunPacker.unpack(run, folder);
      String problem;
      try {
        problem = runner.resume(scratch).isPresent() ? "" : "Interrupted.";
      } catch (BadInputException | RunFailedException e) {
        if (isFaultOfThisMachine(e)) {
          throw e;
        }
        problem = String.valueOf(e.getMessage());
      }
      return RunPacker.pack(run.number(), folder, problem);
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      return new PackedRun(
          run.number(),
          List.of(),
          e instanceof IOException unwritten
              ? "It has no temporary folder: " + TextFormat.reason(unwritten) + "."
              : Failures.describe(e));
    } finally {
      Optional.ofNullable(scratch).ifPresent(Disk::discard);
    }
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
    membership.over.set(true);
    membership = new Membership();
  }

  /** Stops the runs, and waits a little for them to remove their folders. */
  @Override
  public void close() {
    abandon();
    threads.shutdown();
    Polling.until(threads::isTerminated, Duration.ofSeconds(10));
  }
}
