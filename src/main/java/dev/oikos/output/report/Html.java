package dev.oikos.output.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import dev.oikos.output.charts.Drawing;
import dev.oikos.util.io.Json;
import dev.oikos.util.io.Resources;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds a page as one file that contains its own scripts and styles. All text is escaped here, so
 * callers may pass names that users chose.
 */
public final class Html {
  private static final List<String> SCRIPTS = List.of("plot", "save", "page");

  private final StringBuilder body = new StringBuilder();
  private final String title;

  public Html(String title) {
    this.title = title;
    element("h1", "", title);
  }

  /** Adds an element that holds some text. The style is its CSS class, and may be empty. */
  public Html element(String tag, String style, String text) {
    body.append(
        "<%s class=\"%s\">%s</%s>\n".formatted(tag, escapeHtml4(style), escapeHtml4(text), tag));
    return this;
  }

  /** Adds a paragraph that says what a page or a section is about. */
  public void lead(String text) {
    element("p", "lead", text);
  }

  /** Adds a paragraph in small print. */
  public void note(String text) {
    element("p", "note", text);
  }

  /** Adds a link to a file that Oikos wrote, given its path relative to the page. */
  public Html link(String text, String file) {
    body.append("<p><a href=\"%s\">%s</a></p>\n".formatted(escapeHtml4(file), escapeHtml4(text)));
    return this;
  }

  /** Places whatever {@code content} adds to this page below the charts of a section. */
  public void after(String section, Runnable content) {
    body.append("<div data-after=\"").append(escapeHtml4(section)).append("\">");
    content.run();
    body.append("</div>\n");
  }

  /** Adds figures, each a label and a value. */
  public Html figures(Map<String, String> figures) {
    body.append("<dl>");
    for (Map.Entry<String, String> figure : figures.entrySet()) {
      body.append("<div>");
      element("dt", "", figure.getKey()).element("dd", "", figure.getValue());
      body.append("</div>");
    }
    body.append("</dl>\n");
    return this;
  }

  /** Adds a table, whose first row is its header. */
  public void table(Stream<List<String>> table) {
    List<List<String>> rows = table.toList();
    body.append("<div class=\"table\"><table><tr>");
    rows.get(0).forEach(cell -> element("th", "", cell));
    for (List<String> row : rows.subList(1, rows.size())) {
      body.append("</tr><tr>");
      row.forEach(cell -> element("td", "", cell));
    }
    body.append("</tr></table></div>\n");
  }

  /** The page, with the {@link Drawing} or live data from which {@code page.js} first draws it. */
  public byte[] page(Record data) {
    String uplot = "/META-INF/resources/webjars/uplot/" + Resources.built("uplot") + "/dist/uPlot";
    String page =
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>%s</title><style>%s%s</style></head>
        <body><main>%s<div id="charts"></div></main>
        <script id="data" type="application/json">%s</script>
        <script>%s</script><script>%s</script></body></html>
        """
            .formatted(
                escapeHtml4(title),
                Resources.text(uplot + ".min.css"),
                Resources.text("/dev/oikos/output/report/page.css"),
                body,
                Json.embed(data),
                Resources.text(uplot + ".iife.min.js"),
                SCRIPTS.stream()
                    .map(script -> Resources.text("/dev/oikos/output/report/" + script + ".js"))
                    .collect(Collectors.joining()));
    return page.getBytes(UTF_8);
  }
}
