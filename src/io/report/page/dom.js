// Building the page. Text only ever becomes text nodes, so nothing that a user wrote is markup.

/** @param {string} id @returns {string} */
function embedded(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id)).textContent || "";
}

/** @template {Element} T @param {T} node @param {Child[]} children @returns {T} */
function append(node, children) {
  for (const child of children) {
    if (Array.isArray(child)) append(node, child);
    else if (child) node.append(child);
  }
  return node;
}

/** @template {Element} T @param {T} node @param {Child[]} children @returns {T} */
function refill(node, ...children) {
  node.replaceChildren();
  return append(node, children);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes} attributes @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
function html(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return append(node, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag @param {Attributes} attributes @param {Child[]} children
 * @returns {SVGElementTagNameMap[K]}
 */
function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return append(node, children);
}

/** @param {Line[]} lines in pixels @param {boolean} closed @returns {string} */
function pathOf(lines, closed = false) {
  /** @param {Point} point */
  const pair = point => `${+point[0].toFixed(2)} ${+point[1].toFixed(2)}`;
  return lines.filter(line => line.length > 0)
    .map(line => `M${line.map(pair).join("L")}${closed ? "Z" : ""}`).join("");
}

/** @param {string} style @param {Line[]} lines @param {boolean} closed @returns {SVGElement} */
function stroke(style, lines, closed = false) {
  return svg("path", { class: style, d: pathOf(lines, closed) });
}

/** @param {Point} at @param {string} text @param {string} style @param {string} anchor */
function textAt(at, text, style = "", anchor = "middle") {
  return svg("text", { x: at[0].toFixed(1), y: at[1].toFixed(1), dy: "0.35em", class: style,
    "text-anchor": anchor }, text);
}

/** @param {Child[]} children @returns {HTMLElement} */
function note(...children) {
  return html("p", { class: "note" }, children);
}

/** @typedef {{head: Child, unit?: string, words?: boolean}} Column */

/**
 * @param {Column[]} columns @param {Child[][]} rows
 * @param {(row: number) => boolean} startsGroup @returns {HTMLElement}
 */
function table(columns, rows, startsGroup = () => false) {
  /** @param {number} k @returns {Attributes} */
  const style = k => columns[k].words ? { class: "words" } : {};
  const heads = columns.map((column, k) =>
    html("th", style(k), column.head, column.unit && html("small", {}, column.unit)));
  const body = rows.map((row, i) => html("tr", i > 0 && startsGroup(i) ? { class: "first" } : {},
    row.map((cell, k) => html("td", style(k), cell))));
  return html("div", { class: rows.length > 16 ? "scroll" : "scroll whole" },
    html("table", {}, html("thead", {}, html("tr", {}, heads)), html("tbody", {}, body)));
}

/**
 * @param {string} id @param {Child} label @param {string[]} names @param {number} chosen
 * @param {(index: number) => void} changed @returns {HTMLElement}
 */
function menu(id, label, names, chosen, changed) {
  const select = html("select", { id }, names.map(name => html("option", {}, name)));
  select.selectedIndex = chosen;
  select.addEventListener("change", () => changed(select.selectedIndex));
  return html("label", {}, label, " ", select);
}

/** @param {string} label @param {(on: boolean) => void} changed @param {boolean} on */
function toggle(label, changed, on = false) {
  const box = html("input", { type: "checkbox", name: label });
  box.checked = on;
  box.addEventListener("change", () => changed(box.checked));
  return html("label", {}, box, " ", label);
}

/** @param {Child} label @param {() => void} pressed @param {Attributes} attributes */
function button(label, pressed, attributes = {}) {
  const node = html("button", { type: "button", ...attributes }, label);
  node.addEventListener("click", pressed);
  return node;
}

/** @param {[Child, Child][]} entries a sample and its meaning @returns {HTMLElement} */
function legend(entries) {
  return html("div", { class: "legend" }, entries.map(([sample, meaning]) =>
    html("span", {}, svg("svg", { viewBox: "0 0 34 16" }, sample), meaning)));
}

/** @param {[string, Child][]} entries @returns {HTMLElement} */
function facts(entries) {
  return html("dl", { class: "facts" }, entries.map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value))));
}

/** @param {Warning[]} warnings @returns {Child} */
function warningBoxes(warnings) {
  return warnings.map(({ code, message }) =>
    html("p", { class: "warning" }, html("b", {}, `Warning: ${code}`), message));
}

/** @param {string} id @param {Child} title @param {Child[]} children @returns {HTMLElement} */
function chapter(id, title, ...children) {
  return html("section", { id }, html("h2", {}, title), children);
}

/** @param {Source[]} sources @returns {HTMLElement} */
function inputChapter(sources) {
  return chapter("input", "Input", sources.map(source => [
    html("h3", {}, source.name),
    html("pre", {}, source.text),
    source.cut && note("The input is too long to be shown in full. The rest is left out."),
  ]));
}

/**
 * @param {{kind: string, title: string, version: string, links: [string, string][], tools?: Child}} page
 * @param {Child} summary @param {Child[]} chapters
 */
function showPage(page, summary, ...chapters) {
  const program = `platebend ${page.version}`;
  const links = page.links.map(([id, name]) => html("a", { href: `#${id}` }, name));
  document.documentElement.style.setProperty("--running-title",
    `"${CSS.escape(`${Array.from(page.title).slice(0, 90).join("")} · ${program}`)}"`);
  append(document.body, [
    html("nav", {}, html("div", {}, html("b", {}, "platebend"), links,
      html("span", { class: "spacer" }), page.tools, button("Print", () => window.print()))),
    html("main", {},
      html("header", {}, html("p", { class: "kicker" }, page.kind, html("span", {}, program)),
        html("h1", {}, page.title), summary),
      chapters),
  ]);
}
