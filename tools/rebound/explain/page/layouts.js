// The tab that draws closures and frames, a box for each word of memory.

/** How the output of `frames` spells each variable. @type {Map<number, string>} */
const flatSpellings = new Map();

/** @param {number} variable */
function flatSpelling(variable) {
  if (flatSpellings.size === 0) {
    const { parts, text } = passListing(passIndex("frames"));
    for (const part of parts)
      if (part.variable >= 0) flatSpellings.set(part.variable, text.slice(part.start, part.end));
  }
  return flatSpellings.get(variable) ?? data.variables[variable][0];
}

/** @param {number} variable */
const drawWord = (variable) =>
  variable < 0
    ? element("span", "word faint", "not read here")
    : button(
        flatSpelling(variable),
        () => selectVariable(variable),
        isSelectedVariable(variable) ? "word use" : "word",
      );

/** @param {Layout} layout @param {Content[]} words */
function drawLayout({ variable, origin }, ...words) {
  const label = `${flatSpelling(variable)} at ${placeName(origins[origin])}`;
  return element("div", "layout", placeLink(origins[origin], label), ...words);
}

/** @param {Layout} layout */
const drawClosure = (layout) =>
  drawLayout(
    layout,
    element("span", "word", "code"),
    ...layout.words.map(drawWord),
    layout.words.length
      ? ""
      : element("span", "faint", "\u00a0captures nothing, so it is a constant"),
  );

/** @param {Layout} layout */
const drawFrame = (layout) =>
  drawLayout(layout, ...layout.words.map(drawWord), element("span", "word", "return point"));

/**
 * @param {string} noun
 * @param {string} about
 * @param {Layout[]} layouts
 * @param {(layout: Layout) => Content} draw
 */
function drawLayoutColumn(noun, about, layouts, draw) {
  const lit = layouts.filter(
    ({ origin, variable, words }) =>
      selected.litOrigins[origin] || [variable, ...words].some(isSelectedVariable),
  );
  const heading =
    counted(layouts.length, noun) + (lit.length ? `, ${lit.length} for the selection` : "");
  return element(
    "div",
    `${noun}s`,
    element("h2", "", heading),
    element("p", "faint", about),
    ...firstOf(lit.length ? lit : layouts, draw),
  );
}

function drawLayouts() {
  return [
    element(
      "div",
      "columns",
      drawLayoutColumn(
        "closure",
        "A pointer to the code, then a copy of each captured variable. " +
          "A procedure whose callers are all known may need none.",
        data.closures,
        drawClosure,
      ),
      drawLayoutColumn(
        "frame",
        "Pushed for a call that is not a tail call: the variables needed afterwards, " +
          "then where to return. The top is on the right.",
        data.frames,
        drawFrame,
      ),
    ),
  ];
}
