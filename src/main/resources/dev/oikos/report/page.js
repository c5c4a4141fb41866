// Draws the charts that the page's data describes. Users' text reaches the page only as textContent.
(() => {
  "use strict";
  // Okabe and Ito's palette, which colour-blind readers can tell apart, and then some more.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2430",
    "#8c6d31", "#7b4fbf", "#9aa300"];
  const HEIGHT = 270;
  const POLL_MILLIS = 500;
  const root = document.getElementById("charts");
  let drawn = { layout: "", plots: [] };

  function element(tag, parent, text = "", className = "") {
    const made = parent.appendChild(document.createElement(tag));
    made.textContent = text;
    made.className = className;
    return made;
  }

  function number(value) {
    if (value == null) return "";
    const size = Math.abs(value);
    return size !== 0 && (size < 1e-4 || size >= 1e9)
      ? value.toExponential(1).replace(".0e", "e")
      : value.toLocaleString("en", { maximumSignificantDigits: Number.isInteger(value) ? 15 : 6 });
  }

  function style(series, index) {
    const colour = COLOURS[index % COLOURS.length];
    const base = { label: series.name, stroke: colour, spanGaps: true, width: 1.5,
      points: { show: series.x.length === 1, fill: colour }, value: (plot, value) => number(value) };
    switch (series.style) {
      case "DASHED": return { ...base, dash: [6, 4] };
      case "POINTS": return { ...base, paths: () => null, points: { show: true, size: 4, width: 0, fill: colour } };
      case "BARS": return { ...base, fill: colour, width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [0.85, 80] }) };
      default: return base;
    }
  }

  const aligned = (chart) => uPlot.join(chart.series.map((series) => [series.x, series.y]));

  function axes(chart) {
    const common = { stroke: "#566070", grid: { stroke: "#eef0f3" }, labelFont: "12px system-ui, sans-serif",
      labelSize: 18, values: (plot, ticks) => ticks.map(number) };
    const horizontal = { ...common, label: chart.horizontal, size: 32, space: 60 };
    if (chart.categories.length) {
      const room = Math.floor(56 / chart.categories.length);
      const short = (name) => (name.length > room ? name.slice(0, room - 1) + "…" : name);
      horizontal.font = "10px system-ui, sans-serif";
      horizontal.splits = () => chart.categories.map((name, index) => index);
      horizontal.values = () => chart.categories.map(short);
    }
    const width = (plot, labels) => 22 + 7 * Math.max(3, ...(labels || []).map((label) => label.length));
    return [horizontal, { ...common, label: chart.vertical, size: width }];
  }

  function scales(chart) {
    const x = { time: false, distr: chart.log_horizontal ? 3 : 1 };
    const y = chart.log_vertical ? { distr: 3 } : {};
    if (chart.series[0].style === "BARS") {
      x.range = (plot, least, most) => {
        const half = (most - least) / Math.max(1, plot.data[0].length - 1) / 2 || 0.5;
        return [least - half, most + half];
      };
      y.range = (plot, least, most) => [Math.min(0, 1.05 * least), Math.max(0, 1.05 * most) || (least < 0 ? 0 : 1)];
    }
    return { x, y };
  }

  function plot(chart, grid) {
    const figure = element("figure", grid);
    element("figcaption", figure, chart.title);
    const holder = element("div", figure);
    const note = element("p", figure, chart.note, "note");
    const name = (unused, x) => (x == null ? "" : chart.categories[x] ?? number(x));
    const made = new uPlot({
      width: holder.clientWidth, height: HEIGHT, padding: [12, 20, 0, 0], axes: axes(chart), scales: scales(chart),
      series: [{ label: chart.horizontal.replace(/ \(.*/, ""), value: name }, ...chart.series.map(style)],
    }, aligned(chart), holder);
    new ResizeObserver(() => made.setSize({ width: holder.clientWidth, height: HEIGHT })).observe(holder);
    return { made, figure, note };
  }

  function draw(charts) {
    const layout = JSON.stringify(charts.map((chart) =>
      [chart.title, chart.log_horizontal, chart.log_vertical, chart.series.map((series) => [series.name, series.x.length === 1])]));
    if (layout !== drawn.layout) {
      const scrolled = window.scrollY;
      drawn.plots.forEach((each) => each.made.destroy());
      root.replaceChildren();
      let grid;
      drawn = { layout, plots: charts.map((chart, index) => {
        if (index === 0 || chart.section !== charts[index - 1].section) {
          element("h2", root, chart.section);
          grid = element("div", root, "", "grid");
        }
        return plot(chart, grid);
      }) };
      window.scrollTo(0, scrolled);
    }
    charts.forEach((chart, index) => {
      const { made, figure, note } = drawn.plots[index];
      made.setData(aligned(chart));
      note.textContent = chart.note;
      figure.dataset.last = made.data[0].at(-1);
    });
  }

  let ended = false;
  async function follow() {
    const status = document.querySelector(".status");
    try {
      const data = await (await fetch("live.json", { signal: AbortSignal.timeout(5000) })).json();
      ended = data.ended;
      status.textContent = data.status;
      status.className = "verdict status " + (ended ? "" : "good");
      draw(data.charts);
    } catch (error) {
      if (!ended) {
        status.textContent = "The connection is lost. The charts show what came last. Trying again.";
        status.className = "verdict status poor";
      }
    }
    setTimeout(follow, ended ? 4 * POLL_MILLIS : POLL_MILLIS);
  }

  const data = JSON.parse(document.getElementById("data").textContent);
  if (data.live) follow(); else draw(data.charts);
})();
