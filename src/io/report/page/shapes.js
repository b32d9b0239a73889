// The report of an element's shape functions.

const shapes = /** @type {ShapesData} */ (JSON.parse(embedded("data")));

/** @typedef {{corners: Point[], points: Point[], tiles: number[][]}} Cell within 1 of (0, 0) */

/** @param {string} text such as "-3/8" @returns {number} */
function fraction(text) {
  const [above, below = 1] = text.split("/").map(Number);
  return above / below;
}

/** @param {number} steps @returns {Cell} */
function squareCell(steps) {
  const side = steps + 1;
  return {
    corners: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
    points: Array.from({ length: side * side },
      (_, i) => [2 * (i % side) / steps - 1, 2 * Math.floor(i / side) / steps - 1]),
    tiles: Array.from({ length: steps * steps }, (_, i) => {
      const first = i + Math.floor(i / steps);
      return [first, first + 1, first + side + 1, first + side];
    }),
  };
}

/** @param {Cell} cell @param {number[]} values @param {Point[]} nodes to mark @param {Child} caption */
function functionFigure({ corners, points, tiles }, values, nodes, caption) {
  const [low, high] = rangeOf(values), peak = Math.max(-low, high), unit = peak > 1e-9 ? 1 / peak : 0;
  const bands = Array.from({ length: 21 }, (_, k) => divergingColour((k - 10) / 10));
  const surface = {
    places: points.flatMap(([x, y], i) => [x, y, 0.9 * unit * values[i]]),
    values: values.map(value => unit * value),
    triangles: tiles.flatMap(([a, b, c, d]) => d === undefined ? [a, b, c] : [a, b, c, a, c, d]),
    colourOf: (/** @type {number} */ value) => bands[clamp(Math.round(10 + 10 * value), 0, 20)],
    lines: [{ points: [...corners, corners[0]].map(([x, y]) => [x, y, 0]), colour: [28, 37, 48] },
      ...nodes.map(([x, y]) => ({ points: [[x, y, -0.3], [x, y, 1]], colour: [163, 35, 31] }))],
  };
  /** @param {number} value */
  const text = value => unit ? toPlace(value, exponentOf(peak) - 2) : "0";
  return html("figure", {}, surfaceCanvas(surface, 250, 170, { turn: 0.45, tilt: 0.55 }),
    html("figcaption", {}, caption, html("div", {}, `from ${text(low)} to ${text(high)}`)));
}

/** @param {ShapeFunction[]} functions @param {NonNullable<ShapesData["nodes"]>} nodes @returns {Child} */
function exactFigures(functions, nodes) {
  const cell = squareCell(40);
  return functions.map(({ number, node, unknown, formula, coefficients }) => {
    const rows = coefficients.map(row => row.map(fraction));
    const values = cell.points.map(([s, t]) =>
      rows.reduceRight((sum, row) => sum * s + row.reduceRight((inner, term) => inner * t + term, 0), 0));
    return functionFigure(cell, values, [[fraction(nodes[node - 1].s), fraction(nodes[node - 1].t)]],
      [html("b", {}, `N${number}`), `: ${unknown} at node ${node}`, html("div", {}, html("code", {}, formula))]);
  });
}

/** @param {NonNullable<ShapesData["samples"]>} samples @returns {Child} */
function sampledFigures({ corners, points, tiles, rows }) {
  /** @param {Point} point @returns {Point} */
  const centred = ([x, y]) => [2 * x - 1, 2 * y - 1];
  const cell = { corners: corners.map(centred), points: points.map(centred), tiles };
  const { corner, edge, neighbours } = shapes.unknowns;
  const names = [
    ...corners.flatMap((_, k) => corner.map(name => `${name} at corner ${k + 1}`)),
    ...corners.flatMap((_, k) => edge.map(name => `${name} on edge ${k + 1}`)),
    ...Array.from({ length: neighbours }, (_, k) => `w of neighbour ${k + 1}`),
  ];
  const columns = rows[0].map((_, k) => rows.map(row => row[k]));
  const moves = columns.map(values => values.some(value => Math.abs(value) > 1e-9));
  const idle = moves.filter(moving => !moving).length;
  return [
    html("div", { class: "columns four" }, columns.map((values, k) =>
      moves[k] && functionFigure(cell, values, [], [html("b", {}, `N${k + 1}`), `: ${names[k] || "inner"}`]))),
    idle > 0 &&
      note(`Not drawn: ${counted(idle, "unknown")} that change the curvatures but not the deflection in the cell.`),
  ];
}

/** @param {NonNullable<ShapesData["nodes"]>} nodes @returns {HTMLElement} */
function nodesFigure(nodes) {
  return html("figure", {}, svg("svg", { viewBox: "0 0 500 270", role: "img", "aria-label": "The nodes" },
    stroke("plate", [[[140, 25], [360, 25], [360, 245], [140, 245]]], true),
    stroke("outline", [[[140, 25], [360, 25], [360, 245], [140, 245]]], true),
    textAt([395, 135], "s →", "quiet"), textAt([250, 6], "t ↑", "quiet"),
    nodes.map(({ number, s, t, inner }) => {
      const [x, y] = [250 + 110 * fraction(s), 135 - 110 * fraction(t)];
      return [svg("circle", { cx: x, cy: y, r: 10, class: inner ? "singular" : "probe" }),
        textAt([x, y], String(number), "tick")];
    })));
}

/** @param {NonNullable<ShapesData["requirements"]>} found @returns {HTMLElement} */
function requirementsTable(found) {
  /** @param {{met: boolean, broken_by?: number | null}} check @param {string} reason @returns {Child} */
  const answer = ({ met, broken_by: culprit }, reason = "") => met ? "yes"
    : [html("span", { class: "bad" }, "no"), culprit ? `: N${culprit} fails` : reason];
  return table([{ head: "Requirement", words: true }, { head: "Met", words: true }], [
    ["Interpolates at the nodes", answer(found.interpolation)],
    ["The functions of w sum to one", answer(found.sum_to_one, `: ${found.sum_to_one.at_centre} at the centre`)],
    ["Complete to degree", found.completeness.degree === null ? "none" : String(found.completeness.degree)],
    ["Continuous value", answer(found.continuous_value)],
    ["Continuous slope", answer(found.continuous_slope)],
    ["Passes the bending patch test", answer(found.patch_test)],
  ]);
}

function showShapesReport() {
  const { nodes, beams, functions, requirements, samples, degrees, thin_plates: thin } = shapes;
  /** @type {[string, Child][]} */
  const entries = [["Element", shapes.summary + (shapes.plate_element ? "" : "; not a plate element")],
    ["Cell", `${shapes.cell}, ${counted(shapes.unknowns.total, "unknown")}`]];
  if (degrees) entries.push(["Degrees", `deflection ${degrees.deflection}, curvature ${degrees.curvature}`]);
  if (thin) entries.push(["For thin plates", `${thin.suits ? "suitable" : "NOT suitable"}: ${thin.verdict}`]);
  showPage({ kind: "Shape functions", title: shapes.name, version: shapes.version, links: [] }, facts(entries),
    nodes && requirements && chapter("nodes", "Nodes and requirements",
      html("div", { class: "columns" }, nodesFigure(nodes), requirementsTable(requirements))),
    beams && chapter("beams", "Beam polynomials", table(["Name", "Formula"].map(head => ({ head, words: true })),
      beams.map(({ name, formula }) => [`${name}(s)`, html("code", {}, formula)]))),
    chapter("functions", "Functions",
      html("p", { class: "note lead" }, "Each is drawn to its own height. ",
        functions ? "The cell is 2a by 2b with a = b = 1, and a red line marks the node. "
          : "The cell's sides are 1 long. ",
        html("span", { class: "screen" }, "Drag one to turn it.")),
      functions && nodes && html("div", { class: "columns four" }, exactFigures(functions, nodes)),
      samples && sampledFigures(samples)));
}

showShapesReport();
