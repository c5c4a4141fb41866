package dev.oikos.output.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.oikos.error.BadInputException;
import dev.oikos.output.FolderEvent;
import dev.oikos.output.report.LivePage;
import dev.oikos.runtime.actors.RunEvent;
import dev.oikos.runtime.cluster.Address;
import dev.oikos.runtime.cluster.Polling;
import dev.oikos.util.io.TextFormat;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code /metrics}, {@code /health} and, on a coordinator, the live page. It changes
 * nothing.
 */
public final class Server implements Consumer<RunEvent>, AutoCloseable {
  private static final int MOST_CLIENTS = 64;

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Metrics metrics;
  private final Scrapers scrapers = new Scrapers();
  private final @Nullable LivePage live;
  private final HttpServer http;
  private final ExecutorService clients;
  private final String host;
  private final Duration pageTimeout;
  private final AtomicInteger answering = new AtomicInteger();

  public Server(Address address, boolean coordinator) {
    this(address, coordinator, Duration.ofSeconds(5));
  }

  /**
   * Starts the server.
   *
   * @param pageTimeout how long a live page counts as open after its last request, and how long
   *     {@link #close} waits for its next one
   */
  Server(Address address, boolean coordinator, Duration pageTimeout) {
    this.pageTimeout = pageTimeout;
    host = address.host();
    try {
      http = HttpServer.create(new InetSocketAddress(host, address.port()), 0);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot serve on " + address + ": " + TextFormat.reason(e) + ". Choose another --serve.");
    }
    metrics = new Metrics(registry, coordinator);
    live = coordinator ? new LivePage() : null;
    // A thread for each client, so that a slow one holds up neither the economy nor the others.
    ThreadFactory daemons =
        BasicThreadFactory.builder().namingPattern("oikos-http").daemon(true).build();
    clients =
        new ThreadPoolExecutor(
            0, MOST_CLIENTS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons);
    http.setExecutor(clients);
    http.createContext("/", this::handle);
    http.start();
  }

  public String url() {
    return "http://" + new Address(host, http.getAddress().getPort()) + "/";
  }

  @Override
  public void accept(RunEvent event) {
    metrics.accept(event);
    if (event instanceof FolderEvent.Opened || event instanceof FolderEvent.Ended) {
      scrapers.ended(event instanceof FolderEvent.Ended);
    }
    if (live != null) {
      live.accept(event);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      if (!isAllowedHost(exchange.getRequestHeaders().getFirst("Host"))) {
        reply(
            exchange,
            403,
            "On loopback, this server answers only to localhost and to its address.");
      } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        exchange.getResponseHeaders().set("Allow", "GET, HEAD");
        reply(exchange, 405, "This server is read-only.");
      } else if (path.equals("/metrics")) {
        answer(exchange, "text/plain; version=0.0.4; charset=utf-8", () -> scrape(exchange));
      } else if (path.equals("/health")) {
        reply(exchange, 200, "ok");
      } else if (path.equals("/") && live != null) {
        reply(exchange, 200, "text/html; charset=utf-8", live.page());
      } else if (path.equals("/live.json") && live != null) {
        answer(exchange, "application/json", live::data);
      } else {
        reply(exchange, 404, "Not found. Try /metrics or /health.");
      }
    }
  }

  private byte[] scrape(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    scrapers.scraped(
        exchange.getRemoteAddress().getAddress() + " " + headers.getFirst("User-Agent"),
        headers.containsKey("X-Prometheus-Scrape-Timeout-Seconds"),
        System.nanoTime());
    return metrics.consistently(registry::scrape).getBytes(UTF_8);
  }

  /** Whether the run has ended, and a client that has been scraping is yet to come and see that. */
  public boolean owesAScrape() {
    return scrapers.owedAnEnding(System.nanoTime());
  }

  /** Gives an answer that may tell of the run's end, which {@link #close} must not cut short. */
  private void answer(HttpExchange exchange, String type, Supplier<byte[]> body)
      throws IOException {
    answering.incrementAndGet();
    try (exchange) {
      reply(exchange, 200, type, body.get());
    } finally {
      answering.decrementAndGet();
    }
  }

  /**
   * Checks a request's Host header, to guard against DNS rebinding: a web site that points its own
   * name at loopback must not be able to read a server there.
   */
  private boolean isAllowedHost(@Nullable String header) {
    if (header == null || !http.getAddress().getAddress().isLoopbackAddress()) {
      return true;
    }
    String name = header.replaceFirst(":\\d*$", "").replaceAll("^\\[|]$", "");
    return name.equalsIgnoreCase(host) || new Address(name, 0).loopback();
  }

  private static void reply(HttpExchange exchange, int status, String line) throws IOException {
    reply(exchange, status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
  }

  private static void reply(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.sendResponseHeaders(status, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
  }

  /** Stops, once an open page has had the chance to see that the run has ended. */
  @Override
  public void close() {
    LivePage page = live;
    if (page != null) {
      Polling.until(() -> !page.owesAnEnding(pageTimeout), pageTimeout);
      // A client counts as told as soon as its answer is begun, so also wait until that answer has
      // been sent.
      Polling.until(() -> answering.get() == 0, pageTimeout);
    }
    http.stop(0);
    clients.shutdownNow();
  }
}
