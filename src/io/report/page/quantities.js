// The data of a solved plate, and how each quantity follows from the stored fields.

const report = /** @type {SolveData} */ (JSON.parse(embedded("data")));
const model = report.model;
const plateSize = Math.max(...model.extent);
const loadCases = report.states.filter(state => !state.terms);
const combinations = report.states.filter(state => state.terms);

/** The stored fields, in the order of pb_patch_fields. */
const [W, MX, MY, MXY, QX, QY] = [0, 1, 2, 3, 4, 5];

/**
 * @typedef {object} Recipe
 * @property {number[]} needs stored fields
 * @property {(fields: Float64Array, at: Point, zone: number) => number} from NaN if there is none
 * @property {number} [sign] set if the quantity is zero wherever `from` lacks this sign. Contours
 *     follow `from`, which passes through zero smoothly.
 */
/**
 * @typedef {Recipe & {name: string, group: string, title: string, index: number, unit: string,
 *                     least: boolean}} Quantity `least`: the bound of an envelope that matters most
 */

/** @param {Line[]} loops @param {Point} point @returns {boolean} by the even-odd rule */
function encloses(loops, [x, y]) {
  let inside = false;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const a = loop[i], b = loop[j];
      if ((a[1] > y) !== (b[1] > y) && x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])) inside = !inside;
    }
  }
  return inside;
}

/** @param {Point} a @param {Point} b @returns {number} */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** @param {Point} from @param {Point} direction @param {number} far @returns {Point} */
function moved(from, direction, far) {
  return [from[0] + far * direction[0], from[1] + far * direction[1]];
}

/** @param {Point} from @param {Point} to @returns {Point} a unit vector */
function heading(from, to) {
  const length = distance(from, to) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

/** As wood_armer in results/values.c, but not cut off at zero.
 * @param {number} along @param {number} across @param {number} twist @returns {number} */
function designMoment(along, across, twist) {
  return along + (across + Math.abs(twist) < 0 ? twist * twist / -across : Math.abs(twist));
}

const foundations = model.supports.filter(support => support.type === "foundation");
const onlyPushes = foundations.every(support => support.lifts);

/** @type {Recipe["from"]} */
function bearingPressure(fields, at) {
  let stiffness = NaN;
  for (const { area, k, lifts } of foundations) {
    if (!area || encloses(area, at)) stiffness = (stiffness || 0) + (lifts && !onlyPushes && fields[W] < 0 ? 0 : k);
  }
  return stiffness * fields[W];
}

/** @param {Float64Array} f @returns {number} of Mohr's circle */
function mohrRadius(f) {
  return Math.sqrt((f[MX] - f[MY]) ** 2 / 4 + f[MXY] ** 2);
}

/** @type {Recipe["from"]} */
function faceStress(f, _at, zone) {
  const { thickness } = zone > 0 ? model.regions[zone - 1] : model;
  return 6 * Math.sqrt((f[MX] + f[MY]) ** 2 / 4 + 3 * mohrRadius(f) ** 2) / thickness ** 2;
}

/** @param {string} name @returns {number} its place in the lists of a state */
function quantityIndex(name) {
  return report.quantities.findIndex(quantity => quantity.name === name);
}

/** @param {number} field @returns {Recipe} */
function stored(field) {
  return { needs: [field], from: fields => fields[field] };
}

/** @param {Recipe["from"]} from @param {number} [sign] @returns {Recipe} */
function ofMoments(from, sign) {
  return { needs: [MX, MY, MXY], from, sign };
}

/** @type {Quantity[]} */
const quantities = /** @type {[string, string, string, Recipe][]} */ ([
  ["w", "deflection", "Deflection w", stored(W)],
  ["mx", "moments", "Bending moment mx", stored(MX)],
  ["my", "moments", "Bending moment my", stored(MY)],
  ["mxy", "moments", "Twisting moment mxy", stored(MXY)],
  ["m1", "principal", "Greater principal moment m1", ofMoments(f => (f[MX] + f[MY]) / 2 + mohrRadius(f))],
  ["m2", "principal", "Lesser principal moment m2", ofMoments(f => (f[MX] + f[MY]) / 2 - mohrRadius(f))],
  ["qx", "shear", "Shear force qx", stored(QX)],
  ["qy", "shear", "Shear force qy", stored(QY)],
  ["bottom_x", "design", "Wood–Armer moment bottom_x", ofMoments(f => designMoment(f[MX], f[MY], f[MXY]), 1)],
  ["bottom_y", "design", "Wood–Armer moment bottom_y", ofMoments(f => designMoment(f[MY], f[MX], f[MXY]), 1)],
  ["top_x", "design", "Wood–Armer moment top_x", ofMoments(f => -designMoment(-f[MX], -f[MY], f[MXY]), -1)],
  ["top_y", "design", "Wood–Armer moment top_y", ofMoments(f => -designMoment(-f[MY], -f[MX], f[MXY]), -1)],
  ["bearing", "pressures", "Bearing pressure", { needs: [W], from: bearingPressure, sign: onlyPushes ? 1 : 0 }],
  ["stress", "pressures", "Von Mises stress", ofMoments(faceStress)],
]).filter(([name]) => name !== "bearing" || foundations.length > 0).map(([name, group, title, recipe]) => {
  const index = quantityIndex(name);
  return { ...recipe, name, group, title, index, unit: quantityUnit(index),
    least: name === "m2" || recipe.sign === -1 };
});

/** @param {Recipe} recipe @param {number} value from its `from` @returns {number} */
function cutOff({ sign }, value) {
  return sign && sign * value < 0 ? 0 : value;
}

/** @param {State} state @returns {State[]} those that it is the envelope of, or itself */
function membersOf(state) {
  return state === report.envelope ? combinations.filter(member => member.solved) : [state];
}

/** @param {State} state @param {number} index a quantity's @returns {SingularPoint[]} */
function singularPoints(state, index) {
  const acting = new Set(membersOf(state).flatMap(member => member.terms
    ? member.terms.filter(([, factor]) => factor !== 0).map(([k]) => k) : [report.states.indexOf(member)]));
  return report.singular.filter(point => point.quantities >> index & 1 && (point.case < 0 || acting.has(point.case)));
}

/** @param {Figure} figure @param {boolean} least @returns {Bound} */
function boundOf(figure, least) {
  return typeof figure === "string" ? { text: figure } : figure[least ? 0 : 1];
}

/** @param {number} force @param {number} length powers @returns {string} */
function unitOf(force, length) {
  if ((force && !model.force) || (length && !model.length)) return "";
  const joint = length < 0 ? "/" : force && length ? " " : "";
  return `${force ? model.force : ""}${joint}${length ? model.length : ""}${["", "", "²", "³"][Math.abs(length)]}`;
}

/** @param {number} index a quantity's @returns {string} */
function quantityUnit(index) {
  return report.quantities[index].unit.replace(/\^2$/, "²");
}

/** @param {string} text @param {string} unit @returns {string} */
function withUnit(text, unit) {
  return unit ? `${text} ${unit}` : text;
}

/** @param {string} text @param {string} unit @returns {string} */
function titled(text, unit) {
  return unit ? `${text} (${unit})` : text;
}

/** @param {Point} at @returns {string[]} in the user's coordinates */
function coordinates(at) {
  const place = exponentOf(plateSize) - 3;
  return at.map((value, k) => typeset(String(Number(
    (Math.round((Number(model.origin[k]) + value) / 10 ** place) * 10 ** place).toPrecision(14)))));
}

/** @param {Point} at @returns {string} */
function position(at) {
  return `(${coordinates(at).join(", ")})`;
}
