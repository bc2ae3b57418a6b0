// The profile's page: the flame graph, the table of procedures, and the source.
"use strict";

const BAR_HEIGHT = 22;
const MOST_ROWS = 100;

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {Profile} */
const profile = JSON.parse(element("data").textContent ?? "");
const root = treeOfCalls(profile);

let measure = 0;
let zoomed = root;
/** @type {Procedure | null} */
let chosen = null;

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function make(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @type {(cost: Cost, which?: number) => string} */
const percentage = (cost, which = measure) =>
  `${((100 * cost[which]) / (profile.total[which] || 1)).toFixed(1)}%`;

/** @param {Procedure | null} procedure */
function labelOf(procedure) {
  if (!procedure) return "the whole program";
  const { name, file, line } = procedure;
  return line ? `${name} (${profile.files[file].path}:${line})` : name;
}

// The flame graph.

/**
 * The user's procedures are warm, each in a shade of its own, and the library's are cool.
 * @param {Procedure | null} procedure
 */
function colourOf(procedure) {
  if (!procedure || procedure === profile.procedures[profile.collector]) return "#cfd4dc";
  if (procedure.file < 0) return "#b5d6f5";
  const hash = [...procedure.name].reduce((sum, c) => (sum * 31 + c.charCodeAt(0)) % 997, 0);
  return `hsl(${12 + (hash % 40)} 92% 72%)`;
}

/** @param {Call} call */
const describe = (call) =>
  `${labelOf(call.procedure)}: ${percentage(call.cost)}, ${inWords(call.cost[measure], measure)}`;

function drawFlames() {
  const bars = barsAround(zoomed, measure);
  const buttons = bars.map(({ call, depth, left, width }) => {
    const isChosen = chosen && call.procedure === chosen;
    const button = make("button", isChosen ? "chosen" : "", call.procedure?.name ?? "all");
    Object.assign(button.style, {
      top: `${depth * BAR_HEIGHT}px`,
      left: `${100 * left}%`,
      width: `${100 * width}%`,
      background: colourOf(call.procedure),
    });
    button.title = describe(call);
    button.onmouseenter = button.onfocus = () => (element("detail").textContent = describe(call));
    button.onclick = () => choose(call.procedure, call);
    return button;
  });
  const deepest = bars.reduce((most, bar) => Math.max(most, bar.depth), 0);
  const hadFocus = element("flames").contains(document.activeElement);
  element("flames").style.height = `${(deepest + 1) * BAR_HEIGHT}px`;
  element("flames").replaceChildren(...buttons);
  element("detail").textContent = describe(zoomed);
  if (hadFocus) buttons[bars.findIndex((bar) => bar.call === zoomed)].focus();
}

// The table and the source.

function drawProcedures() {
  const rows = profile.procedures
    .filter((one) => one.own[measure] > 0 || (one.file >= 0 && one.withCalls[measure] > 0))
    .sort((a, b) => b.own[measure] - a.own[measure] || b.withCalls[measure] - a.withCalls[measure])
    .slice(0, MOST_ROWS)
    .map((procedure) => {
      const button = make("button", "", labelOf(procedure));
      button.onclick = () => choose(procedure, root);
      const cells = [percentage(procedure.own), percentage(procedure.withCalls), button];
      return make("tr", "", ...cells.map((cell) => make("td", "", cell)));
    });
  element("procedures").replaceChildren(...rows);
}

function drawSource() {
  const file = Number(element("file").value);
  const costs = new Map(
    profile.lines.filter((line) => line.file === file).map((line) => [line.number, line.cost]),
  );
  const most = profile.lines.reduce((most, line) => Math.max(most, line.cost[measure]), 1);
  const rows = document.createDocumentFragment();
  profile.files[file]?.text.split(/\r\n|\r|\n/).forEach((text, index) => {
    const cost = costs.get(index + 1) ?? [0, 0];
    const share = make("span", "share", cost[measure] ? percentage(cost) : "");
    share.style.setProperty("--bar", `${(100 * cost[measure]) / most}%`);
    const isChosen = chosen?.file === file && chosen.line === index + 1;
    const parts = [share, make("span", "number", `${index + 1}`), make("span", "text", text)];
    rows.append(make("div", isChosen ? "chosen" : "", ...parts));
  });
  element("source").replaceChildren(rows);
}

/**
 * Shows a procedure in the source, and zooms the graph to a call.
 * @param {Procedure | null} procedure
 * @param {Call} call
 */
function choose(procedure, call) {
  chosen = procedure;
  zoomed = call;
  if (procedure && procedure.file >= 0) element("file").value = `${procedure.file}`;
  drawFlames();
  drawSource();
  const row = element("source").querySelector(".chosen");
  if (!(row instanceof HTMLElement)) return;
  element("source").scrollTop = row.offsetTop - 2 * row.offsetHeight;
}

/** @param {number} which */
function showMeasure(which) {
  measure = which;
  const users = profile.procedures.filter((procedure) => procedure.line > 0);
  drawProcedures();
  choose(users.sort((a, b) => b.own[which] - a.own[which])[0] ?? null, root);
}

document.title = `Profile of ${profile.title}`;
element("title").textContent = profile.title;
element("summary").textContent =
  `${inWords(profile.total[0], 0)} of processor time, in ${profile.samples} samples. ` +
  `About ${inWords(profile.total[1], 1)} allocated. ` +
  `The collector took ${percentage(profile.procedures[profile.collector].own, 0)} of the time.`;
element("file").append(...profile.files.map((file, index) => new Option(file.path, `${index}`)));
element("file").onchange = drawSource;
element("time").onchange = () => showMeasure(0);
element("allocation").onchange = () => showMeasure(1);
showMeasure(element("allocation").checked ? 1 : 0);
