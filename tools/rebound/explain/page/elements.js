// Small ways to make and find the page's elements. Strings only ever become text nodes.

/** @typedef {Node | string} Content */

/** @param {string} tag @param {string} className @param {Content[]} children */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {string} selector */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** @param {string} selector */
const findMenu = (selector) => /** @type {HTMLSelectElement} */ (find(selector));

/** @param {string} label @param {() => void} action */
function button(label, action, className = "") {
  const made = element("button", className, label);
  made.onclick = action;
  return made;
}

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Place} place */
function placeName({ file, start }) {
  const line = sources[file].lineAt(start);
  const column = [...sources[file].text.slice(sources[file].lineStarts[line], start)].length;
  return `${file > 0 ? `${data.files[file].name}:` : ""}${line + 1}:${column + 1}`;
}

/** On one line, and cut short. @param {Place} place @param {number} length */
function excerpt(place, length) {
  const characters = [
    ...textAt(place)
      .slice(0, 20 * length)
      .replace(/\s+/g, " "),
  ];
  return characters.slice(0, length).join("") + (characters.length > length ? "…" : "");
}

/** @param {Place} place */
const placeLink = (place, label = placeName(place)) =>
  button(label, () => selectPlace(place), "link");

/**
 * The elements for a list that may be long: the first of them, and a button for more.
 * @template Item @param {Item[]} items @param {(item: Item) => Content} draw @returns {Content[]}
 */
function firstOf(items, draw) {
  const atOnce = 100;
  const drawn = items.slice(0, atOnce).map(draw);
  if (items.length <= atOnce) return drawn;
  const more = button(`${items.length - atOnce} more`, () =>
    more.replaceWith(...firstOf(items.slice(atOnce), draw)),
  );
  return [...drawn, more];
}
