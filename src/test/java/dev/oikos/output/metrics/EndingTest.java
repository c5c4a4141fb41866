package dev.oikos.output.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.economy.charts.Charts;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunFolder;
import dev.oikos.output.store.RunStatus;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Web;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scrape can tell which phase a run is in, and how it ended. */
class EndingTest {
  @TempDir Path folder;
  private final int port = Launched.freePort();

  private static long at(long seconds) {
    return Duration.ofSeconds(seconds).toNanos();
  }

  private FolderEvent.Opened opened(String run) {
    return new FolderEvent.Opened("ks", new RunFolder(folder.resolve(run)), 10, 1, Charts.RESULTS);
  }

  private List<String> phases() {
    return Web.get(port, "/metrics")
        .lines()
        .filter(line -> line.startsWith("oikos_phase") && line.endsWith(" 1.0"))
        .map(line -> line.replaceAll(".*phase=\"(\\w+)\",run=\"(\\w+)\".*", "$2 $1"))
        .toList();
  }

  @Test
  void theCheckIsAPhaseAndARunsEndOutlastsTheStartOfTheNext() {
    try (Server server = new Server(new Address(Address.LOOPBACK, port), true)) {
      server.accept(opened("first"));
      server.accept(new FolderEvent.CheckBegan());
      server.accept(new RunEvent.StageReached("the path, round 3"));
      assertThat(phases()).containsExactly("first check");
      assertThat(Web.get(port, "/live.json")).contains("checking the results (the path, round 3)");
      server.accept(new FolderEvent.Ended(RunStatus.COMPLETE));
      server.accept(opened("second"));
      assertThat(phases()).containsOnly("first complete", "second starting");
      server.accept(new FolderEvent.Ended(RunStatus.FAILED));
      server.accept(opened("first"));
      assertThat(phases()).containsOnly("first starting", "second failed");
    }
  }

  @Test
  void eachScraperIsWaitedForUntilItComesOrIsOverdue() {
    Scrapers scrapers = new Scrapers();
    scrapers.scraped("prometheus", true, at(0));
    scrapers.scraped("prometheus", true, at(15));
    assertThat(scrapers.owedAnEnding(at(16))).isFalse();
    scrapers.ended(true);
    scrapers.scraped("curl", false, at(17));
    assertThat(scrapers.owedAnEnding(at(30))).isTrue();
    assertThat(scrapers.owedAnEnding(at(40))).isFalse();
    scrapers.scraped("prometheus", true, at(30));
    assertThat(scrapers.owedAnEnding(at(30))).isFalse();
  }

  @Test
  void afterOneScrapeOnlyPrometheusIsGivenAMinute() {
    Scrapers scrapers = new Scrapers();
    scrapers.scraped("curl", false, at(0));
    scrapers.ended(true);
    assertThat(scrapers.owedAnEnding(at(10))).isFalse();
    scrapers.ended(false);
    scrapers.scraped("prometheus", true, at(0));
    scrapers.ended(true);
    assertThat(scrapers.owedAnEnding(at(60))).isTrue();
  }
}
