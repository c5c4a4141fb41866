package dev.oikos.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.output.FolderEvent;
import dev.oikos.output.Results;
import dev.oikos.output.charts.Drawing;
import dev.oikos.output.charts.KeptRows;
import dev.oikos.output.results.Table;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivePageTest {
  private static final Table TABLE = Table.of("aggregates.csv", "period");

  @Test
  void aRunDoesNotWaitForADrawingAndItsRowsAreInTheNext(@TempDir Path folder) {
    LivePage page = new LivePage();
    List<Integer> drawn = new ArrayList<>();
    KeptRows charts =
        new KeptRows(true, 0, List.of()) {
          @Override
          public Drawing draw() {
            FolderEvent period = new FolderEvent.Recorded(List.of(TABLE.row(drawn.size())));
            CompletableFuture.runAsync(() -> page.accept(period))
                .orTimeout(1, TimeUnit.MINUTES)
                .join();
            drawn.add(rows(TABLE).size());
            return Drawing.of(List.of());
          }
        };
    Results results = new Results(List.of(TABLE), List.of(), written -> charts);
    page.accept(new FolderEvent.Opened("any", new RunFolder(folder), 1, 1, results));
    page.accept(new FolderEvent.Began(RunPosition.Phase.SIMULATION, 0, 10, 1));
    for (int poll = 0; poll < 3; poll++) {
      page.data();
    }
    assertThat(drawn).containsExactly(0, 1, 2);
  }
}
