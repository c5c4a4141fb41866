package dev.oikos.job;

import dev.oikos.actors.Answer;
import dev.oikos.actors.Failures;
import dev.oikos.actors.Order;
import dev.oikos.actors.PackedRun;
import dev.oikos.cluster.Polling;
import dev.oikos.cluster.RunExecutor;
import dev.oikos.error.BadInputException;
import dev.oikos.error.RunFailedException;
import dev.oikos.io.TextFormat;
import dev.oikos.plugin.Catalogue;
import dev.oikos.store.Disk;
import dev.oikos.store.RunFolder;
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

/** Does whole runs of a coordinator's sweep on this worker, each in a temporary folder. */
public final class GuestRuns implements RunExecutor, AutoCloseable {
  private static final int WAIT_SECONDS = 2;

  private final Catalogue catalogue;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Stay stay = new Stay();

  /** The runs of one membership of the cluster. */
  private static final class Stay {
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

  public GuestRuns(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @Override
  public CompletableFuture<Answer> exchange(Order.RunRemotely order) {
    Stay now = stay;
    order.runs().forEach(run -> threads.execute(() -> now.end(perform(run, order.threads(), now))));
    return now.ask(order.runs().isEmpty());
  }

  private PackedRun perform(PackedRun run, int count, Stay during) {
    Controls controls = new Controls(Double.POSITIVE_INFINITY, null, during.over::get);
    Path scratch = null;
    try (Jobs jobs =
        new Jobs(new Jobs.Setup(count, catalogue, controls, event -> {}, null, at -> {}))) {
      scratch = Files.createTempDirectory("oikos-run");
      RunFolder folder = new RunFolder(scratch);
      Packing.unpack(run, folder);
      String problem;
      try {
        problem = jobs.resume(scratch).isPresent() ? "" : "Interrupted.";
      } catch (BadInputException | RunFailedException e) {
        if (ofThisMachine(e)) {
          throw e;
        }
        problem = String.valueOf(e.getMessage());
      }
      return Packing.pack(run.number(), folder, problem);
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

  /** Such as a full disk or heap. */
  private static boolean ofThisMachine(Throwable failure) {
    return Failures.causedBy(failure, IOException.class) || Failures.causedBy(failure, Error.class);
  }

  @Override
  public void abandon() {
    stay.over.set(true);
    stay = new Stay();
  }

  /** Waits a little, so that the runs' folders are removed. */
  @Override
  public void close() {
    abandon();
    threads.shutdown();
    Polling.until(threads::isTerminated, Duration.ofSeconds(10));
  }
}
