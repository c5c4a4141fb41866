// Saves a chart as it is shown, or all of its data.

function download(chart, ending, type, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = (chart.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["chart"]).join("-").slice(0, 80) + "." + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** Text that a spreadsheet would take for a formula gets an apostrophe, as in a run's own tables. */
function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const guarded = /^'*[=+@\t\r-]/.test(value) && Number.isNaN(Number(value)) ? "'" + value : value;
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** Each line of a chart becomes a column. A scatter gets a row for each point instead, because its points may share an x. */
function csvOf(chart) {
  const place = (x) => chart.categories[x] ?? x;
  let rows;
  if (chart.series.some((series) => series.style === "POINTS")) {
    rows = [["Series", chart.horizontal, chart.vertical],
      ...chart.series.flatMap((series) => series.x.map((x, i) => [series.name, x, series.y[i]]))];
  } else {
    const columns = chart.series.flatMap(({ name, x, y, least, most }) =>
      [[name, x, y], [name + " (least)", x, least], [name + " (most)", x, most]].filter(([, , values]) => values.length));
    const [xs, ...ys] = uPlot.join(columns.map(([, x, y]) => [x, y]));
    rows = [[chart.horizontal, ...columns.map(([name]) => name)], ...xs.map((x, i) => [place(x), ...ys.map((y) => y[i])])];
  }
  return rows.map((row) => row.map(csvCell).join(",") + "\n").join("");
}

const saveCsv = (chart) => download(chart, "csv", "text/csv", csvOf(chart));

function svgPart(parent, tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text;
  return parent ? parent.appendChild(made) : made;
}

function svgSeries(area, series, points, paint, zero, large) {
  if (series.style === "BARS") {
    const apart = Math.min(...points.slice(1).map(([x], i) => x - points[i][0]));
    const width = Math.min(0.85 * apart, 120);
    points.forEach(([x, y]) => svgPart(area, "rect", { x: x - width / 2, y: Math.min(y, zero), width, height: Math.abs(y - zero), fill: paint }));
    return;
  }
  if (series.style !== "POINTS") {
    svgPart(area, "polyline", { points: points.join(" "), fill: "none", stroke: paint, "stroke-width": 1.5,
      "stroke-linejoin": "round", "stroke-dasharray": isDashed(series) ? "6 4" : "none" });
  }
  if (series.style === "POINTS" || series.style === "MARKED" || points.length === 1) {
    points.forEach(([cx, cy]) => svgPart(area, "circle", { cx, cy, r: series.style === "POINTS" && !large ? 1.6 : 3, fill: paint }));
  }
}

/** Redraws a chart as SVG. Its size does not depend on the screen, so that the figures in a paper match. */
function svgOf(figure) {
  const { chart, plot } = figure;
  const [left, top, width, height, whole] = [84, 36, 530, 290, 640];
  const across = width * uPlot.pxRatio / plot.bbox.width;
  const down = height * uPlot.pxRatio / plot.bbox.height;
  const stretched = ([x, y]) => [left + x * across, top + y * down].map((value) => Math.round(100 * value) / 100);
  const at = (x, y) => stretched([plot.valToPos(x, "x"), plot.valToPos(y, "y")]);
  const svg = svgPart(null, "svg", { width: whole, "font-family": "Helvetica, Arial, sans-serif", "font-size": 12 });
  const write = (x, y, anchor, text, more = {}) => svgPart(svg, "text", { x, y, "text-anchor": anchor, fill: "#1c2430", ...more }, text);
  svgPart(svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
  write(left, 22, "start", chart.title, { "font-size": 15, "font-weight": "bold" });
  for (const [tick, label] of figure.ticks[0]) {
    const [x] = at(tick, plot.scales.y.min);
    svgPart(svg, "line", { x1: x, x2: x, y1: top, y2: top + height, stroke: GRID });
    write(x, top + height + 16, "middle", chart.categories[tick] ?? label);
  }
  for (const [tick, label] of figure.ticks[1]) {
    const [, y] = at(plot.scales.x.min, tick);
    svgPart(svg, "line", { x1: left, x2: left + width, y1: y, y2: y, stroke: GRID });
    write(left - 6, y + 4, "end", label);
  }
  write(left + width / 2, top + height + 36, "middle", chart.horizontal);
  write(-top - height / 2, 16, "middle", chart.vertical, { transform: "rotate(-90)" });
  svgPart(svgPart(svg, "clipPath", { id: "area" }), "rect", { x: left - 3, y: top - 3, width: width + 6, height: height + 6 });
  const area = svgPart(svg, "g", { "clip-path": "url(#area)" });
  figure.backdrop(plot).forEach(({ fill, opacity, corners }) =>
    svgPart(area, "polygon", { points: corners.map(stretched).join(" "), fill, "fill-opacity": opacity }));
  svgPart(svg, "rect", { x: left, y: top, width, height, fill: "none", stroke: INK, "stroke-width": 0.5 });
  let [x, y] = [left, top + height + 58];
  chart.series.forEach((series, index) => {
    if (!plot.series[index + 1].show) return;
    const view = figure.views[index];
    svgSeries(area, series, view.x.map((value, i) => at(value, view.y[i])), colour(chart, index), at(view.x[0], 0)[1], chart.network);
    if (chart.series.length === 1) return;
    const needs = 34 + 6.5 * series.name.length;
    if (x > left && x + needs > whole) [x, y] = [left, y + 18];
    svgPart(svg, "line", { x1: x, x2: x + 16, y1: y - 4, y2: y - 4, stroke: colour(chart, index), "stroke-width": 3,
      "stroke-dasharray": isDashed(series) ? "6 4" : "none" });
    write(x + 21, y, "start", series.name);
    x += needs;
  });
  y -= chart.series.length === 1 ? 18 : 0;
  for (const line of (chart.note + " " + figure.caption()).match(/\S.{0,95}(?=\s|$)|\S+/g) ?? []) {
    write(left, y += 17, "start", line, { "font-size": 11, fill: INK });
  }
  svg.setAttribute("height", y + 12);
  svg.setAttribute("viewBox", `0 0 ${whole} ${y + 12}`);
  return new XMLSerializer().serializeToString(svg);
}

const saveSvg = (figure) => download(figure.chart, "svg", "image/svg+xml", svgOf(figure));
