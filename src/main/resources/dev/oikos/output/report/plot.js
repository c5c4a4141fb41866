// Draws one chart. Text is only ever set through textContent, so a name that a user chose is never read as HTML.
"use strict";
// Okabe and Ito's palette, which colour-blind readers can tell apart, and then some more.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2430",
  "#8c6d31", "#7b4fbf", "#9aa300"];
// The shades of a network's series, from the least to the most.
const SHADES = ["#f0c419", "#6cc24a", "#1f9e89", "#31688e", "#440154"];
const LINK = { colour: "#8a94a3", opacity: 0.35, width: 0.7 };
const INK = "#566070";
const EXACT_INK = "#000";
const GRID = "#eef0f3";
const SHADE = "#dfe3e9";
const RANGE_OPACITY = 0.2;
const HEIGHT = 270;
// A line with more than MOST_POINTS in view is drawn as at most about MEANS means, inside a band of the extremes.
const MOST_POINTS = 600;
const MEANS = 125;

const isExact = (series) => series.style === "EXACT";
const isDashed = (series) => series.style === "DASHED" || isExact(series);

/** Exact values have the colour of the series that they follow, or are black where that is the only one. */
function colour(chart, index) {
  if (chart.network) return SHADES[Math.round(index * (SHADES.length - 1) / Math.max(1, chart.series.length - 1))];
  const own = (list) => list.filter((series) => !isExact(series)).length;
  if (isExact(chart.series[index]) && own(chart.series) === 1) return EXACT_INK;
  return COLOURS[(own(chart.series.slice(0, index + 1)) - 1) % COLOURS.length];
}

function element(tag, parent, text = "", className = "") {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  made.className = className;
  return made;
}

function button(parent, text, label, action) {
  const made = element("button", parent, text);
  made.title = label;
  made.addEventListener("click", action);
  return made;
}

function number(value) {
  if (value == null) return "";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size >= 1e-4 && size < 1e9) {
    return value.toLocaleString("en", { maximumSignificantDigits: Number.isInteger(value) ? 15 : 6 }).replace("-", "−");
  }
  const [digits, exponent] = value.toExponential(2).split("e");
  const power = [...String(Number(exponent))].map((sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[sign])).join("");
  return (Number(digits) + " × 10" + power).replace(/^(-?)1 × /, "$1").replace("-", "−");
}

/** Returns the part of a line between two values of x. If it has too many points, they are merged into bins of equal width. */
function inView(series, from, to) {
  const { x, y } = series;
  let first = 0;
  let end = x.length;
  while (first + 1 < end && x[first + 1] <= from) first++;
  while (end - 2 > first && x[end - 2] >= to) end--;
  const banded = series.least.length > 0;
  const [least, most] = banded ? [series.least, series.most] : [y, y];
  if (end - first <= MOST_POINTS) {
    const part = (values) => values.slice(first, end);
    const ranged = banded && part(least).some((value, i) => value < most[first + i]);
    return { x: part(x), y: part(y), least: part(least), most: part(most), ranged, run: 0 };
  }
  const rough = (Math.min(to, x.at(-1)) - Math.max(from, x[0])) / MEANS;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const run = unit * [1, 2, 4, 5, 10].find((factor) => factor * unit >= rough);
  const view = { x: [], y: [], least: [], most: [], ranged: true, run };
  for (let i = first; i < end;) {
    const lump = Math.floor(x[i] / run);
    let [count, sumX, sumY, low, high] = [0, 0, 0, Infinity, -Infinity];
    for (; i < end && Math.floor(x[i] / run) === lump; i++) {
      [count, sumX, sumY] = [count + 1, sumX + x[i], sumY + y[i]];
      [low, high] = [Math.min(low, least[i]), Math.max(high, most[i])];
    }
    view.x.push(sumX / count);
    view.y.push(sumY / count);
    view.least.push(low);
    view.most.push(high);
  }
  return view;
}

/** Returns the part of an exact line between two values of x. Its points are far apart where it rests, so the ends are interpolated. */
function exactInView({ x, y }, from, to) {
  const [first, last] = [Math.max(from, x[0]), Math.min(to, x.at(-1))];
  const at = (place) => {
    const next = x.findIndex((each) => each >= place);
    return x[next] === place ? y[next] : y[next - 1] + (y[next] - y[next - 1]) * (place - x[next - 1]) / (x[next] - x[next - 1]);
  };
  const places = first > last ? [] : [...new Set([first, ...x.filter((each) => each > first && each < last), last])];
  return { x: places, y: places.map(at) };
}

function seriesStyle(chart, index) {
  const [series, paint] = [chart.series[index], colour(chart, index)];
  const base = { label: series.name, stroke: paint, spanGaps: true, width: 1.5,
    points: { show: series.x.length === 1, fill: paint }, value: (plot, value) => number(value) };
  switch (series.style) {
    case "DASHED": return { ...base, dash: [6, 4] };
    case "EXACT": return { ...base, dash: [6, 4], points: { show: chart.categories.length > 0, size: 6, width: 0, fill: paint } };
    case "MARKED": return { ...base, points: { show: true, size: 6, width: 0, fill: paint } };
    case "POINTS": return { ...base, paths: () => null, points: { show: true, size: chart.network ? 7 : 4, width: 0, fill: paint } };
    case "BARS": return { ...base, fill: paint, width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [0.85, 80] }) };
    default: return base;
  }
}

class Figure {
  /** Only the charts that pan and zoom together are given `shared`. It supplies the marked periods, and is told when the reader zooms. */
  constructor(chart, parent, shared) {
    this.chart = chart;
    this.shared = shared;
    this.from = -Infinity;
    this.to = Infinity;
    this.ticks = [[], []];
    this.element = element("figure", parent);
    element("figcaption", this.element, chart.title);
    const saving = element("div", this.element, "", "saving");
    button(saving, "SVG", "Save this chart as SVG", () => saveSvg(this));
    button(saving, "CSV", "Save all of this chart's data as CSV", () => saveCsv(this.chart));
    this.holder = element("div", this.element);
    this.note = element("p", this.element, "", "note");
    // A chart in a folded section has no width, so it is not drawn until the section is opened.
    new ResizeObserver(() => this.fit()).observe(this.holder);
  }

  fit() {
    const width = this.holder.clientWidth;
    if (width === 0 || width === this.plot?.width || this.holder.closest("details:not([open])")) return;
    if (this.plot) {
      this.plot.setSize({ width, height: HEIGHT });
    } else {
      this.plot = new uPlot(this.options(width), this.data(), this.holder);
    }
    this.describe();
  }

  show(from, to) {
    [this.from, this.to] = [from, to];
    if (this.plot) {
      this.plot.setData(this.data());
      this.describe();
    }
    this.fit();
  }

  data() {
    this.views = this.chart.series.map((series, index, all) => {
      if (!isExact(series)) return series.style === "LINE" ? inView(series, this.from, this.to) : series;
      const own = all[index - 1].x;
      return exactInView(series, Math.max(this.from, own[0]), Math.min(this.to, own.at(-1)));
    });
    return uPlot.join(this.views.map((view) => [view.x, view.y]));
  }

  /** The shaded spells in view, unless there are too many to tell apart. */
  spells() {
    const spells = (this.shared?.periods().spells ?? []).filter(([from, to]) => to > this.from && from < this.to);
    return this.views.some((view) => view.ranged) ? [] : spells;
  }

  /** The period of the first news of an event, if this chart shows it. */
  news() {
    const period = this.shared?.periods().news;
    return period != null && period >= this.from && period <= this.to ? period : null;
  }

  caption() {
    const ranged = this.views.find((view) => view.ranged);
    return [
      ranged && (ranged.run ? `Means of ${number(ranged.run)} periods` : "Means of several periods") + ", in a band from the least to the most.",
      this.spells().length > 0 && `Shaded: ${this.shared.periods().shading}.`,
      this.news() != null && "Dotted: the first news of an event.",
    ].filter(Boolean).join(" ");
  }

  describe() {
    this.note.textContent = this.shared ? this.chart.note : (this.chart.note + " " + this.caption()).trim();
    this.element.dataset.last = Math.max(...this.chart.series.map((series) => series.x.at(-1)));
    this.shared?.described(this.caption());
  }

  /** Returns the shading, bands, links and dotted marker that lie behind the lines, as polygons in the plot's pixels. */
  backdrop(plot) {
    const at = (x, y) => [plot.valToPos(x, "x"), plot.valToPos(y, "y")];
    const { min, max } = plot.scales.y;
    const shapes = this.spells().map(([from, to]) => ({ fill: SHADE, opacity: 0.7,
      corners: [at(from - 0.5, min), at(from - 0.5, max), at(to - 0.5, max), at(to - 0.5, min)] }));
    this.views.forEach((view, index) => {
      if (!view.ranged) return;
      const edge = (values) => view.x.map((x, i) => at(x, values[i]));
      shapes.push({ fill: colour(this.chart, index), opacity: RANGE_OPACITY, corners: [...edge(view.least), ...edge(view.most).reverse()] });
    });
    for (const link of this.chart.links) {
      const [[x0, y0], [x1, y1]] = [at(link[0], link[1]), at(link[2], link[3])];
      const half = LINK.width / 2 / (Math.hypot(x1 - x0, y1 - y0) || 1);
      const [dx, dy] = [half * (y1 - y0), half * (x0 - x1)];
      shapes.push({ fill: LINK.colour, opacity: LINK.opacity,
        corners: [[x0 + dx, y0 + dy], [x1 + dx, y1 + dy], [x1 - dx, y1 - dy], [x0 - dx, y0 - dy]] });
    }
    if (this.news() != null) {
      const [x, bottom] = at(this.news(), min);
      for (let y = 0; y < bottom; y += 5) {
        shapes.push({ fill: INK, opacity: 1, corners: [[x - 0.5, y], [x + 0.5, y], [x + 0.5, y + 2], [x - 0.5, y + 2]] });
      }
    }
    return shapes;
  }

  paint(plot) {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    for (const { fill, opacity, corners } of this.backdrop(plot)) {
      [ctx.fillStyle, ctx.globalAlpha] = [fill, opacity];
      ctx.beginPath();
      corners.forEach(([x, y]) => ctx.lineTo(bbox.left + x * uPlot.pxRatio, bbox.top + y * uPlot.pxRatio));
      ctx.fill();
    }
    ctx.restore();
  }

  axes() {
    const { chart } = this;
    if (chart.network) return [{ show: false }, { show: false }];
    // The labelled ticks are kept so that a saved SVG can repeat them.
    // A logarithmic axis labels only its powers of ten, if it has at least two.
    const labelled = (axis, name) => (plot, ticks) => {
      const power = (tick) => tick > 0 && Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9;
      const sparse = (axis ? chart.log_vertical : chart.log_horizontal) && ticks.filter(power).length > 1;
      const labels = ticks.map((tick) => (sparse && !power(tick) ? "" : name(tick, plot)));
      this.ticks[axis] = ticks.map((tick, i) => [tick, labels[i]]).filter(([, label]) => label);
      return labels;
    };
    const common = { stroke: INK, grid: { stroke: GRID }, labelFont: "12px system-ui, sans-serif", labelSize: 18 };
    const horizontal = { ...common, label: chart.horizontal, size: 32, space: 60, values: labelled(0, number) };
    if (chart.series.every((series) => series.x.every(Number.isInteger))) {
      horizontal.incrs = [...Array(13).keys()].flatMap((power) => [1, 2, 5].map((factor) => factor * 10 ** power));
    }
    if (chart.categories.length) {
      horizontal.font = "10px system-ui, sans-serif";
      horizontal.splits = () => chart.categories.map((name, index) => index);
      horizontal.values = labelled(0, (index, plot) => {
        const room = Math.max(2, Math.floor((plot.width - 70) / 5.5 / chart.categories.length));
        const name = chart.categories[index];
        return name.length > room ? name.slice(0, room - 1) + "…" : name;
      });
    }
    const width = (plot, labels) => 22 + 7 * Math.max(3, ...(labels || []).map((label) => label.length));
    return [horizontal, { ...common, label: chart.vertical, size: width, values: labelled(1, number) }];
  }

  scales() {
    const { chart } = this;
    if (chart.network) {
      const range = (plot, least, most) => [least - 0.04 * (most - least) - 1, most + 0.04 * (most - least) + 1];
      return { x: { time: false, range }, y: { range } };
    }
    const bars = chart.series[0].style === "BARS";
    const x = { time: false, distr: chart.log_horizontal ? 3 : 1 };
    if (!chart.log_horizontal) {
      x.range = (plot, least, most) => {
        if (Number.isFinite(this.from)) return [this.from, this.to];
        const spaced = bars || chart.categories.length || least === most;
        const half = spaced ? (most - least) / Math.max(1, plot.data[0].length - 1) / 2 || 0.5 : 0;
        return [least - half, most + half];
      };
    }
    const range = (plot, least, most) => {
      if (bars) return [Math.min(0, 1.05 * least), Math.max(0, 1.05 * most) || (least < 0 ? 0 : 1)];
      const ranged = this.views.filter((view) => view.ranged);
      const low = Math.min(least, ...ranged.flatMap((view) => view.least));
      const high = Math.max(most, ...ranged.flatMap((view) => view.most));
      // uPlot would draw a market's gap, which is zero but for rounding, on an axis from 0 to 100.
      return Math.max(-low, high) < 1e-9 ? [-1, 1] : uPlot.rangeNum(low, high, 0.1, true);
    };
    return { x, y: chart.log_vertical ? { distr: 3 } : { range } };
  }

  options(width) {
    const { chart } = this;
    const zoom = (from, to) => (this.shared ? this.shared.choose(from, to) : this.show(from, to));
    const picked = (plot) => {
      const { left, width: across } = plot.select;
      plot.setSelect({ width: 0, height: 0 }, false);
      if (across > 4) zoom(plot.posToVal(left, "x"), plot.posToVal(left + across, "x"));
    };
    const name = (unused, x) => (x == null ? "" : chart.categories[x] ?? number(x));
    return {
      width, height: HEIGHT, padding: [12, 20, 0, 0], axes: this.axes(), scales: this.scales(),
      series: [{ label: chart.horizontal.replace(/ \(.*/, ""), value: name }, ...chart.series.map((series, index) => seriesStyle(chart, index))],
      legend: { live: !chart.network, markers: { fill: (plot, index) => (chart.network ? colour(chart, index - 1) : null), dash: (plot, index) => (isDashed(chart.series[index - 1]) ? "dashed" : "solid") } },
      cursor: { show: !chart.network, drag: { setScale: false, x: !chart.log_horizontal }, bind: { dblclick: () => () => zoom(-Infinity, Infinity) } },
      hooks: { setSelect: [picked], drawAxes: [(plot) => this.paint(plot)] },
    };
  }
}
