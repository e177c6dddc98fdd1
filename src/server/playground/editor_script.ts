/** The part of the page's script that draws. Users' text reaches the page through `textContent` and `value` alone. */
export const EDITOR_SCRIPT: string = String.raw`
const byId = (id) => document.getElementById(id);
const editor = byId("template");
const SHOWN_XML = 60000;
const SHOWN_COLUMNS = 60;
const LINE_HEIGHT = 20;

function make(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function drawTable(container, { names, rows, numbers }) {
  const table = make("table");
  const cells = (tag, texts) => texts.slice(0, SHOWN_COLUMNS).map((text) => make(tag, text ?? ""));
  table.createTHead().insertRow().append(make("th", numbers ? "line" : "row"), ...cells("th", names));
  const body = table.createTBody();
  rows.forEach((row, index) => {
    const line = body.insertRow();
    line.dataset.number = numbers?.[index] ?? index + 1;
    line.append(make("th", line.dataset.number), ...cells("td", row));
  });
  container.replaceChildren(table);
}

function drawXml(xml) {
  const spans = xml.slice(0, SHOWN_XML).split(/(<[^<>]*>)/).flatMap((part, index) => {
    if (index % 2 === 0) return [part];
    return part.split(/("[^"]*")/).map((piece, place) => make("span", piece, place % 2 ? "value" : "tag"));
  });
  byId("xml").replaceChildren();
  for (const span of spans) byId("xml").append(span);
  if (xml.length > SHOWN_XML) byId("xml").append("\n…");
}

function drawGutter() {
  const gutter = byId("gutter");
  const count = editor.value.split("\n").length;
  while (gutter.children.length < count) gutter.append(make("div", gutter.children.length + 1));
  while (gutter.children.length > count) gutter.lastChild.remove();
  gutter.scrollTop = editor.scrollTop;
  byId("params-field").hidden = !/\$[^\s\d]/.test(editor.value);
}

function drawProblem(problem) {
  for (const marked of document.querySelectorAll(".bad")) marked.classList.remove("bad");
  byId("problem").hidden = !problem;
  for (const id of ["xml", "rows"]) byId(id).classList.toggle("stale", Boolean(problem));
  editor.setAttribute("aria-invalid", problem?.source === "template");
  if (!problem) return;
  if (problem.status === 401) byId("token-field").hidden = false;
  byId("problem-text").textContent = problem.detail ?? "The server did not give a whole answer.";
  byId("problem-excerpt").textContent = problem.excerpt ?? "";
  byId("problem-excerpt").hidden = !problem.excerpt;
  const isInTemplate = problem.source === "template";
  const number = Number(problem.row ?? problem.line);
  const line = isInTemplate ? byId("gutter").children[number - 1] : byId("table").querySelector('[data-number="' + number + '"]');
  line?.classList.add("bad");
  if (line && !isInTemplate) byId("table").scrollTop = line.offsetTop - 2 * LINE_HEIGHT;
  byId("go-to-problem").hidden = !isInTemplate;
  byId("go-to-problem").onclick = () => goTo(problem);
}

function goTo({ line, column }) {
  const before = editor.value.split("\n").slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(before + column - 1, before + column);
  editor.scrollTop = (line - 3) * LINE_HEIGHT;
}

editor.addEventListener("scroll", () => byId("gutter").scrollTop = editor.scrollTop);
`;
