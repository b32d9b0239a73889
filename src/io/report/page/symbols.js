// How supports, probes and other marks look. Everything here is in pixels.

/** @param {Line} line @returns {number} */
function lengthOf(line) {
  return line.slice(1).reduce((sum, to, i) => sum + distance(line[i], to), 0);
}

/** @param {Line} line @param {number} spacing @returns {{at: Point, along: Point, out: Point}[]} */
function marksAlong(line, spacing) {
  const lengths = line.slice(1).map((to, i) => distance(line[i], to));
  const total = lengthOf(line);
  const step = total / clamp(Math.round(total / spacing), 1, 3000), marks = [];
  let ahead = step / 2;
  for (let i = 0; total > 0 && i < lengths.length; ahead -= lengths[i++]) {
    const along = heading(line[i], line[i + 1]);
    for (; ahead <= lengths[i]; ahead += step)
      marks.push({ at: moved(line[i], along, ahead), along, out: /** @type {Point} */ ([-along[1], along[0]]) });
  }
  return marks;
}

/** @param {Line[]} lines @returns {Line[]} with each that starts where another ends joined to it */
function joinedLines(lines) {
  /** @type {Line[]} */
  const runs = [];
  for (const line of lines) {
    const run = runs[runs.length - 1];
    if (run && distance(run[run.length - 1], line[0]) < 0.01) run.push(...line.slice(1));
    else if (run && distance(run[0], line[line.length - 1]) < 0.01) run.unshift(...line.slice(0, -1));
    else runs.push([...line]);
  }
  return runs;
}

/** @param {string} type @param {Line[]} pieces with the plate on their left @returns {Child} */
function lineSupport(type, pieces) {
  const lines = joinedLines(pieces);
  /** @param {number} spacing */
  const marks = spacing => lines.map(line => marksAlong(line, spacing));
  switch (type) {
  case "simple":
    return [stroke("support heavy", lines), stroke("support", marks(17).flat().map(({ at, along, out }) =>
      [at, moved(moved(at, out, 7), along, 4), moved(moved(at, out, 7), along, -4)]), true)];
  case "clamped":
    return [stroke("support heavy", lines), stroke("support", marks(6).flat().map(({ at, along, out }) =>
      [at, moved(moved(at, out, 7), along, -5)]))];
  case "spring":
    return [stroke("support heavy", lines),
      stroke("support", marks(4).map(run => run.map(({ at, out }, i) => moved(at, out, i % 2 ? 7 : 2))))];
  case "symmetry":
    return stroke("support symmetry", marks(4).map(run => run.map(({ at, out }) => moved(at, out, 4))));
  default:
    return null;
  }
}

/** @param {Point} at @param {number} radius @param {string} style @returns {SVGElement} */
function disc(at, radius, style) {
  return svg("circle", { cx: at[0].toFixed(1), cy: at[1].toFixed(1), r: radius.toFixed(1), class: style });
}

/** @param {Point} at @param {number} size negative to point down @param {string} style */
function triangle([x, y], size, style) {
  return stroke(style, [[[x, y - size], [x + 0.9 * size, y + 0.6 * size], [x - 0.9 * size, y + 0.6 * size]]], true);
}

/** @param {Point} at @param {number} radius @param {string} style @returns {Child} */
function crossedDisc([x, y], radius, style) {
  const r = 0.7 * radius;
  return [disc([x, y], radius, style),
    stroke(style, [[[x - r, y - r], [x + r, y + r]], [[x - r, y + r], [x + r, y - r]]])];
}

/** @param {string} type @param {Point} at @returns {Child} */
function pointSupport(type, at) {
  return [disc(at, 5, "support open"), type !== "spring" && disc(at, 2.2, "support solid")];
}

/** @param {Point} at @returns {Child} */
function probeMark([x, y]) {
  return stroke("probe", [[[x, y - 4], [x + 4, y], [x, y + 4], [x - 4, y]]], true);
}

/** @param {Point} at @returns {Child} */
function singularMark([x, y]) {
  return stroke("singular", [Array.from({ length: 10 }, (_, k) => {
    const radius = k % 2 ? 2.8 : 6.5;
    return [x + radius * Math.sin(k * Math.PI / 5), y - radius * Math.cos(k * Math.PI / 5)];
  })], true);
}

/** @param {Point} from @param {Point} to @returns {Child} with an arrow at its end */
function cutMark(from, to) {
  const along = heading(from, to), back = moved(to, along, -9);
  /** @type {Point} */
  const across = [-along[1], along[0]];
  return [stroke("cut", [[from, to]]),
    stroke("arrow", [[to, moved(back, across, 3.5), moved(back, across, -3.5)]], true)];
}

/** Draws the outline, the regions and the supports.
 * @param {Plan} plan @param {boolean} bare without fills, over a picture */
function drawStructure(plan, bare) {
  if (!bare) plan.add(stroke("plate", plan.pixels(model.outline), true));
  plan.addOnPlate(svg("g", { class: bare ? "bare" : "" },
    foundations.map(({ area }) => stroke("foundation", plan.pixels(area || model.outline), true)),
    model.regions.map(({ area }) => stroke("region", plan.pixels(area), true))));
  plan.add(stroke("outline", plan.pixels(model.outline), true));
  for (const { type, at, area, lines } of model.supports) {
    plan.add(lineSupport(type, plan.pixels(lines)));
    if (!at) continue;
    const footprint = area && plan.pixels(area);
    plan.add(footprint ? stroke(bare ? "support" : "support solid", footprint, true)
      : pointSupport(type, plan.pixel(at)));
    if (!bare) plan.reserve(plan.pixel(at), 8, 8);
  }
}

/** @param {Plan} plan @param {Support} support @returns {number} pixels that a label must keep off */
function supportRadius(plan, { at, area }) {
  const reach = at && area ? area[0].map(point => Math.max(...point.map((value, k) => Math.abs(value - at[k])))) : [];
  return 2 + Math.max(4, ...reach.map(length => plan.scale * length));
}

/** @param {Line[]} lines @returns {{at: Point, along: Point, out: Point}} the middle of the longest */
function middleOf(lines) {
  const longest = lines.reduce((best, line) => lengthOf(line) > lengthOf(best) ? line : best);
  return marksAlong(longest, Infinity)[0] || { at: longest[0], along: [1, 0], out: [0, 1] };
}

/** @param {Line[]} loops @returns {Point} the middle of their box */
function centreOf(loops) {
  const [xs, ys] = [0, 1].map(k => rangeOf(loops.flat().map(point => point[k])));
  return [(xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2];
}
