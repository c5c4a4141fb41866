package dev.oikos.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.oikos.output.FolderEvent;
import dev.oikos.output.charts.Chart;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.charts.Periods;
import dev.oikos.output.results.Row;
import dev.oikos.output.results.RunTables;
import dev.oikos.output.store.RunPosition;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.TextFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens to a run's events, and supplies the live page and the data that the page polls for. */
public final class LivePage implements Consumer<RunEvent> {
  /** Held while the charts are drawn, which the run must not wait for. */
  private final Object drawer = new Object();

  /** The rows that the charts have not had yet, since they came during a drawing. */
  private final List<Row> waiting = new ArrayList<>();

  private volatile boolean drawing;
  private FolderEvent.@Nullable Opened run;
  private @Nullable KeptRows charts;

  /** The latest event by which the run opened, began a phase or its check, or ended. */
  private @Nullable FolderEvent reached;

  /** What the check is at, or what the run has been waiting for. */
  private String stage = "";

  private long done;
  private long askedAt = System.nanoTime() - Duration.ofDays(1).toNanos();
  private boolean endShown;

  /** What the page fetches anew every half second: the run's status, and its {@link Drawing}. */
  private record Data(
      boolean live,
      String status,
      boolean ended,
      String equations,
      List<Chart> charts,
      Periods periods,
      List<String> everyPeriod) {
    Data(String status, boolean ended, String equations, Drawing drawn) {
      this(true, status, ended, equations, drawn.charts(), drawn.periods(), drawn.everyPeriod());
    }
  }

  @Override
  public void accept(RunEvent event) {
    if (!(event instanceof RunEvent.Waited || event instanceof RunEvent.Transferred)) {
      follow(event);
    }
  }

  private synchronized void follow(RunEvent event) {
    boolean checking = reached instanceof FolderEvent.CheckBegan;
    if (event instanceof RunEvent.Stepped stepped) {
      done = stepped.done();
      stage = "";
    } else if (event instanceof RunEvent.StageReached next && checking) {
      stage = next.stage();
    } else if (event instanceof RunEvent.StillWorking working) {
      stage = checking || working.slow() ? working.stage() : "";
    } else if (event instanceof FolderEvent.CheckBegan check) {
      stage = "";
      // A run that is resumed in its check has had no other phase to fill the charts.
      charts = reached instanceof FolderEvent.Began ? charts : fromTables();
      reached = check;
    } else if (event instanceof FolderEvent.Recorded recorded && charts != null) {
      waiting.addAll(recorded.rows());
      catchUp();
    } else if (event instanceof FolderEvent.Opened opened) {
      run = opened;
      reached = opened;
      stage = "";

      endShown = false;
    } else if (event instanceof FolderEvent.Began began) {
      // The run may have gone back to a checkpoint and dropped the later rows of its tables, so
      // they are read afresh.
      charts = fromTables();
      reached = began;
      done = began.from();
    } else if (event instanceof FolderEvent.Ended ended) {
      reached = ended;
    }
  }

  private void catchUp() {
    if (charts != null && !drawing) {
      waiting.forEach(charts::add);
      waiting.clear();
    }
  }

  private KeptRows fromTables() {
    waiting.clear();
    return requireNonNull(run).results().liveCharts().apply(new RunTables(run.folder()));
  }

  public byte[] page() {
    Html html = new Html("Oikos: live").element("p", "verdict status", "Connecting");
    return html.element("pre", "equations", "")
        .page(new Data("", false, "", Drawing.of(List.of())));
  }

  public byte[] data() {
    synchronized (drawer) {
      KeptRows shown;
      String status;
      boolean ended;
      // The run needs this lock to report each period, so the slow work of drawing is done outside.
      synchronized (this) {
        catchUp();
        drawing = true;
        shown = charts;
        status = status();
        ended = reached instanceof FolderEvent.Ended;
        askedAt = System.nanoTime();
        endShown = ended;
      }
      try {
        Drawing drawn = shown == null ? Drawing.of(List.of()) : shown.draw();
        String equations = shown == null ? "" : shown.equations();
        return Json.embed(new Data(status, ended, equations, drawn)).getBytes(UTF_8);
      } finally {
        drawing = false;
      }
    }
  }

  private String status() {
    String scenario = run == null ? "" : run.scenario();
    String doing = stage.isEmpty() ? "" : " (" + stage + ")";
    if (reached instanceof FolderEvent.Ended ended) {
      return scenario + ": the run has ended (" + ended.status().keyword() + ")";
    }
    if (reached instanceof FolderEvent.Began phase) {
      boolean training = phase.phase() == RunPosition.Phase.TRAINING;
      String whole =
          phase.until() == Long.MAX_VALUE ? "" : " of " + TextFormat.count(phase.until());
      String what = training ? ": training, step " : ": simulating, period ";
      return scenario + what + TextFormat.count(done) + whole + doing;
    }
    boolean checking = reached instanceof FolderEvent.CheckBegan;
    return (checking ? scenario + ": checking the results" : "Starting " + scenario) + doing;
  }

  /** Whether the run has ended, and a page that polled within the timeout has not been told. */
  public synchronized boolean owesAnEnding(Duration timeout) {
    boolean watched = System.nanoTime() - askedAt < timeout.toNanos();
    return watched && reached instanceof FolderEvent.Ended && !endShown;
  }
}
