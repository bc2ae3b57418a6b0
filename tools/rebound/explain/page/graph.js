// The tab that draws a letrec's graph. Bindings stand in a row in the order that they are made,
// with mentions arching above and the order of evaluation below.

const GRAPH = { top: 62, nodeHeight: 24, height: 138, gap: 14 };

let letrecIndex = 0;

/** @param {Binding} binding */
const isChosen = ({ variable, origin }) =>
  isSelectedVariable(variable) || (selected.variable < 0 && origins[origin] === selected.place);

/** Moves to the letrec that binds the selected variable, or to one that is itself selected. */
function followSelectionInLetrecs() {
  const { place } = selected;
  const index = data.letrecs.findIndex(
    ({ origin, bindings }) =>
      bindings.some(({ variable }) => isSelectedVariable(variable)) ||
      (place &&
        origins[origin] &&
        isWithin(place, origins[origin]) &&
        isWithin(origins[origin], place)),
  );
  if (index >= 0) letrecIndex = index;
}

/** @param {Binding} binding */
const bindingLabel = ({ variable, origin }) =>
  data.variables[variable]?.[0] ?? (origins[origin] ? excerpt(origins[origin], 14) : "…");

/** @param {Binding} binding @param {number} x @param {number} width */
function drawBinding(binding, x, width) {
  const node = shape(
    "g",
    { class: isChosen(binding) ? "node chosen" : "node", tabindex: 0, role: "button" },
    shape("rect", { x, y: GRAPH.top, width, height: GRAPH.nodeHeight, rx: 4 }),
    shape("text", { x: x + width / 2, y: GRAPH.top + 16 }, bindingLabel(binding)),
  );
  const choose = () =>
    binding.variable >= 0 ? selectVariable(binding.variable) : selectOrigin(binding.origin);
  node.onclick = choose;
  node.onkeydown = ({ key }) => (key === "Enter" || key === " ") && choose();
  return node;
}

/**
 * @param {"mention" | "order"} kind
 * @param {number} from
 * @param {number} to
 * @param {boolean} isAside
 */
function drawArc(kind, from, to, isAside) {
  const isAbove = kind === "mention";
  const y = isAbove ? GRAPH.top : GRAPH.top + GRAPH.nodeHeight + 20;
  const rise = isAbove ? -Math.min(78, (from < to ? 16 : 30) + Math.abs(to - from) / 8) : 30;
  // Arcs that go opposite ways leave and arrive at different points.
  const [start, end] = from < to ? [from + 14, to - 14] : [from - 6, to + 6];
  return shape("path", {
    class: isAside ? `${kind} aside` : kind,
    d: `M${start},${y} C${start},${y + rise} ${end},${y + rise} ${end},${y}`,
    "marker-end": "url(#arrow)",
  });
}

/** @param {Letrec} letrec */
function drawGraph({ bindings, components }) {
  const arrow = shape(
    "marker",
    { id: "arrow", refX: 6, refY: 3, markerWidth: 6, markerHeight: 6, orient: "auto" },
    shape("path", { d: "M0,0 L6,3 L0,6 z" }),
  );
  const graph = shape("svg", { height: GRAPH.height }, arrow);
  /** @type {number[]} */
  const middles = [];
  let x = GRAPH.gap;
  for (const members of components) {
    const left = x - 6;
    const box = graph.appendChild(
      shape("rect", {
        class: "component",
        x: left,
        y: GRAPH.top - 6,
        height: GRAPH.nodeHeight + 26,
        rx: 7,
      }),
    );
    for (const index of members) {
      const { outcome } = bindings[index];
      const width =
        Math.max(bindingLabel(bindings[index]).length, outcome.length) * CHARACTER_WIDTH + 20;
      middles[index] = x + width / 2;
      graph.append(
        drawBinding(bindings[index], x, width),
        shape(
          "text",
          { class: "outcome", x: middles[index], y: GRAPH.top + GRAPH.nodeHeight + 14 },
          outcome,
        ),
      );
      x += width + GRAPH.gap;
    }
    box.setAttribute("width", String(x - GRAPH.gap + 6 - left));
    x += GRAPH.gap;
  }
  const chosen = bindings.findIndex(isChosen);
  bindings.forEach(({ mentions, after }, from) => {
    const addArc = (/** @type {"mention" | "order"} */ kind, /** @type {number} */ to) =>
      graph.append(
        drawArc(kind, middles[from], middles[to], chosen >= 0 && chosen !== from && chosen !== to),
      );
    for (const to of new Set(mentions)) addArc("mention", to);
    if (after >= 0) addArc("order", after);
  });
  graph.setAttribute("width", String(x));
  return graph;
}

/** @param {Letrec} letrec */
function letrecName({ origin, isTopLevel }) {
  if (isTopLevel || !origins[origin]) return "the top level";
  return `${placeName(origins[origin])} ${excerpt(origins[origin], 28)}`;
}

function drawLetrecs() {
  const letrec = data.letrecs[letrecIndex];
  if (!letrec) return [element("p", "", "This program has no definitions and no letrec.")];
  const menu = document.createElement("select");
  menu.ariaLabel = "Letrec";
  for (const each of data.letrecs) menu.add(new Option(letrecName(each)));
  menu.selectedIndex = letrecIndex;
  menu.onchange = () => {
    letrecIndex = menu.selectedIndex;
    drawDetails();
  };
  const legend =
    "A solid arrow means “mentions”, and a dashed one “is computed after”. " +
    "Each shaded box is a strongly connected component; they are bound from left to right.";
  return [
    element("div", "bar", menu, element("span", "faint", legend)),
    element("div", "drawing", drawGraph(letrec)),
  ];
}
