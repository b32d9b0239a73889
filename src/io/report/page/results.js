// The tables of one case, combination or envelope, and the check of equilibrium.

/** @param {Bound} bound @returns {Child} */
function boundCell({ text, of }) {
  if (text === "singular" || text === "-") return html("i", {}, text === "-" ? "–" : text);
  const [value, error] = text.split(" ± ");
  return [typeset(value), error && html("small", {}, ` ± ${error}`), of && html("small", { class: "of" }, of)];
}

/** @param {Figure} figure @returns {Child[]} one cell, or an envelope's two */
function figureCells(figure) {
  return typeof figure === "string" ? [boundCell({ text: figure })]
    : figure.flatMap(({ text, of }) => [boundCell({ text }), of && html("small", {}, of)]);
}

/** @param {State} state @param {string} head @param {string} unit @returns {Column[]} */
function figureColumns(state, head, unit) {
  return state !== report.envelope ? [{ head, unit }]
    : ["min", "max"].flatMap(end => [{ head: `${end} ${head}`, unit }, { head: "in", words: true }]);
}

/** @returns {Column[]} */
function positionColumns() {
  return ["x", "y"].map(head => ({ head, unit: unitOf(0, 1) }));
}

/** @param {State} state @returns {Child} */
function probeTables(state) {
  const bearing = foundations.length > 0 ? ["bearing"] : [];
  const groups = state === report.envelope
    ? [["min w", "max w", "max stress", ...bearing.flatMap(name => [`min ${name}`, `max ${name}`])],
      ["min mx", "max mx", "min my", "max my", "min mxy", "max mxy"],
      ["max m1", "min m2", "min qx", "max qx", "min qy", "max qy"],
      ["max bottom_x", "max bottom_y", "min top_x", "min top_y"]]
    : [["w", "mx", "my", "mxy"], ["m1", "m2", "qx", "qy", "stress"],
      ["bottom_x", "bottom_y", "top_x", "top_y", ...bearing]];
  return groups.map((heads, group) => {
    const indices = heads.map(head => quantityIndex(head.replace(/^m(in|ax) /, "")));
    return table([{ head: "Probe", words: true }, ...group ? [] : positionColumns(),
      ...heads.map((head, k) => ({ head, unit: quantityUnit(indices[k]) }))],
    model.probes.map(({ name, at }, i) => [name, ...group ? [] : coordinates(at),
      ...heads.map((head, k) => boundCell(boundOf(state.probes[i][indices[k]], head.startsWith("min "))))]));
  });
}

/** @param {State} state @param {Span[]} spans @param {Quantity[]} listed @param {string} head */
function extremesTable(state, spans, listed, head) {
  const governed = state === report.envelope;
  return table([{ head, words: true }, { head: "", words: true }, ...["min", "max"].flatMap(end =>
    [{ head: end }, { head: "at", words: true }, ...governed ? [{ head: "in", words: true }] : []])],
  listed.map(({ name, unit, index }) => [name, html("small", {}, unit), ...spans[index].flatMap(({ text, at, of }) =>
    [boundCell({ text }), at && html("small", {}, position(at)), ...governed ? [of && html("small", {}, of)] : []])]));
}

/** @param {State} state @returns {Child} */
function extremeTables(state) {
  const singular = quantities.filter(({ index }) => state.extremes[index].some(({ text }) => text === "singular"));
  return [
    extremesTable(state, state.extremes, quantities, "Whole plate"),
    singular.length > 0 && note("Singular: plate theory has no limit at that point, so a number would only describe " +
      "the mesh. ", state.clear && "The next table leaves out what is within one plate thickness of such points."),
    singular.length > 0 && state.clear && extremesTable(state, state.clear, singular, "Clear of singular"),
  ];
}

/** @param {State} state @returns {HTMLElement} */
function forcesTable(state) {
  const rows = [
    ...model.supports.map((support, i) => ({ ...support, kind: supportKind(support), force: state.supports[i] })),
    ...state.corners.map(corner => ({ ...corner, name: "(corner)", kind: "corner force" })),
  ];
  const placed = rows.some(({ at }) => at);
  return table([{ head: "Support", words: true }, { head: "Type", words: true }, ...placed ? positionColumns() : [],
    ...figureColumns(state, "force", unitOf(1, 0))],
  rows.map(({ name, kind, at, force }) =>
    [name, kind, ...at ? coordinates(at) : placed ? ["", ""] : [], ...figureCells(force)]));
}

/** @param {State} state @returns {HTMLElement} */
function sectionsTable(state) {
  return table([{ head: "Total along", words: true }, ...figureColumns(state, "moment", unitOf(1, 1)),
    ...figureColumns(state, "shear", unitOf(1, 0))],
  model.sections.map(({ name }, i) => [name, ...state.sections[i].flatMap(figureCells)]));
}

/** @returns {HTMLElement} */
function equilibriumChapter() {
  const unit = unitOf(1, 0), combined = combinations.length > 0;
  const rows = report.states.map(state => [state.name, ...combined ? [termsText(state) || "load case"] : [],
    ...state.solved ? [plain(state.totals[0]), plain(state.totals[1]), scientific(state.totals[2])]
      : ["–", "–", html("i", {}, "no equilibrium alone")]]);
  return chapter("equilibrium", "Equilibrium",
    html("p", { class: "note lead" }, "The load and the reaction are computed separately. Their balance checks the " +
      "solution of the equations, not the fineness of the mesh."),
    table([{ head: "Case", words: true }, ...combined ? [{ head: "Made of", words: true }] : [],
      { head: "Load", unit }, { head: "Reaction", unit }, { head: "Difference", unit }],
    rows, i => i === loadCases.length));
}
