// The trace's page: its controls, the source, the output and the chain of continuations.
"use strict";

const MOST_FRAMES = 12;
const CONTEXT_LETTERS = 36; // on each side of a frame's hole

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

const run = new Run(JSON.parse(element("records").textContent ?? ""));
const lastStep = run.steps.length - 1;
let now = 0;

/** @param {string} tag @param {string} text */
function textElement(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @param {Span | undefined} span */
function showSource(span) {
  const source = span?.source ?? run.sources[0];
  if (!source) return;
  const { start, end } = span ?? { start: 0, end: 0 };
  const mark = textElement("mark", sourceText(source, start, end));
  element("path").textContent = source.path;
  element("source").replaceChildren(sourceText(source, 0, start), mark, sourceText(source, end));
  element("source").scrollLeft = 0;
  reveal(element("source"), mark);
}

/** Scrolls only the pane, and only if it must. @param {Element} pane @param {Element} part */
function reveal(pane, part) {
  const [outer, inner] = [pane.getBoundingClientRect(), part.getBoundingClientRect()];
  const isInView = inner.left >= outer.left && inner.left < outer.right - outer.width / 4;
  if (!isInView) pane.scrollLeft += inner.left - outer.left - outer.width / 4;
  if (inner.top >= outer.top && inner.bottom <= outer.bottom) return;
  pane.scrollTop += inner.top - outer.top - Math.max(8, (outer.height - inner.height) / 2);
}

/** @param {Source} source @param {number} start @param {number} end */
const onOneLine = (source, start, end) => sourceText(source, start, end).replace(/\s+/g, " ");

/** @param {string} text */
const beginningOf = (text) =>
  text.length > CONTEXT_LETTERS ? `${text.slice(0, CONTEXT_LETTERS)}…` : text;

/** @param {string} text */
const endOf = (text) => (text.length > CONTEXT_LETTERS ? `…${text.slice(-CONTEXT_LETTERS)}` : text);

/** The expression that waits, with a hole in it, and a remark. @param {Frame} frame */
function describeFrame({ span, hole, environment }) {
  if (!span || span.end === 0) return ["□", "then the rest of the program"];
  const { source, start, end } = span;
  const [whole, where] = [beginningOf(onOneLine(source, start, end)), `in ${environment.name}`];
  if (!hole) return [whole, `inside the library, called ${where}`];
  const isInside = hole.source === source && hole.start >= start && hole.end <= end;
  if (!isInside) return [whole, `${where}, with its □ inside a macro`];
  const [before, after] = [onOneLine(source, start, hole.start), onOneLine(source, hole.end, end)];
  return [`${endOf(before)}□${beginningOf(after)}`, where];
}

/** @param {Frame | undefined} innermost */
function showContinuation(innermost) {
  const items = [];
  let frame = innermost;
  for (; frame && items.length < MOST_FRAMES; frame = frame.outer) {
    const [text, remark] = describeFrame(frame);
    const item = textElement("li", text, frame.step === now ? "frame changed" : "frame");
    item.append(textElement("small", remark));
    items.push(item);
  }
  if (frame) items.push(textElement("li", `${frame.depth} more`, "remark"));
  element("continuation").replaceChildren(...items, textElement("li", "top level", "remark"));
}

function showDiagram() {
  const pane = element("diagram");
  const { scrollTop, scrollLeft } = pane;
  pane.replaceChildren();
  const limits = element("more").checked ? WIDE_LIMITS : USUAL_LIMITS;
  const { omitted } = new Diagram(pane, run, now, limits);
  pane.scrollTo(scrollLeft, scrollTop);
  element("omitted").textContent = omitted ? `Environments not drawn: ${omitted}.` : "";
  const focus = [".loose", ".row.changed", ".current"].map((style) => pane.querySelector(style));
  reveal(pane, focus.find(Boolean) ?? pane);
}

/** @param {number} wanted */
function show(wanted) {
  now = Math.max(0, Math.min(lastStep, wanted));
  const step = run.steps[now];
  element("slider").value = String(now);
  element("progress").textContent =
    step.kind === "end" ? "finished" : `step ${now} of ${run.stepCount}`;
  element("counts").textContent = `environments: ${step.environments}, closures: ${step.closures}`;
  element("sentence").textContent = [step.position, step.sentence].filter(Boolean).join(": ");
  element("sentence").classList.toggle("error", step.kind === "error");
  element("output").textContent = run.output.slice(0, now === lastStep ? undefined : step.printed);
  element("output").scrollTop = element("output").scrollHeight;
  showSource(step.span);
  showDiagram();
  showContinuation(step.frame);
}

/** @type {{button: string, key: string, target: () => number}[]} */
const MOVES = [
  { button: "first", key: "Home", target: () => 0 },
  { button: "back", key: "ArrowLeft", target: () => now - 1 },
  { button: "forward", key: "ArrowRight", target: () => now + 1 },
  { button: "last", key: "End", target: () => lastStep },
];

/** @param {KeyboardEvent} event */
function onKey(event) {
  const move = MOVES.find(({ key }) => key === event.key);
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(move.target());
}

function switchTheme() {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark;
  style.colorScheme = isDark ? "light" : "dark";
}

for (const { button, target } of MOVES) element(button).onclick = () => show(target());
document.addEventListener("keydown", onKey);
element("slider").max = String(lastStep);
element("slider").oninput = () => show(Number(element("slider").value));
element("more").onchange = showDiagram;
element("theme").onclick = switchTheme;
element("limit").hidden = !run.wasStopped;
element("limit").textContent =
  `The run was stopped after step ${lastStep}. To go further, raise the limit with --steps=N.`;
if (run.sources.length > 0) document.title = `Trace of ${run.sources[0].path}`;
show(0);
