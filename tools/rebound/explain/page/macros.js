// The tab that steps through macro expansion, one rewrite at a time.

let stepIndex = 0;

/** Moves to the first rewrite in the selection, unless the present one is in it. */
function followSelectionInSteps() {
  const isLit = (/** @type {Step} */ step) => selected.litOrigins[step?.origin];
  const first = data.steps.findIndex(isLit);
  if (first >= 0 && !isLit(data.steps[stepIndex])) stepIndex = first;
}

/** @param {number} index */
function goToStep(index) {
  if (!data.steps[index]) return;
  stepIndex = index;
  selectOrigin(data.steps[index].origin);
}

/** @param {Step} step */
function drawResult({ result, taken }) {
  const cuts = [0, ...taken.map(offsetsIn(result)), result.length];
  const drawn = element("pre", "result");
  for (let i = 1; i < cuts.length; i++)
    drawn.append(element("span", i % 2 ? "" : "lit", result.slice(cuts[i - 1], cuts[i])));
  return drawn;
}

function drawMacros() {
  const step = data.steps[stepIndex];
  const builtIn = "Forms built into the expander, such as let and define, take no steps.";
  if (!step) return [element("p", "", `This program uses no syntax-rules macro. ${builtIn}`)];
  const mover = (/** @type {string} */ label, /** @type {number} */ index) => {
    const made = button(label, () => goToStep(index));
    made.toggleAttribute("disabled", !data.steps[index]);
    return made;
  };
  const column = (/** @type {Content[]} */ heading, /** @type {Content} */ code) =>
    element("div", "", element("h2", "", ...heading), code);
  const leftOut = data.stepsLeftOut ? ` (${data.stepsLeftOut} more are left out for size)` : "";
  return [
    element(
      "div",
      "bar",
      mover("Previous", stepIndex - 1),
      mover("Next", stepIndex + 1),
      element(
        "span",
        "step",
        `Step ${stepIndex + 1} of ${data.steps.length}${leftOut}: `,
        element("code", "", step.macro),
      ),
      placeLink(origins[step.origin]),
      element("span", "faint", builtIn),
    ),
    element(
      "div",
      "columns",
      column(["This use"], element("pre", "", step.use)),
      column(["matches this rule"], element("pre", "", step.rule)),
      column(
        ["and becomes this, with ", element("span", "lit", "parts of the use")],
        drawResult(step),
      ),
    ),
  ];
}
