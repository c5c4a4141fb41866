package dev.oikos.testing;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.oikos.util.io.UserFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Reads a page's tables and charts without a browser. */
public record Pages(String html) {
  public static Pages in(Path folder) {
    return new Pages(UserFiles.text(folder.resolve("report.html"), 1 << 30));
  }

  private static List<String> within(String tag, String html) {
    return Pattern.compile("<" + tag + "(?: [^>]*)?>(.*?)</" + tag + ">", Pattern.DOTALL)
        .matcher(html)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  public String text() {
    return StringEscapeUtils.unescapeHtml4(within("main", html).get(0).replaceAll("<[^>]*>", ""));
  }

  /** The other cells of the last row that begins with a label. */
  public List<String> row(String label) {
    return within("tr", html).stream()
        .map(row -> within("t[dh]", row).stream().map(StringEscapeUtils::unescapeHtml4).toList())
        .filter(cells -> cells.get(0).equals(label))
        .map(cells -> cells.subList(1, cells.size()))
        .reduce((first, second) -> second)
        .orElseThrow();
  }

  /** The heights of a chart's series, by their names; empty if there is no chart of that title. */
  public Map<String, double[]> chart(String title) {
    return chart(within("script", html).get(0), title);
  }

  /** Reads a chart from the data that a page holds or fetches. */
  public static Map<String, double[]> chart(String data, String title) {
    Map<String, double[]> heights = new LinkedHashMap<>();
    for (JsonElement chart :
        JsonParser.parseString(data).getAsJsonObject().getAsJsonArray("charts")) {
      if (chart.getAsJsonObject().get("title").getAsString().equals(title)) {
        for (JsonElement each : chart.getAsJsonObject().getAsJsonArray("series")) {
          JsonObject series = each.getAsJsonObject();
          heights.put(
              series.get("name").getAsString(),
              new Gson().fromJson(series.get("y"), double[].class));
        }
      }
    }
    return heights;
  }
}
