// The report of the benchmark tables.

const benchmarks = /** @type {TablesData} */ (JSON.parse(embedded("data")));

/** @param {Benchmark} benchmark @param {BenchmarkNotes} notes @returns {Child[]} a row of the overview */
function verdictRow(benchmark, notes) {
  const values = benchmark.rows.flatMap(row => row.values);
  const compared = values.filter(value => value.agrees !== null), missed = values.filter(value => value.missed);
  const differences = notes.rows.flat().map(({ difference }) => difference === null ? NaN : Math.abs(difference));
  const largest = rangeOf(differences)[1];
  return [html("a", { href: `#${benchmark.name}` }, benchmark.name), benchmark.title, benchmark.element,
    largest >= 0 ? scientific(largest) : "–",
    compared.length > 0 ? `${compared.filter(value => value.agrees).length} of ${compared.length}` : "–",
    missed.length > 0 ? html("span", { class: "bad" }, `${missed.length} MISSED`) : "none"];
}

/** @param {Benchmark} benchmark @param {BenchmarkNotes} notes @returns {HTMLElement} */
function benchmarkChapter({ name, title, note: remark, source, element, warnings, rows }, notes) {
  const beside = Object.keys(rows[0].values[0].beside || {});
  const lines = rows.flatMap((row, i) => row.values.map((value, k) => {
    const { printed, difference } = notes.rows[i][k];
    return [k ? "" : row.label, k ? "" : html("small", {}, `${row.mesh}, ${counted(row.unknowns, "unknown")}`),
      value.quantity,
      ...beside.map(other => toDigits((value.beside || {})[other], 8)),
      html("span", value.missed ? { class: "bad" } : {}, toDigits(value.computed, 8), value.missed && " MISSED"),
      toDigits(value.series, 8), difference === null ? "–" : scientific(difference),
      ...source ? [printed && typeset(printed) + (value.agrees === false ? " *" : "")] : []];
  }));
  return chapter(name, title,
    html("p", { class: "lead" }, `${remark} Computed with ${element}.`, source && ` Printed: ${source}.`),
    html("p", { class: "note lead" }, Object.entries(notes.meanings)
      .map(([quantity, meaning]) => [html("b", {}, quantity), `: ${meaning}. `])),
    warningBoxes(warnings),
    table([...["Plate", "Mesh", "Quantity"].map(head => ({ head, words: true })),
      ...[...beside, "computed", "series", "rel. diff.", ...source ? ["printed"] : []]
        .map(head => ({ head, unit: head === "computed" && beside.length > 0 ? element : "" }))],
    lines, i => lines[i][0] !== ""),
    rows.some(row => row.values.some(value => value.agrees === false)) &&
      note("* The print is more than one unit of its last digit from the computed value."));
}

showPage({ kind: "Verification", title: "Benchmark tables", version: benchmarks.version, links: [] },
  table([...["Table", "Subject", "Element"].map(head => ({ head, words: true })),
    { head: "Largest difference", unit: "from the series, relative" }, { head: "Printed figures", unit: "that agree" },
    { head: "Misses" }], benchmarks.tables.map((benchmark, i) => verdictRow(benchmark, benchmarks.notes[i]))),
  benchmarks.tables.map((benchmark, i) => benchmarkChapter(benchmark, benchmarks.notes[i])));
