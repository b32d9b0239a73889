// The report of a convergence study.

const convergence = /** @type {ConvergeData} */ (JSON.parse(embedded("data")));

/** Okabe and Ito's colours, which stay apart in colour blindness. The marks differ too. */
const SERIES_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** @param {number} series @param {Line} line in pixels @param {Line} marked @returns {Child} */
function seriesMarks(series, line, marked = line) {
  const colour = SERIES_COLOURS[series % SERIES_COLOURS.length], corners = [24, 4, 3, 4, 5][series % 5];
  const turn = series % 5 === 1 ? 0.5 : 0, radius = corners > 5 ? 3.6 : 4.8;
  const shapes = marked.map(([x, y]) => Array.from({ length: corners }, (_, k) => {
    const angle = 2 * Math.PI * (k + turn) / corners;
    return /** @type {Point} */ ([x + radius * Math.sin(angle), y - radius * Math.cos(angle)]);
  }));
  return [svg("path", { d: pathOf([line]), fill: "none", stroke: colour, "stroke-width": 1.7 }),
    svg("path", { d: pathOf(shapes, true), fill: colour })];
}

/** @param {Study} study @param {Sequence} like @returns {Sequence | undefined} */
function sequenceLike(study, like) {
  return study.quantities.find(each =>
    each.case === like.case && each.probe === like.probe && each.quantity === like.quantity);
}

/** @param {Sequence} sequence @returns {string} to one digit past the first that is uncertain */
function limitText({ limit, uncertainty }) {
  if (limit === null) return "–";
  if (!uncertainty) return toDigits(limit, 9);
  const place = Math.max(exponentOf(uncertainty) - 1, limit ? exponentOf(limit) - 8 : -Infinity);
  return `${toPlace(limit, place)} ± ${scientific(Math.max(uncertainty, 10 ** place))}`;
}

/** Errors are measured from the surest limit that any element found.
 * @param {Sequence} like @returns {{element: string, sequence: Sequence} | undefined} */
function surestLimit(like) {
  return convergence.studies.flatMap(study => {
    const sequence = sequenceLike(study, like);
    return sequence && sequence.limit !== null ? [{ element: study.element, sequence }] : [];
  }).sort((a, b) => (a.sequence.uncertainty || 0) - (b.sequence.uncertainty || 0))[0];
}

/** @param {Sequence} like @returns {Child} */
function errorCharts(like) {
  const surest = surestLimit(like), limit = surest ? surest.sequence.limit || 0 : 0;
  if (!surest)
    return note(`No element gives a limit, so there are no errors to draw: ${convergence.statuses[like.status]}.`);
  const floor = Math.max(surest.sequence.uncertainty || 0, 1e-15 * Math.abs(limit));
  const series = convergence.studies.map(study => {
    const sequence = sequenceLike(study, like);
    const points = study.levels.flatMap((level, k) => {
      const value = sequence ? sequence.values[k] : null, error = value === null ? 0 : Math.abs(value - limit);
      return error > floor && level.unknowns > 0 ? [{ ...level, error: error / (Math.abs(limit) || 1) }] : [];
    });
    const order = sequence && sequence.order !== null ? `order ${sequence.order.toFixed(2)}`
      : sequence && sequence.status;
    return { points, name: `${study.element}: ${order || "not solved"}` };
  });
  const all = series.flatMap(({ points }) => points);
  if (all.length === 0)
    return note(`Every value is within the uncertainty of the limit, ${limitText(surest.sequence)}.`);
  const charts = /** @type {const} */ (["unknowns", "seconds"]).map(cost => {
    const { node, place } = chartFrame({ width: 500, height: 320, xTitle: cost,
      yTitle: `${limit ? "Relative error" : "Error"} of ${like.quantity} against ${cost === "seconds" ? "time" : cost}`,
      x: logAxis(all.map(point => point[cost])), y: logAxis(all.map(point => point.error)) });
    append(node, series.map(({ points }, k) => seriesMarks(k, points.map(point => place(point[cost], point.error)))));
    return html("div", { class: "stage" }, node);
  });
  return html("figure", {}, html("div", { class: "columns" }, charts),
    legend(series.map(({ name }, k) => [seriesMarks(k, [[1, 8], [33, 8]], [[17, 8]]), name])),
    html("figcaption", {}, `Errors are measured from the limit that ${surest.element} gives, ` +
      `${limitText(surest.sequence)}. Those within its uncertainty are left out. An order is the power of the size.`));
}

/** @param {Study} study @param {Sequence} like @returns {Child} */
function studyTable(study, like) {
  const sequences = study.quantities.filter(each => each.case === like.case && each.probe === like.probe);
  const blank = ["", "", ""];
  return [html("h3", {}, study.element), table(
    [{ head: "", words: true }, ...study.levels.map((_, k) => ({ head: `level ${k + 1}` })),
      { head: "order" }, { head: "limit" }, { head: "status", words: true }],
    [["size", ...study.levels.map(({ size }) => toDigits(size, 4)), ...blank],
      ["unknowns", ...study.levels.map(({ unknowns }) => unknowns.toLocaleString("en")), ...blank],
      ["seconds", ...study.levels.map(({ seconds }) => seconds.toFixed(3)), ...blank],
      ...sequences.map(each => [each.quantity,
        ...each.values.map(value => toDigits(value, each.status === "round-off" && each.limit === 0 ? 2 : 7)),
        each.order === null ? "–" : each.order.toFixed(2), limitText(each), each.status])],
    row => row === 3)];
}

function showConvergeReport() {
  const { studies, statuses } = convergence, sequences = studies.flatMap(study => study.quantities);
  const places = [...new Map(sequences.map(each => [JSON.stringify([each.case, each.probe]), each])).values()];
  const names = [...new Set(sequences.map(each => each.quantity))];
  const charts = html("div", { id: "charts" }), tables = html("div");
  const chosen = { place: 0, quantity: 0 };

  /** @param {Partial<typeof chosen>} change */
  function show(change) {
    const { place, quantity } = Object.assign(chosen, change);
    const like = studies.map(study => sequenceLike(study, { ...places[place], quantity: names[quantity] }))
      .find(Boolean);
    if (!like) return;
    refill(charts, html("h3", {}, `${like.quantity} at probe “${like.probe}”, in “${like.case}”`), errorCharts(like));
    refill(tables, studies.map(study => studyTable(study, like)));
  }

  show({});
  showPage({ kind: "Convergence study", title: convergence.title, version: convergence.version,
    links: [["errors", "Errors"], ["values", "Values"], ["input", "Input"]],
    tools: places.length > 0 && [
      menu("place", "Probe", places.map(each => `${each.probe} · ${each.case}`), 0, place => show({ place })),
      menu("quantity", "Quantity", names, 0, quantity => show({ quantity }))] },
  [facts([["Elements", studies.map(study => study.element).join(", ")],
    ["Meshes", `${counted(studies[0].levels.length, "level")}, each half the size of the one before`]]),
  studies.map(study => warningBoxes(study.warnings))],
  chapter("errors", "Errors", places.length > 0 ? charts : note("There is no probe in a solved case.")),
  chapter("values", "Values", tables, [...new Set(sequences.map(each => each.status))]
    .map(status => note(html("b", {}, status), `: ${statuses[status]}.`))),
  inputChapter(convergence.sources));
}

showConvergeReport();
