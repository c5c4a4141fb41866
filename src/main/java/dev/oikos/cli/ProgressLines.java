package dev.oikos.cli;

import dev.oikos.output.results.FolderEvent;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.simulation.Settings;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress and time remaining, and passes on its notes. */
final class ProgressLines implements Consumer<RunEvent> {
  private final Console console;
  private final long gapNanos;
  private FolderEvent.@Nullable Began phase;
  private long beganAt;
  private long shownAt;
  private TimeLeft timeLeft = new TimeLeft(0, 0);

  ProgressLines(Console console) {
    this.console = console;
    gapNanos = Duration.ofMillis(console.terminal() ? 200 : 2000).toNanos();
  }

  @Override
  public void accept(RunEvent event) {
    if (event instanceof RunEvent.Stepped stepped && phase != null) {
      step(phase, stepped.done());
    } else if (event instanceof FolderEvent.Began began) {
      phase = began;
      beganAt = System.nanoTime();
      shownAt = beganAt;
      timeLeft = new TimeLeft(0, began.from());
      console.progress(position(began, began.from()), share(began, began.from()));
    } else if (event instanceof RunEvent.Noted noted) {
      console.say((noted.warning() ? "Warning: " : "") + noted.message());
    } else if (event instanceof FolderEvent.Ended) {
      console.endProgress();
    }
  }

  private void step(FolderEvent.Began began, long done) {
    long now = System.nanoTime();
    timeLeft.reach((now - beganAt) / 1e9, done);
    // In a log, lines thin out as the run goes on, to one a minute.
    long gap =
        console.terminal()
            ? gapNanos
            : Math.max(gapNanos, Math.min(30 * gapNanos, (now - beganAt) / 10));
    if (now - shownAt < gap) {
      return;
    }
    shownAt = now;
    OptionalDouble seconds =
        began.until() == Settings.Simulation.UNLIMITED
            ? OptionalDouble.empty()
            : timeLeft.of(began.until() - done);
    String left = seconds.isPresent() ? ", " + duration(seconds.getAsDouble()) + " left" : "";
    console.progress(position(began, done) + left, share(began, done));
  }

  private static double share(FolderEvent.Began began, long done) {
    return began.until() == Settings.Simulation.UNLIMITED
        ? Double.NaN
        : (double) done / began.until();
  }

  private static String position(FolderEvent.Began began, long done) {
    String what =
        began.phase() == RunPosition.Phase.TRAINING ? "Training: step " : "Simulating: period ";
    if (began.until() == Settings.Simulation.UNLIMITED) {
      return what + TextFormat.count(done) + " (Ctrl-C ends the run)";
    }
    return what
        + TextFormat.count(done)
        + " of "
        + TextFormat.count(began.until())
        + " ("
        + 100 * done / began.until()
        + "%)";
  }

  static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    if (whole < 120) {
      return whole + " s";
    }
    return whole < 7200 ? (whole + 30) / 60 + " min" : TextFormat.rounded(whole / 3600.0, 3) + " h";
  }
}
