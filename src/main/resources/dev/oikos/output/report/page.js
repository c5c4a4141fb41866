// Lays out the charts that the page's data describes. Those that show every period pan and zoom together.
const POLL_MILLIS = 500;
const OPENING_PERIODS = 300;
const FEWEST_PERIODS = 10;
const root = document.getElementById("charts");
let page = JSON.parse(document.getElementById("data").textContent);
let drawn = { layout: "", figures: [], bars: [] };
// The periods that the reader chose. While `from` is null, a report shows its opening periods and a live page the latest.
let chosen = { from: null, width: OPENING_PERIODS };

function extent() {
  const lines = drawn.figures.filter((figure) => figure.shared).flatMap((figure) => figure.chart.series)
    .filter((series) => !isExact(series));
  return [Math.min(...lines.map((line) => line.x[0])), Math.max(...lines.map((line) => line.x.at(-1)))];
}

function periodsInView() {
  const [first, last] = extent();
  const width = Math.min(Math.max(chosen.width, FEWEST_PERIODS), last - first);
  const from = Math.max(first, Math.min(chosen.from ?? (page.live ? last : page.periods.opening), last - width));
  return [from, from + (width || 1)];
}

function choose(from, width) {
  chosen = { from, width };
  const [start, end] = periodsInView();
  drawn.figures.filter((figure) => figure.shared).forEach((figure) => figure.show(start, end));
  drawn.bars.forEach(({ status }) => { status.textContent = `Periods ${number(Math.floor(start))} to ${number(Math.ceil(end))}`; });
}

function controls(parent) {
  const bar = element("div", parent, "", "controls");
  const move = (shift, factor) => () => {
    const [from, to] = periodsInView();
    const width = (to - from) * factor;
    choose(Math.round((from + to - width) / 2 + shift * width), Math.round(width));
  };
  button(bar, "←", "Earlier", move(-0.75, 1));
  button(bar, "→", "Later", move(0.75, 1));
  button(bar, "+", "Zoom in", move(0, 1 / 3));
  button(bar, "−", "Zoom out", move(0, 3));
  button(bar, "All", "Show every period", () => choose(null, Infinity));
  button(bar, "Reset", "Go back to the first view", () => choose(null, OPENING_PERIODS));
  return { status: element("span", bar), caption: element("p", parent, "", "note") };
}

function lay() {
  drawn.figures.forEach((figure) => figure.plot?.destroy());
  root.replaceChildren();
  drawn.bars = [];
  drawn.figures = [];
  let fold;
  for (const title of new Set(page.charts.map((chart) => chart.section))) {
    const folds = page.diagnostics?.sections.includes(title);
    if (folds && !fold) {
      fold = element("details", root);
      fold.open = !page.diagnostics.folded;
      element("summary", fold, page.diagnostics.title);
      fold.addEventListener("toggle", () => drawn.figures.forEach((figure) => figure.fit()));
    }
    const section = element("section", folds ? fold : root);
    element("h2", section, title);
    let shared;
    if (page.every_period.includes(title)) {
      const bar = controls(section);
      drawn.bars.push(bar);
      shared = {
        periods: () => page.periods,
        choose: (from, to) => (Number.isFinite(from) ? choose(Math.floor(from), Math.ceil(to - from)) : choose(null, OPENING_PERIODS)),
        described: (text) => { bar.caption.textContent = text; },
      };
    }
    const grid = element("div", section, "", shared ? "grid wide" : "grid");
    page.charts.filter((chart) => chart.section === title).forEach((chart) => drawn.figures.push(new Figure(chart, grid, shared)));
    section.append(...[...document.querySelectorAll("[data-after]")].filter((part) => part.dataset.after === title));
  }
}

function draw() {
  const layout = JSON.stringify(page.charts.map((chart) =>
    [chart.title, chart.log_horizontal, chart.log_vertical, chart.series.map((series) => [series.name, series.x.length === 1])]));
  const scrolled = window.scrollY;
  if (layout !== drawn.layout) {
    drawn.layout = layout;
    lay();
  }
  drawn.figures.forEach((figure, index) => {
    figure.chart = page.charts[index];
    if (!figure.shared) figure.show(figure.from, figure.to);
  });
  if (drawn.bars.length) choose(chosen.from, chosen.width);
  if (window.scrollY !== scrolled) window.scrollTo(0, scrolled);
}

async function follow() {
  const status = document.querySelector(".status");
  try {
    page = await (await fetch("live.json", { signal: AbortSignal.timeout(5000) })).json();
    status.textContent = page.status;
    status.className = "verdict status " + (page.ended ? "" : "good");
    // Writing the same text again would undo what the reader has selected in it.
    const equations = document.querySelector(".equations");
    if (equations.textContent !== page.equations) equations.textContent = page.equations;
    draw();
  } catch (error) {
    if (!page.ended) {
      status.textContent = "The connection is lost. The charts show what came last. Trying again.";
      status.className = "verdict status poor";
    }
  }
  setTimeout(follow, page.ended ? 4 * POLL_MILLIS : POLL_MILLIS);
}

if (page.live) follow(); else draw();
