// The checks of check-dashboards, which installs the libraries and runs this beside them.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { EditorState } = require("@codemirror/state");
const { LRLanguage } = require("@codemirror/language");
const { Parser } = require(path.join(__dirname, "node_modules/@prometheus-io/codemirror-promql/dist/cjs/parser"));
const { parser: grammar } = require("@prometheus-io/lezer-promql");

// Grafana's library loads only in a browser.
const { window } = new (require("jsdom").JSDOM)("", { url: "http://localhost" });
Object.assign(globalThis, { window, document: window.document, navigator: window.navigator });
const grafana = require("@grafana/data");

// For each kind of panel: the module with its types, and whether it has field settings of its own.
const PANELS = {
  stat: { module: "stat/panelcfg/x/StatPanelCfg_types.gen", custom: false },
  timeseries: { module: "timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen", custom: true },
};
const UNITS = new Set(grafana.getValueFormats().flatMap((group) => group.submenu.map((unit) => unit.value)));
const UNIT_WITH_TEXT = /^(prefix|suffix|time|si|count|currency|bool):./;
const BUILT_IN_VARIABLES = { __rate_interval: "1m", __interval: "1m", __range: "1h" };
const VARIABLE = /\$\{(\w+)(?::\w+)?\}|\$(\w+)/g;

const TYPES = `
import type { Dashboard } from "@grafana/schema/dist/types/raw/dashboard/x/dashboard_types.gen";
import type { DataQuery } from "@grafana/schema";
// JSON holds an enum's values, not its members.
type Plain<T> = T extends string ? \`\${T}\` : T extends object ? { [K in keyof T]: Plain<T[K]> } : T;
// Grafana fills in the options that a panel leaves out.
type Some<T> = T extends unknown[] ? T : T extends object ? { [K in keyof T]?: Some<T[K]> } : T;
// Grafana's schema has no type for Prometheus's queries, so this lists the keys that ours use.
type Query = DataQuery & { expr: string; legendFormat?: string; instant?: boolean; range?: boolean };
`;

const panelsOf = (board) => (board.panels ?? []).flatMap((p) => (p.type === "row" ? panelsOf(p) : [p]));
const nameOf = (panel) => `panel ${JSON.stringify(panel.title)}`;

/** The values that a panel gives a field setting, by default and in its overrides. */
function settings(panel, id) {
  const overridden = (panel.fieldConfig?.overrides ?? []).flatMap((each) => each.properties ?? []);
  return [panel.fieldConfig?.defaults?.[id], ...overridden.filter((p) => p.id === id).map((p) => p.value)].filter(
    (value) => value !== undefined,
  );
}

/** Each part of a dashboard that has a published type: its place, that type, and its value. */
function* typedParts(board) {
  yield ["layout", "Plain<Dashboard>", board];
  for (const panel of panelsOf(board).filter((p) => p.type in PANELS)) {
    const { module, custom } = PANELS[panel.type];
    const type = (name) => `Some<Plain<import("@grafana/schema/dist/types/raw/composable/${module}").${name}>>`;
    yield [`options of ${nameOf(panel)}`, type("Options"), panel.options ?? {}];
    for (const value of settings(panel, "custom")) {
      yield [`field settings of ${nameOf(panel)}`, custom ? type("FieldConfig") : "Record<string, never>", value];
    }
    yield [`queries of ${nameOf(panel)}`, "Query[]", panel.targets ?? []];
  }
}

/** The type errors of each dashboard. The compiler is slow to start, so it takes them all at once. */
function typeErrors(boards) {
  const parts = boards.flatMap((board, index) => [...typedParts(board)].map((part) => [index, ...part]));
  const file = path.join(__dirname, "dashboards.ts");
  const lines = parts.map(([, , type, value], line) => `const part${line}: ${type} = ${JSON.stringify(value)};`);
  fs.writeFileSync(file, lines.join("\n") + TYPES);
  const options = { strict: true, skipLibCheck: true, types: [], target: ts.ScriptTarget.ES2022 };
  const program = ts.createProgram([file], { ...options, moduleResolution: ts.ModuleResolutionKind.Node10 });
  const errors = boards.map(() => []);
  for (const error of ts.getPreEmitDiagnostics(program)) {
    const text = ts.flattenDiagnosticMessageText(error.messageText, " ");
    const part = error.file && parts[error.file.getLineAndCharacterOfPosition(error.start).line];
    if (!part) throw new Error(`The published types cannot be read: ${text}`);
    errors[part[0]].push(`${part[1]}: ${text}`);
  }
  return errors;
}

function* queryErrors(query, board) {
  const own = (board.templating?.list ?? []).map((variable) => [variable.name, "x"]);
  const values = { ...BUILT_IN_VARIABLES, ...Object.fromEntries(own) };
  // $1 and the like belong to label_replace.
  const names = [...query.matchAll(VARIABLE)].map((found) => found[1] ?? found[2]).filter((n) => !/^\d/.test(n));
  for (const name of names.filter((n) => !(n in values))) yield `unknown variable $${name} in ${query}`;
  const doc = query.replace(VARIABLE, (text, braced, bare) => values[braced ?? bare] ?? text);
  const state = EditorState.create({ doc, extensions: [LRLanguage.define({ parser: grammar })] });
  const checker = new Parser(state);
  checker.analyze();
  const problems = checker.getDiagnostics().map((each) => each.message);
  grammar.parse(doc).iterate({ enter: (node) => void (node.type.isError && problems.push("it does not parse")) });
  for (const problem of new Set(problems)) yield `bad query ${query}: ${problem}`;
}

/** What the types cannot tell, because they allow any text there. */
function* panelErrors(panel, board) {
  if (!(panel.type in PANELS)) yield `unknown kind ${panel.type}; if Grafana has it, add it to PANELS`;
  for (const unit of settings(panel, "unit")) {
    if (!UNITS.has(unit) && !UNIT_WITH_TEXT.test(unit)) yield `unknown unit ${unit}`;
  }
  for (const reducer of [panel.options?.reduceOptions?.calcs, panel.options?.legend?.calcs].flat()) {
    if (reducer !== undefined && !grafana.fieldReducers.getIfExists(reducer)) yield `unknown reducer ${reducer}`;
  }
  const targets = panel.targets ?? [];
  if (targets.length === 0) yield "no query";
  if (new Set(targets.map((target) => target.refId)).size < targets.length) yield "two queries share a refId";
  for (const target of targets) yield* queryErrors(String(target.expr ?? ""), board);
}

function* otherErrors(board) {
  for (const panel of panelsOf(board)) {
    for (const error of panelErrors(panel, board)) yield `${nameOf(panel)}: ${error}`;
  }
  for (const variable of (board.templating?.list ?? []).filter((each) => each.type === "query")) {
    const query = variable.query?.query ?? variable.query;
    const series = /^label_values\((.+),\s*\w+\)$/.exec(query);
    const errors = series ? queryErrors(series[1], board) : [`${query} is not label_values(SERIES, LABEL)`];
    for (const error of errors) yield `variable ${variable.name}: ${error}`;
  }
}

const errorsOf = (boards) => typeErrors(boards).map((errors, index) => [...errors, ...otherErrors(boards[index])]);

/** A small dashboard that is right, but for what is laid over its one panel and its one variable. */
function control(panel, query = "label_values(up, job)") {
  const right = { type: "stat", title: "T", targets: [{ refId: "A", expr: 'rate(up{job="$job"}[$__interval])' }] };
  const list = [{ name: "job", type: "query", query }];
  return { schemaVersion: 39, templating: { list }, panels: [{ ...right, ...panel }] };
}
const fields = (defaults, overrides = []) => ({ fieldConfig: { defaults, overrides } });
const asking = (...queries) => ({ targets: queries.map((expr) => ({ refId: "A", expr })) });

// Each check must refuse a dashboard that is wrong in that one way, with the error that is given here.
const CONTROLS = [
  [/^layout/, control({ gridPos: { x: "0", y: 0, w: 1, h: 1 } })],
  [/unknown kind/, control({ type: "stats" })],
  [/^options.*names/, control({ options: { textMode: "names" } })],
  [/^options.*textmode/, control({ options: { textmode: "name" } })],
  [/^options.*left/, control({ type: "timeseries", options: { legend: { placement: "left" } } })],
  [/^field settings.*lines/, control({ type: "timeseries", ...fields({ custom: { drawStyle: "lines" } }) })],
  [/unknown unit/, control(fields({ unit: "percentage" }))],
  [/unknown unit/, control(fields({}, [{ matcher: { id: "byName" }, properties: [{ id: "unit", value: "sec" }] }]))],
  [/unknown reducer/, control({ options: { reduceOptions: { calcs: ["latest"] } } })],
  [/^queries.*legend/, control({ targets: [{ refId: "A", expr: "up", legend: "x" }] })],
  [/no query/, control(asking())],
  [/share a refId/, control(asking("up", "up"))],
  [/does not parse/, control(asking('up{job="a"'))],
  [/does not parse/, control(asking("rates(up[1m])"))],
  [/bad query.*matrix/, control(asking("rate(up)"))],
  [/unknown variable \$jobs/, control(asking('up{job="$jobs"}'))],
  [/^variable job: bad query/, control({}, "label_values(up{, job)")],
  [/^variable job: .* is not/, control({}, "label_value(up, job)")],
];

function read(file) {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    console.error(`${file}: ${error.message}`);
    process.exit(1);
  }
}

const files = process.argv.slice(2);
const [ofRight, ...errors] = errorsOf([control({}), ...CONTROLS.map(([, board]) => board), ...files.map(read)]);
const failures = [
  ...ofRight.map((error) => `The checks refuse a dashboard that is right: ${error}`),
  ...CONTROLS.filter(([wanted], index) => !errors[index].some((error) => wanted.test(error))).map(
    ([wanted, board]) => `No check gave ${wanted} for ${JSON.stringify(board)}`,
  ),
  ...files.flatMap((file, index) => errors[CONTROLS.length + index].map((error) => `${file}: ${error}`)),
];
failures.forEach((failure) => console.error(failure));
if (failures.length === 0) {
  console.log(`No fault in ${files.length} dashboard(s), and all ${CONTROLS.length} wrong ones were refused.`);
}
process.exit(failures.length === 0 ? 0 : 1);
