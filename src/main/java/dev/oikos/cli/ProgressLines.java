package dev.oikos.cli;

import dev.oikos.experiment.Experiment;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Shows the progress and time remaining of a run or a solution, and passes on its notes. */
final class ProgressLines implements Consumer<RunEvent> {
  private static final String CHECKING = "Checking";
  private static final String SOLVING = "Solving";
  private static final String ON_WORKERS = "On workers";

  private final Console console;
  private final ObjDoubleConsumer<String> line;
  private final long gapNanos;

  /** The phase under way, if it goes by periods. */
  private FolderEvent.@Nullable Began phase;

  /** The name of the work under way, if that does not go by periods. */
  private String task = "";

  private long done;
  private long beganAt;
  private long shownAt;
  private TimeLeft timeLeft = new TimeLeft(0, 0);

  ProgressLines(Console console) {
    this(console, console::progress);
  }

  /** Gives each line, and the share of the work that is done, to the caller to show. */
  ProgressLines(Console console, ObjDoubleConsumer<String> line) {
    this.console = console;
    this.line = line;
    gapNanos = Duration.ofMillis(console.terminal() ? 200 : 2000).toNanos();
  }

  @Override
  public synchronized void accept(RunEvent event) {
    if (event instanceof RunEvent.Stepped stepped && phase != null) {
      step(phase, stepped.done());
    } else if (event instanceof RunEvent.StageReached reached) {
      showTask(reached.stage());
    } else if (event instanceof RunEvent.StillWorking working) {
      showTask(working.stage());
      showStall(working);
    } else if (event instanceof RunEvent.Dispatched sent) {
      goOnWith(ON_WORKERS);
      showTask(
          TextFormat.count(sent.runs(), "run") + " under way, " + sent.waiting() + " not begun");
    } else if (event instanceof RunEvent.Noted noted) {
      console.say((noted.warning() ? "Warning: " : "") + noted.message());
    } else if (event instanceof FolderEvent change) {
      follow(change);
    }
  }

  private void follow(FolderEvent event) {
    if (event instanceof FolderEvent.Began began) {
      begin(began, "");
      done = began.from();
      timeLeft = new TimeLeft(0, done);
      showPosition(began, "");
    } else if (event instanceof FolderEvent.CheckBegan) {
      begin(null, CHECKING);
      line.accept(CHECKING + ": the tables", Double.NaN);
    } else if (event instanceof FolderEvent.SolveBegan) {
      // A calibration's solutions count as one task, or many short ones would show nothing.
      goOnWith(SOLVING);
      showTask("");
    } else if (event instanceof FolderEvent.Opened || event instanceof FolderEvent.Ended) {
      begin(null, "");
      console.endProgress();
    }
  }

  private void begin(FolderEvent.@Nullable Began periods, String other) {
    phase = periods;
    task = other;
    beganAt = System.nanoTime();
    shownAt = beganAt;
  }

  private void goOnWith(String other) {
    if (!task.equals(other)) {
      begin(null, other);
    }
  }

  /** Whether it is time for the next line. In a log they thin out, to one a minute. */
  private boolean due() {
    long now = System.nanoTime();
    long gap =
        console.terminal()
            ? gapNanos
            : Math.max(gapNanos, Math.min(30 * gapNanos, (now - beganAt) / 10));
    if (now - shownAt < gap) {
      return false;
    }
    shownAt = now;
    return true;
  }

  private double seconds() {
    return (System.nanoTime() - beganAt) / 1e9;
  }

  private void showTask(String stage) {
    if (!task.isEmpty() && due()) {
      // Only the check of an unlimited run outlasts a stop.
      String hint = task.equals(CHECKING) && console.stops() == 1 ? "; Ctrl-C again stops it" : "";
      String doing = stage.isEmpty() ? "at work" : stage;
      line.accept(task + ": " + doing + " (" + duration(seconds()) + hint + ")", Double.NaN);
    }
  }

  private void showStall(RunEvent.StillWorking working) {
    if (phase != null && working.slow() && due()) {
      String stage = working.stage().isEmpty() ? "waiting" : working.stage();
      showPosition(
          phase, ", " + stage + " (" + duration((double) working.quiet().toSeconds()) + ")");
    }
  }

  private void step(FolderEvent.Began began, long reached) {
    done = reached;
    timeLeft.reach(seconds(), done);
    if (!due()) {
      return;
    }
    OptionalDouble seconds =
        began.until() == Experiment.UNLIMITED
            ? OptionalDouble.empty()
            : timeLeft.of(began.until() - done);
    String left = seconds.isPresent() ? ", " + duration(seconds.getAsDouble()) + " left" : "";
    showPosition(began, left);
  }

  /** Shows how far a phase has come, and then some more words. */
  private void showPosition(FolderEvent.Began began, String more) {
    String what =
        began.phase() == RunPosition.Phase.TRAINING ? "Training: step " : "Simulating: period ";
    String position = what + TextFormat.count(done);
    if (began.until() == Experiment.UNLIMITED) {
      line.accept(position + " (Ctrl-C ends the run)" + more, Double.NaN);
    } else {
      String whole =
          " of " + TextFormat.count(began.until()) + " (" + 100 * done / began.until() + "%)";
      line.accept(position + whole + more, (double) done / began.until());
    }
  }

  static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    if (whole < 120) {
      return whole + " s";
    }
    return whole < 7200 ? (whole + 30) / 60 + " min" : TextFormat.rounded(whole / 3600.0, 3) + " h";
  }
}
