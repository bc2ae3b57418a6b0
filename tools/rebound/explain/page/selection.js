// What is selected, and which parts of each listing that lights up.

const selected = {
  /** @type {Place | undefined} */
  place: undefined,
  /** The uses of macros and the calls through which the selected code came. @type {Place[]} */
  related: [],
  variable: -1,
  /** Whether each origin leads back into the place. */
  litOrigins: new Uint8Array(origins.length),
};

/** @param {Place | undefined} place @param {number} variable @param {Place[]} related */
function select(place, variable, related = []) {
  Object.assign(selected, { place, variable, related });
  const lit = selected.litOrigins;
  const isSelected = (/** @type {Place} */ origin) =>
    families[variable]
      ? isSelectedVariable(atomAt(origin)?.variable ?? -1)
      : place && isWithin(origin, place);
  // An origin's links lead to earlier ones, so one sweep follows them all the way.
  origins.forEach((origin, index) => {
    lit[index] = isSelected(origin) || lit[origin.use] || lit[origin.call] ? 1 : 0;
  });
  showSelection();
}

/** @param {Place} place */
const selectPlace = (place) => select(place, atomAt(place)?.variable ?? -1);

/** @param {number} variable */
const selectVariable = (variable) => select(origins[data.variables[variable][1]], variable);

/** @param {number} origin */
function selectOrigin(origin, variable = -1) {
  const reached = new Set([origin]);
  for (const index of reached)
    if (index >= 0) reached.add(origins[index].use).add(origins[index].call);
  const [place, ...related] = [...reached].map((index) => origins[index]);
  select(place, variable, related.filter(Boolean));
}

/** Selects a part of a pass's output. @param {Part} part */
function selectOutput({ origin, variable }) {
  const family = families[variable];
  if (family && !atomAt(origins[origin])) select(family.binding, variable);
  else selectOrigin(origin, variable >= 0 ? variable : (atomAt(origins[origin])?.variable ?? -1));
}

/** @param {number} variable */
const isSelectedVariable = (variable) =>
  variable >= 0 &&
  (variable === selected.variable ||
    (families[variable] !== undefined && families[variable] === families[selected.variable]));

/** The class that a part of a pass's output is drawn in. @param {Part} part */
function outputMark(part) {
  if (isSelectedVariable(part.variable)) return "use";
  return selected.litOrigins[part.origin] ? "lit" : "";
}

/**
 * The classes that a stretch of the source is drawn in.
 * @param {Place} stretch
 * @param {Part} [part]
 */
function sourceMark(stretch, part) {
  const family = families[selected.variable];
  if (family && part && isSelectedVariable(part.variable))
    return isWithin(stretch, family.binding) ? "binding" : "use";
  if (family) return family.region && isWithin(stretch, family.region) ? "region" : "";
  if (selected.place && isWithin(stretch, selected.place)) return "lit";
  return selected.related.some((place) => isWithin(stretch, place)) ? "related" : "";
}
