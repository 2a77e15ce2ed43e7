
/* The dialog for one pattern: its numbers, its SMARTS, and graphs that hold it. */
/* global data, words, byId, element, counted, picture, figures */
/* exported openDetails */

const dialog = byId("details");
let browsed = { patterns: [], position: 0 };

function highlight(graph, vertices, edges) {
  const path = (style, shapes, numbers) =>
    `<path class="highlight ${style}" d="${numbers.map((number) => shapes[number]).join("")}"/>`;
  return path(data.molecules ? "bonds" : "arcs", graph.edges, edges) +
    path(data.molecules ? "atoms" : "nodes", graph.vertices, vertices);
}

function exampleFigure([number, vertices, edges]) {
  const graph = data.graphs[number];
  const name = element("span", "", graph.name + (graph.excerpt ? " (excerpt)" : ""));
  const className = graph.className === undefined ? "" : `class ${graph.className}`;
  const caption = element("figcaption", "row", name, element("b", "", className));
  const drawn = vertices ? [picture(graph, 0.3, highlight(graph, vertices, edges))] : [];
  return element("figure", "", ...drawn, caption);
}

function examplesTitle(pattern) {
  if (data.saved) {
    return `A saved result lacks the ${words.graph}s. To see them, run: ` +
      "lode match RESULT INPUT -o report.html";
  }
  const shown = data.plain ? 0 : pattern.examples.length;
  return shown === 0 ? "" : `Highlighted in ${counted(shown, words.graph)}`;
}

function showPattern(position) {
  const pattern = browsed.patterns[position];
  if (pattern === undefined) {
    return;
  }
  browsed.position = position;
  byId("details-title").textContent = data.plain ? pattern.name : `Pattern ${pattern.id}`;
  byId("overview").replaceChildren(
    picture(pattern, 0.4), element("div", "", ...figures(pattern, Infinity)));
  byId("smarts-row").hidden = pattern.smarts === undefined;
  byId("smarts").value = pattern.smarts || "";
  byId("copy").textContent = "Copy";
  byId("examples-title").textContent = examplesTitle(pattern);
  byId("examples-title").hidden = byId("examples-title").textContent === "";
  byId("examples").replaceChildren(...(pattern.examples || []).map(exampleFigure));
}

function openDetails(patterns, position) {
  browsed = { patterns, position };
  showPattern(position);
  dialog.showModal();
}

async function copySmarts() {
  byId("smarts").select();
  let copied = true;
  try {
    await navigator.clipboard.writeText(byId("smarts").value);
  } catch (refusal) {
    copied = document.execCommand("copy");
  }
  byId("copy").textContent = copied ? "Copied" : "Press Ctrl+C";
}

byId("examples").classList.toggle("graphs", !data.molecules);
byId("copy").addEventListener("click", copySmarts);
byId("close").addEventListener("click", () => dialog.close());
byId("previous-pattern").addEventListener("click", () => showPattern(browsed.position - 1));
byId("next-pattern").addEventListener("click", () => showPattern(browsed.position + 1));
dialog.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (step !== undefined && event.target !== byId("smarts")) {
    showPattern(browsed.position + step);
  }
});
