package dev.oikos.input.python;

import dev.oikos.error.BadInputException;
import dev.oikos.plugin.PluginFailure;
import dev.oikos.util.io.TextFormat;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Python process that runs plug-ins: one that Oikos has started, or the one that started Oikos.
 * It serves one thread at a time.
 */
public final class Interpreter {
  static final String TIMEOUT = "OIKOS_PLUGIN_TIMEOUT";
  private static final double USUAL_SECONDS = 120;
  private static final long IDLE = -1;
  private static final long TICKS_A_SECOND = 4;

  private static @Nullable Interpreter caller;

  /** Those that have not been given up. */
  private static final Set<Interpreter> ALIVE = ConcurrentHashMap.newKeySet();

  private final String name;
  private final Pipe pipe;
  private final Closeable hangUp;
  private final Set<Integer> instances = new HashSet<>();
  private final double seconds = timeout();

  /**
   * For how many ticks of the watchdog it has been waited for; otherwise {@link #IDLE}. Counting
   * ticks, unlike the clock, allows for a machine that was suspended.
   */
  private final AtomicLong waited = new AtomicLong(IDLE);

  /** The thread that waited for it last. */
  private volatile Thread waiter = Thread.currentThread();

  private volatile @Nullable String gone;

  /**
   * Starts to watch over a process.
   *
   * @param name such as "the plug-in mine.py"
   * @param hangUp ends a wait for it, for good
   */
  Interpreter(String name, InputStream in, OutputStream out, Closeable hangUp) {
    this.name = name;
    pipe = new Pipe(in, out);
    this.hangUp = hangUp;
    Thread watchdog = new Thread(this::watch, "oikos-python");
    watchdog.setDaemon(true);
    watchdog.start();
    ALIVE.add(this);
  }

  /** The name of a process that has kept a thread waiting for some seconds, if there is one. */
  public static Optional<String> slowest() {
    return ALIVE.stream()
        .filter(python -> python.waited.get() >= 2 * TICKS_A_SECOND)
        .max(Comparator.comparingLong(python -> python.waited.get()))
        .map(python -> python.name);
  }

  /**
   * The Python process that started this JVM, at the other end of its standard input and output.
   */
  public static synchronized Interpreter caller() {
    if (caller == null) {
      // A channel, unlike a stream, can be closed while a thread waits for it.
      FileChannel input = new FileInputStream(FileDescriptor.in).getChannel();
      caller =
          new Interpreter(
              "a plug-in in Python",
              Channels.newInputStream(input),
              new FileOutputStream(FileDescriptor.out),
              input);
    }
    return caller;
  }

  private static double timeout() {
    String given = Objects.requireNonNullElse(System.getenv(TIMEOUT), "").strip();
    if (!given.matches("|0*[1-9]\\d{0,8}")) {
      throw new BadInputException(
          "%s is %s. Set it to a whole number of seconds above 0."
              .formatted(TIMEOUT, TextFormat.quote(given)));
    }
    return given.isEmpty() ? USUAL_SECONDS : Long.parseLong(given);
  }

  private void watch() {
    while (gone == null) {
      LockSupport.parkNanos(1_000_000_000 / TICKS_A_SECOND);
      long ticks = waited.updateAndGet(before -> before == IDLE ? IDLE : before + 1);
      if (ticks != IDLE && waiter.isInterrupted()) {
        // An interrupt does not end a wait for a pipe, and so the process must go.
        end("was broken off, because the run was stopped");
      } else if (ticks > seconds * TICKS_A_SECOND) {
        end(
            "gave no answer for %s s (if it needs longer, set %s to more seconds)"
                .formatted(TextFormat.exact(seconds), TIMEOUT));
      }
    }
  }

  /** Gives the process up, for a reason that can follow a plug-in's name. */
  synchronized void end(String why) {
    if (gone == null) {
      gone = why;
      ALIVE.remove(this);
      try {
        hangUp.close();
      } catch (IOException e) {
        gone = why + " (" + TextFormat.reason(e) + ")";
      }
    }
  }

  boolean isAlive() {
    return gone == null;
  }

  /** Creates an instance in this process, unless that has been done. */
  void create(ToPython.Create instance) {
    if (!instances.contains(instance.instance())) {
      call(instance);
      instances.add(instance.instance());
    }
  }

  /**
   * Sends a message and waits for the next without a limit, or returns nothing once the process has
   * hung up.
   */
  public Optional<Pipe.Message<FromPython>> await(Pipe.Message<? extends ToPython> message) {
    try {
      return Optional.of(pipe.exchange(message));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /**
   * Sends a message, and answers Python's questions until it gives its own answer.
   *
   * @param questions returns the answer to a message that is a question, and null for any other.
   *     What it throws is raised in the user's code
   */
  Pipe.Message<FromPython> call(
      Pipe.Message<? extends ToPython> message,
      Function<FromPython, Pipe.@Nullable Message<ToPython>> questions) {
    BadInputException badInput = null;
    Pipe.Message<FromPython> reply = exchange(message);
    while (true) {
      Pipe.Message<ToPython> answer;
      try {
        answer = questions.apply(reply.body());
      } catch (RuntimeException e) {
        badInput = e instanceof BadInputException bad ? bad : badInput;
        answer = Pipe.Message.of(new ToPython.Refused(String.valueOf(e.getMessage())));
      }
      if (answer == null) {
        break;
      }
      reply = exchange(answer);
    }
    if (badInput != null) {
      throw badInput;
    }
    if (reply.body() instanceof FromPython.Raised raised) {
      throw new PluginFailure.Foreign("raised " + raised.error(), raised.traceback());
    }
    return reply;
  }

  /** Sends a message to which Python has no questions, and returns its answer. */
  FromPython call(ToPython message) {
    return call(Pipe.Message.of(message), question -> null).body();
  }

  private Pipe.Message<FromPython> exchange(Pipe.Message<? extends ToPython> message) {
    waiter = Thread.currentThread();
    waited.set(0);
    try {
      Optional<Pipe.Message<FromPython>> reply = gone == null ? await(message) : Optional.empty();
      if (reply.isEmpty()) {
        end("stopped answering, because its Python process ended");
        throw new PluginFailure.Foreign(Objects.requireNonNull(gone), "");
      }
      return reply.get();
    } finally {
      waited.set(IDLE);
    }
  }
}
