package dev.oikos.testing;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Requests to servers that a test has started on loopback. */
public final class Web {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private Web() {}

  /** The body; empty if nothing answers. */
  public static String get(int port, String path) {
    try {
      return send("GET", port, path).body();
    } catch (CompletionException e) {
      return "";
    }
  }

  public static HttpResponse<String> send(String method, int port, String path) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Duration.ofSeconds(20))
            .build();
    return CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  /** The first sample of a metric in a scrape; NaN if there is none. */
  public static double sample(String scrape, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + "(\\{.*\\})? (\\S+)$").matcher(scrape);
    return line.find() ? Double.parseDouble(line.group(2)) : Double.NaN;
  }

  public static double metric(int port, String name) {
    return sample(get(port, "/metrics"), name);
  }
}
