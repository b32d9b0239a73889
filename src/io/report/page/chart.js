// Axes for a diagram.

/** @typedef {{low: number, high: number, log: boolean, ticks: [number, string][]}} Axis */

/** @param {number} low @param {number} high @param {number} most ticks @returns {Axis} */
function linearAxis(low, high, most) {
  if (!(high > low)) return { low: -1, high: 1, log: false, ticks: [[0, "0"]] };
  const step = roundStep((high - low) / most);
  return { low, high, log: false,
    ticks: multiplesWithin(low, high, step).map(value => [value, toPlace(value, exponentOf(step))]) };
}

/** @param {number[]} values all positive @returns {Axis} over whole powers of ten */
function logAxis(values) {
  const [least, most] = rangeOf(values.map(Math.log10));
  const low = Math.floor(least), high = Math.max(low + 1, Math.ceil(most));
  /** @param {number} power */
  const raised = power => String(power).replace(/./g, digit => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".slice(digit === "-" ? 10 : +digit)[0]);
  return { low: 10 ** low, high: 10 ** high, log: true,
    ticks: multiplesWithin(low, high, Math.ceil((high - low) / 10))
      .map(power => [10 ** power, `10${raised(power)}`]) };
}

/**
 * @param {{width: number, height: number, x: Axis, y: Axis, xTitle: string, yTitle: string,
 *          downward?: boolean}} layout
 * @returns {{node: SVGElement, place: (x: number, y: number) => Point}}
 */
function chartFrame({ width, height, x, y, xTitle, yTitle, downward }) {
  const left = 16 + 6.2 * Math.max(5, ...y.ticks.map(([, text]) => text.length));
  const right = width - 14, top = 26, bottom = height - 38;
  /** @param {Axis} axis @param {number} value */
  const share = ({ low, high, log }, value) =>
    log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  /** @param {number} along @param {number} up @returns {Point} */
  const place = (along, up) => [left + share(x, along) * (right - left),
    downward ? top + share(y, up) * (bottom - top) : bottom - share(y, up) * (bottom - top)];
  const node = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": yTitle },
    x.ticks.map(([value, text]) => {
      const at = place(value, y.low)[0];
      return [stroke("rule", [[[at, top], [at, bottom]]]), textAt([at, bottom + 11], text, "tick")];
    }),
    y.ticks.map(([value, text]) => {
      const at = place(x.low, value)[1];
      return [stroke("rule", [[[left, at], [right, at]]]), textAt([left - 6, at], text, "tick", "end")];
    }),
    stroke("axis", [[[left, top], [left, bottom], [right, bottom]]]),
    textAt([(left + right) / 2, height - 9], xTitle, "tick"),
    textAt([left, 10], yTitle, "strong", "start"));
  return { node, place };
}
