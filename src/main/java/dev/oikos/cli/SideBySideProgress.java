package dev.oikos.cli;

import dev.oikos.output.FolderEvent;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One line of progress for runs that go side by side. It follows the run that began first. A log
 * gets a line only for a run that takes long, since each has a line of its own when it ends.
 */
final class SideBySideProgress {
  private static final Duration LONG = Duration.ofSeconds(10);

  private final Console console;

  /** The runs under way by the listeners that follow them, the earliest first. */
  private final Map<Object, UnderWay> runs = new LinkedHashMap<>();

  private record UnderWay(String name, long since) {}

  SideBySideProgress(Console console) {
    this.console = console;
  }

  /** A listener for runs that go one after another. It leaves out their notes and warnings. */
  Consumer<RunEvent> lane() {
    Object lane = new Object();
    ProgressLines lines = new ProgressLines(console, (line, share) -> show(lane, line, share));
    return event -> {
      if (event instanceof FolderEvent change) {
        follow(lane, change);
      }
      if (!(event instanceof RunEvent.Noted)) {
        lines.accept(event);
      }
    };
  }

  private synchronized void follow(Object lane, FolderEvent event) {
    if (event instanceof FolderEvent.Opened opened) {
      runs.put(lane, new UnderWay(opened.folder().name(), System.nanoTime()));
    } else if (event instanceof FolderEvent.Ended) {
      runs.remove(lane);
    }
  }

  private synchronized void show(Object lane, String line, double share) {
    UnderWay run = runs.get(lane);
    if (run != null
        && runs.keySet().iterator().next().equals(lane)
        && (console.terminal() || System.nanoTime() - run.since > LONG.toNanos())) {
      String others =
          runs.size() == 1 ? "" : " (and " + TextFormat.count(runs.size() - 1, "other run") + ")";
      console.progress(run.name + others + ": " + line, share);
    }
  }
}
