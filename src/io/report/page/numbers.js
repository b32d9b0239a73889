// Numbers as text, and round numbers for scales.

/** @param {string} text @returns {string} with a true minus sign */
function typeset(text) {
  return text.replace(/^-(?=\d)/, "−");
}

/** @param {number} value @returns {number} the power of ten of its first digit */
function exponentOf(value) {
  return Number(value.toExponential(12).split("e")[1]);
}

/** @param {number} value @param {number} place the power of ten of the last digit to keep */
function toPlace(value, place) {
  const rounded = Math.round(value / 10 ** place) * 10 ** place;
  if (rounded === 0) return "0";
  const exponent = exponentOf(rounded);
  if ((place < -5 && exponent < -4) || exponent > 8)
    return typeset(rounded.toExponential(Math.min(16, Math.max(0, exponent - place))).replace("+", ""));
  return typeset(rounded.toFixed(Math.max(0, -place)));
}

/** @param {number | null} value @param {number} digits @returns {string} */
function toDigits(value, digits) {
  if (value === null || !Number.isFinite(value)) return "–";
  return toPlace(value, exponentOf(Number(value.toPrecision(digits))) - digits + 1);
}

/** @param {number} value @returns {string} as a user would have typed it */
function plain(value) {
  const rounded = Number(value.toPrecision(7)), size = Math.abs(rounded);
  const long = size >= 1e6 || (size > 0 && size < 1e-4);
  return typeset(long ? rounded.toExponential().replace("+", "") : String(rounded));
}

/** @param {number} value @returns {string} with two digits, for an error */
function scientific(value) {
  return value === 0 ? "0" : typeset(value.toExponential(1).replace("+", "").replace(/e0$/, ""));
}

/** @param {number} count @param {string} noun @returns {string} */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} least @returns {number} the next of 1, 2, 5, 10, ... */
function roundStep(least) {
  const unit = 10 ** exponentOf(least);
  return unit * ([1, 2, 5].find(factor => factor * unit >= least * (1 - 1e-9)) || 10);
}

/** @param {number} low @param {number} high @param {number} step @returns {number[]} */
function multiplesWithin(low, high, step) {
  const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => (first + k) * step);
}

/** @param {number} value @param {number} low @param {number} high @returns {number} */
function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

/** @param {ArrayLike<number>} values @returns {[number, number]} passing over NaN */
function rangeOf(values) {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** @param {number[]} values @returns {number[][]} the indices of each stretch that has values */
function stretchesOf(values) {
  /** @type {number[][]} */
  const stretches = [];
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    if (i === 0 || Number.isNaN(values[i - 1])) stretches.push([]);
    stretches[stretches.length - 1].push(i);
  });
  return stretches;
}
