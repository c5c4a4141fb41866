package dev.oikos.output.metrics;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Those who have been scraping the metrics, and when each is due again. If the server stopped as
 * soon as a run had ended, their last scrape would show it under way, just as after a crash.
 */
final class Scrapers {
  /** Prometheus's default interval, and the longest that is waited for. */
  private static final Duration LONGEST_INTERVAL = Duration.ofMinutes(1);

  /** The interval that is assumed of any other client after its first scrape. */
  private static final Duration USUAL_INTERVAL = Duration.ofSeconds(2);

  private static final Duration SLACK = Duration.ofSeconds(3);
  private static final int MOST_CLIENTS = 64;

  private final Map<String, LastScrape> clients = new HashMap<>();
  private boolean ended;

  private record LastScrape(long at, long intervalNanos, boolean sawTheEnd) {
    boolean expected(long now) {
      return now - at < intervalNanos + SLACK.toNanos();
    }
  }

  /** Says whether the metrics now show that the run has ended. */
  synchronized void ended(boolean value) {
    ended = value;
    clients.replaceAll((client, last) -> new LastScrape(last.at, last.intervalNanos, false));
  }

  /**
   * Notes a scrape, just before the meters are read.
   *
   * @param now as from {@link System#nanoTime}
   */
  synchronized void scraped(String client, boolean prometheus, long now) {
    LastScrape last = clients.get(client);
    long interval =
        last != null
            ? Math.min(now - last.at, LONGEST_INTERVAL.toNanos())
            : (prometheus ? LONGEST_INTERVAL : USUAL_INTERVAL).toNanos();
    if (clients.size() >= MOST_CLIENTS) {
      clients.values().removeIf(each -> !each.expected(now));
    }
    if (last != null || clients.size() < MOST_CLIENTS) {
      clients.put(client, new LastScrape(now, interval, ended));
    }
  }

  /** Whether the run has ended, and a client that has not seen that is still to be expected. */
  synchronized boolean owedAnEnding(long now) {
    return ended
        && clients.values().stream().anyMatch(last -> !last.sawTheEnd && last.expected(now));
  }
}
