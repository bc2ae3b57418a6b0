// Puts the page together: the panes, the row of passes, the tabs and the keys that work anywhere.

const sourcePane = new Pane("source");
const passPanes = [new Pane("left"), new Pane("right")];
const remarksMenu = findMenu("#remarks-shown");

const tabs = [
  { key: "s", name: "Selection", draw: drawSelection },
  { key: "m", name: "Macro steps", draw: drawMacros },
  { key: "g", name: "Letrec graph", draw: drawLetrecs },
  { key: "l", name: "Closures and frames", draw: drawLayouts },
  { key: "r", name: "Remarks", draw: drawRemarks },
  { key: "?", name: "Keys", draw: drawKeys },
];
let openTab = tabs[0];

/** The pane that the row of passes changes. */
let lastPassPane = passPanes[0];

/** @param {string} selector @param {(index: number) => boolean} isPressed */
function pressButtons(selector, isPressed) {
  [...find(selector).children].forEach(
    (each, index) => (each.ariaPressed = String(isPressed(index))),
  );
}

/** Draws the open tab afresh, and puts the keyboard's focus back where it was. */
function drawDetails() {
  const details = find("#details");
  const controls = () => [...details.querySelectorAll("button, select, .node")];
  const focused = controls().findIndex((control) => control === document.activeElement);
  details.replaceChildren(...openTab.draw());
  /** @type {HTMLElement | undefined} */ (controls()[focused])?.focus({ preventScroll: true });
  details.querySelector(".chosen")?.scrollIntoView({ block: "nearest", inline: "center" });
  pressButtons("#tabs", (index) => tabs[index] === openTab);
}

/** @param {typeof openTab} tab */
function showTab(tab) {
  openTab = tab;
  drawDetails();
  find("#details").scrollTop = 0;
}

function loadSource() {
  const file = sourcePane.menu.selectedIndex;
  const passes = passPanes.map((pane) => pane.menu.value);
  const isShown = (/** @type {Remark} */ { pass, origin }) =>
    origins[origin].file === file &&
    (remarksMenu.value === "all" || (remarksMenu.value === "shown" && passes.includes(pass)));
  sourcePane.load(
    sources[file],
    data.remarks.filter(isShown).flatMap((remark) => rowsOfRemark(remark, sourcePane)),
  );
  sourcePane.refresh(selected.place?.file === file ? selected.place.start : undefined);
}

/** @param {Pane} pane */
function refreshPass(pane) {
  pane.refresh();
  const hasSelection = selected.place || selected.variable >= 0;
  const found = pane.stops.length
    ? `lit in ${counted(pane.stops.length, "place")}`
    : "the selection has no code here";
  const next = button("next", () => pane.visitStop(1), "link");
  find(`#${pane.id} output`).replaceChildren(
    hasSelection ? found : "",
    pane.stops.length > 1 ? next : "",
  );
}

/** @param {Pane} pane @param {number} index */
function showPass(pane, index) {
  const { name, listing, isSkipped } = data.passes[index];
  const isIdle = !listing || listing.text === data.passes[index - 1]?.listing?.text;
  const note = isSkipped
    ? " It is turned off."
    : isIdle
      ? " It changes nothing that shows in this program."
      : "";
  pane.menu.selectedIndex = index;
  find(`#${pane.id} .about`).replaceChildren(passSummaries[name], element("b", "", note));
  pane.load(passListing(index));
  // The declarations that open the C come from no expression.
  if (name === "c")
    pane.view.scrollTop =
      ROW_HEIGHT *
      pane.listing.lineAt(pane.listing.parts.find((part) => part.origin >= 0)?.start ?? 0);
  refreshPass(pane);
  pressButtons("#pipeline", (each) => passPanes.some(({ menu }) => menu.selectedIndex === each));
  loadSource();
}

function showSelection() {
  if (selected.place) sourcePane.menu.selectedIndex = selected.place.file;
  loadSource();
  passPanes.forEach(refreshPass);
  followSelectionInSteps();
  followSelectionInLetrecs();
  drawDetails();
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

/** @param {KeyboardEvent} event */
function pressAnywhere(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target instanceof HTMLSelectElement && /^[a-z]$/.test(event.key)) return;
  const stepBy = (/** @type {number} */ step) => {
    openTab = tabs[1];
    goToStep(stepIndex + step);
  };
  /** @type {Record<string, () => void>} */
  const actions = {
    ...Object.fromEntries(tabs.map((tab) => [tab.key, () => showTab(tab)])),
    ...Object.fromEntries(
      [sourcePane, ...passPanes].map((pane, i) => [i + 1, () => pane.view.focus()]),
    ),
    ",": () => stepBy(-1),
    ".": () => stepBy(1),
    t: switchTheme,
    Escape: () => select(undefined, -1),
  };
  if (!actions[event.key]) return;
  event.preventDefault();
  actions[event.key]();
}

function start() {
  document.title = `${data.files[0].name} – Rebound explorer`;
  for (const { name } of data.files) sourcePane.menu.add(new Option(name));
  const placeOf = (/** @type {number} */ start, /** @type {number} */ end) => ({
    file: sourcePane.menu.selectedIndex,
    start,
    end,
  });
  sourcePane.selectPart = (part) => select(placeOf(part.start, part.end), part.variable);
  sourcePane.mark = (start, end, part) => sourceMark(placeOf(start, end), part);
  sourcePane.menu.onchange = remarksMenu.onchange = window.onresize = loadSource;

  for (const pane of passPanes) {
    for (const { name } of data.passes) pane.menu.add(new Option(`after ${name}`, name));
    pane.menu.onchange = () => showPass(pane, pane.menu.selectedIndex);
    find(`#${pane.id}`).addEventListener("focusin", () => (lastPassPane = pane));
  }
  find("#pipeline").append(
    ...data.passes.map(({ name }, index) => button(name, () => showPass(lastPassPane, index))),
  );
  find("#tabs").append(...tabs.map((tab) => button(tab.name, () => showTab(tab))));
  find("#theme").onclick = switchTheme;
  document.onkeydown = pressAnywhere;

  showPass(passPanes[0], passIndex("cps"));
  showPass(passPanes[1], passIndex("c"));
  drawDetails();
}

start();
