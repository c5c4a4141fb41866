package dev.oikos.output.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.oikos.job.run.Controls;
import dev.oikos.job.run.Runner;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.store.RunStatus;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.testing.Browser;
import dev.oikos.testing.Launched;
import dev.oikos.testing.Runs;
import dev.oikos.testing.Web;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  private static final String ODD_NAME = "<b>&\"x";

  @TempDir Path folder;
  private final int port = Launched.freePort();

  private Path oddScenario(String periods) {
    String types =
        "population.types { \"<b>&\\\"x\" {}, \"</script>\" { behaviour.kind = habit } }";
    return Runs.write(
        folder.resolve("odd.conf"),
        "extends = ks\ntraining.steps = 3000\nsimulation.periods = " + periods + "\n" + types);
  }

  private static double last(Browser browser, String section) {
    Object value =
        browser.value(
            "[...document.querySelectorAll('h2')].find(h => h.textContent === '"
                + section
                + "')?.parentNode.querySelector('figure').dataset.last ?? '-1'");
    return Double.parseDouble((String) value);
  }

  @Test
  @Tag("integration")
  void theLivePageFollowsARunAndShowsTextAsText() throws IOException {
    try (Browser browser = new Browser();
        Launched run =
            Launched.oikos(
                "run",
                oddScenario("unlimited"),
                "--pace 100 --serve",
                port,
                "--out",
                folder.resolve("run"))) {
      run.awaitOutput("Live page at");
      browser.open("http://127.0.0.1:" + port + "/");
      Launched.await("the learning curves", () -> last(browser, "Learning") > 0);
      Launched.await("the aggregates", () -> last(browser, "Aggregates") > 0);
      double period = last(browser, "Aggregates");
      Launched.await("the charts to advance", () -> last(browser, "Aggregates") > period + 100);

      assertThat(browser.text("#charts")).contains(ODD_NAME, "</script>");
      assertThat(browser.count("b")).isZero();
      assertThat(browser.errors()).isEmpty();
      assertThat(Web.get(port, "/metrics")).contains("type=\"<b>&\\\"x\"");
      browser.screenshot("live");
      run.signal("INT");
      run.signal("TERM");
      run.expectExit(0);
    }
  }

  @Test
  void theLivePageSaysWhenTheConnectionIsLostAndWhenTheRunHasEnded() {
    try (Browser browser = new Browser()) {
      try (Server server = new Server(new Address(Address.LOOPBACK, port), true)) {
        browser.open(server.url());
        Launched.await("the first answer", () -> browser.text(".status").startsWith("Starting"));
      }
      Launched.await("the notice", () -> browser.text(".status").contains("connection is lost"));
      try (Server server = new Server(new Address(Address.LOOPBACK, port), true)) {
        server.accept(new FolderEvent.Ended(RunStatus.COMPLETE));
        Launched.await("the end", () -> browser.text(".status").contains("ended (complete)"));
      }
      browser.errors();
      Launched.await("a request that fails", () -> !browser.errors().isEmpty());
      assertThat(browser.text(".status")).contains("the run has ended (complete)");
    }
  }

  @Test
  void aWatcherIsToldOfTheEndBeforeTheServerStops() {
    Server server = new Server(new Address(Address.LOOPBACK, port), true, Duration.ofHours(1));
    assertThat(Web.get(port, "/live.json")).contains("Starting");
    server.accept(new FolderEvent.Ended(RunStatus.COMPLETE));
    Thread closing = new Thread(server::close);
    closing.start();
    Launched.await(
        "the server to wait or stop",
        () -> closing.getState() == Thread.State.TIMED_WAITING || !closing.isAlive());
    assertThat(Web.get(port, "/live.json")).contains("the run has ended (complete)");
    Launched.await("the server to stop", () -> !closing.isAlive());
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:80, 200",
    "127.0.0.1, 200",
    "[::1]:8080, 200",
    "pages.example, 403",
    "127.0.0.1.example:80, 403"
  })
  void onLoopbackItAnswersOnlyToItsOwnNames(String host, int status) throws IOException {
    try (Server server = new Server(new Address(Address.LOOPBACK, port), true);
        Socket client = new Socket(Address.LOOPBACK, port)) {
      client
          .getOutputStream()
          .write(("GET /health HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      assertThat(new String(client.getInputStream().readNBytes(12), UTF_8))
          .as(server.url())
          .isEqualTo("HTTP/1.1 " + status);
    }
  }

  @Test
  void servingChangesNoByteThoughClientsStall() throws IOException {
    String changes = Runs.BRIEF + " population.grid.capital-productivity.points=9";
    Runs.run(folder.resolve("plain"), "rbc-grid", changes);
    try (Server server = new Server(new Address(Address.LOOPBACK, port), true);
        Socket unfinished = new Socket(Address.LOOPBACK, port);
        Socket unread = new Socket(Address.LOOPBACK, port);
        Runner runner =
            Runs.runner(
                new Controls(Double.POSITIVE_INFINITY, null, () -> false, () -> false), server)) {
      unfinished.getOutputStream().write("GET /metr".getBytes(UTF_8));
      unread
          .getOutputStream()
          .write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(200).getBytes(UTF_8));

      runner.start(Runs.resolved("rbc-grid", changes), folder.resolve("served"));

      assertThat(Runs.runTables(folder.resolve("served")))
          .isEqualTo(Runs.runTables(folder.resolve("plain")));
      String scrape = Web.get(port, "/metrics");
      assertThat(scrape.lines().filter(line -> line.startsWith("oikos_type_households")))
          .hasSize(TableMetrics.MOST_GROUPS + 1);
      assertThat(scrape).contains("oikos_type_households{run=\"served\",type=\"(others)\"} 7");
      assertThat(Web.get(port, "/health")).isEqualTo("ok\n");
      assertThat(Web.send("POST", port, "/").statusCode()).isEqualTo(405);
      assertThat(Web.send("GET", port, "/scenario.conf").statusCode()).isEqualTo(404);
    }
  }
}
