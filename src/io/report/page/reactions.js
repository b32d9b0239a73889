// The plan of the reactions: diagrams along edges and walls, and the forces at points.

/** @returns {number[][]} the stations of each unbroken stretch */
function stationRuns() {
  /** @type {number[][]} */
  const runs = [];
  report.stations.forEach(({ joined }, i) => joined ? runs[runs.length - 1].push(i) : runs.push([i]));
  for (const run of runs.filter(each => each.length > 8)) {
    const [first, second, last] = [run[0], run[1], run[run.length - 1]].map(i => report.stations[i]);
    if (distance(first.at, last.at) < 1.5 * distance(first.at, second.at) && distance(first.normal, last.normal) < 0.3)
      run.push(run[0]);
  }
  return runs;
}

/** @param {State} state @returns {number[][]} the greatest and the least force at each station */
function lineForceBounds(state) {
  const noise = state.noise[quantityIndex("qx")];
  return [Math.max, Math.min].map(pick => report.stations.map((_, i) => {
    const force = pick(...membersOf(state).map(member => member.lineForces[i] || 0));
    return Math.abs(force) > noise ? force : 0;
  }));
}

/** @param {Plan} plan @param {State} state @returns {boolean} whether a peak was cut short */
function drawLineForces(plan, state) {
  const bounds = lineForceBounds(state), singular = singularPoints(state, quantityIndex("qx"));
  const doubtful = report.stations.map(({ at }) => singular.some(point => distance(point.at, at) < 3 * SINGULAR_REACH));
  const sizes = bounds.map(forces => forces.filter((_, i) => !doubtful[i]).map(Math.abs));
  const top = rangeOf(sizes.flat())[1] > 0 ? rangeOf(sizes.flat())[1] : rangeOf(bounds.flat().map(Math.abs))[1];
  if (!(top > 0)) return false;
  /** @param {number} i @param {number} force @returns {Point} */
  const tip = (i, force) => {
    const { at, normal } = report.stations[i];
    return moved(plan.pixel(at), [normal[0], -normal[1]], 42 * clamp(force / top, -1.25, 1.25));
  };
  for (const run of stationRuns()) {
    bounds.forEach((forces, side) => {
      const sign = side ? -1 : 1, part = (/** @type {number} */ i) => sign * Math.max(0, sign * forces[i]);
      if (!run.some(part)) return;
      plan.add(stroke(side ? "down" : "up", [[...run.map(i => tip(i, part(i))), ...run.map(i => tip(i, 0)).reverse()]], true));
      const clear = run.filter(i => !doubtful[i]), most = rangeOf(clear.map(i => sign * part(i)))[1];
      const peaks = clear.filter(i => sign * part(i) >= 0.999 * most), peak = peaks[peaks.length >> 1];
      if (!(most > 0.05 * top)) return;
      const [x, y] = report.stations[peak].normal;
      plan.label(tip(peak, part(peak)), `≈ ${toDigits(part(peak), 2)}`, "place", 3, [sign * x, -sign * y]);
    });
  }
  return bounds.flat().some(force => Math.abs(force) > 1.25 * top);
}

/** @param {Figure} figure @returns {string} without its error; of a span, each end that could govern */
function forceText(figure) {
  const ends = [true, false].map(least => typeset(boundOf(figure, least).text.split(" ")[0]));
  if (!ends[0].startsWith("−")) return ends[1];
  return ends[1].startsWith("−") || ends[1] === "0" ? ends[0] : ends.join(" … ");
}

/** @param {Plan} plan @param {{at: Point, force: Figure}[]} forces */
function drawPointForces(plan, forces) {
  const values = forces.map(({ force }) => [true, false].map(least => parseFloat(boundOf(force, least).text) || 0)
    .reduce((a, b) => Math.abs(a) > Math.abs(b) ? a : b));
  const top = rangeOf(values.map(Math.abs))[1], largest = forces.length > 60 ? 8 : 14;
  const radii = values.map(value => top > 0 ? Math.max(3, largest * Math.sqrt(Math.abs(value) / top)) : 3);
  forces.forEach(({ at }, i) => values[i] && plan.add(disc(plan.pixel(at), radii[i], values[i] < 0 ? "down" : "up")));
  forces.forEach(({ at, force }, i) => {
    const [x, y] = plan.inward(plan.pixel(at));
    plan.label(plan.pixel(at), forceText(force), "strong", radii[i] + 1, report.stations.length > 0 && x && y ? [-x, -y] : [x, y]);
  });
}

/** @param {State} state @returns {Child} */
function reactionsFigure(state) {
  const forces = [...model.supports.flatMap(({ at }, i) => at ? [{ at, force: state.supports[i] }] : []), ...state.corners];
  if (forces.length === 0 && report.stations.length === 0) return null;
  const onEdges = model.supports.some(({ seat }) => seat === "edge");
  const plan = new Plan({ width: 960, height: 600, pad: onEdges ? 84 : 44, title: "Reactions" });
  drawStructure(plan, false);
  drawPointForces(plan, forces);
  const cutShort = drawLineForces(plan, state);
  return html("figure", { id: "reactions" }, plan.node,
    legend([[stroke("up", SAMPLE_AREA, true), "pushing up"], [stroke("down", SAMPLE_AREA, true), "holding down"]]),
    html("figcaption", {},
      forces.length > 0 && `${titled(`Circles: ${state === report.envelope ? "the largest " : ""}forces at points and corners`, unitOf(1, 0))}. `,
      report.stations.length > 0 && `${titled("Diagrams: force per length", unitOf(1, -1))}. They have no error ` +
        "estimate and are less accurate than the totals in the table. ",
      cutShort && "Peaks at singular points are cut short."));
}
