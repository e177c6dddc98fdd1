/** The part of the page's script that holds the state and calls the server. */
export const SCRIPT: string = String.raw`
const base = location.pathname.replace(/\/?$/, "/");
const TYPING_PAUSE = 150;
const EDITABLE_SIZE = 200000;
const SHOWN_ROWS = 200;

/** The whole table, the part of it that is previewed, and what the result pane shows. */
const state = { table: new File([], "table.csv"), part: undefined, view: "xml", running: new Map() };

/** Each kind of work cancels the one before it, so a slow answer never overwrites a newer one. */
async function attempt(kind, work) {
  state.running.get(kind)?.abort();
  const { signal } = state.running.set(kind, new AbortController()).get(kind);
  try {
    await work(signal);
  } catch (problem) {
    if (!signal.aborted) drawProblem(problem);
  }
}

async function post(path, query, body, signal) {
  const token = byId("token").value.trim();
  const headers = token ? { Authorization: "Bearer " + token } : {};
  const response = await fetch(base + path + "?" + new URLSearchParams(query), { method: "POST", body, headers, signal });
  if (!response.ok) throw await response.json();
  return response;
}

function convert(path, data, query, signal) {
  const form = new FormData();
  form.append("template", new Blob([editor.value]));
  form.append("data", data);
  return post(path, query, form, signal);
}

function build(table, signal) {
  const params = byId("params").value.split("\n").filter((line) => line.trim() && !byId("params-field").hidden);
  return convert("build", table, params.map((pair) => ["param", pair]), signal);
}

async function textOf(response) {
  const [, charset] = /charset=(.*)/.exec(response.headers.get("Content-Type"));
  return new TextDecoder(charset).decode(await response.arrayBuffer());
}

function preview() {
  drawGutter();
  return attempt("preview", async (signal) => {
    const built = await build(state.part ?? state.table, signal);
    if (state.view === "xml") drawXml(await textOf(built));
    else {
      const rows = await (await convert("rows", await built.blob(), { format: "json" }, signal)).json();
      drawTable(byId("rows"), { names: Object.keys(rows[0] ?? {}), rows: rows.slice(0, SHOWN_ROWS).map(Object.values) });
    }
    byId("result-status").textContent = state.part ? "A preview. Copy and Download take all rows." : "";
    drawProblem(undefined);
  });
}

function readTable({ drafts }) {
  return attempt("table", async (signal) => {
    const { table } = state;
    const query = { cut: table.size > settings.headLength };
    if (/\.(jsonl|ndjson)$/i.test(table.name)) query.format = "jsonl";
    if (drafts && byId("group").value) query.group = "[" + byId("group").value.replaceAll("]", "]]") + "]";
    state.running.get("preview")?.abort();
    const found = await (await post("playground/table", query, table.slice(0, settings.headLength), signal)).json();
    state.part = found.part && new Blob([found.part]);
    drawTable(byId("table"), { names: found.columns.map(({ name }) => name), rows: found.rows, numbers: found.lines });
    const count = (state.part ? "The first " : "") + found.rows.length + (found.rows.length === 1 ? " row." : " rows.");
    byId("table-status").textContent = [count, ...found.notes].join(" ");
    const chosen = byId("group").value;
    const names = found.columns.filter(({ isList }) => !isList).map(({ name }) => name);
    byId("group").replaceChildren(new Option("nothing", ""), ...names.map((name) => new Option(name, name, false, name === chosen)));
    if (drafts) editor.value = state.drafted = found.template;
    await preview();
  });
}

/** A template that the user has worked on is replaced only when they ask for a draft or an example. */
function isUntouched() {
  return editor.value === state.drafted || editor.value.trim() === "";
}

async function useTable(file, example) {
  state.table = file;
  byId("examples").value = example?.title ?? "";
  byId("group").value = "";
  byId("table").replaceChildren();
  byId("table-status").textContent = "";
  if (example) [editor.value, state.drafted, byId("params").value] = [example.template, example.template, example.params];
  byId("table-text").value = file.size <= EDITABLE_SIZE ? await file.text() : "";
  await readTable({ drafts: !example && isUntouched() });
}

function useExample(example) {
  return useTable(new File([example.table], "table"), example);
}

function wholeResult(act) {
  return attempt("whole", async (signal) => {
    byId("result-status").textContent = "Building from all rows…";
    try {
      const built = await build(state.table, signal);
      await act(state.view === "xml" ? built : await convert("rows", await built.blob(), {}, signal));
    } catch (problem) {
      byId("result-status").textContent = "Not done.";
      throw problem instanceof Error ? { detail: "That failed: " + problem.message + ". The rowtree command gives the cause." } : problem;
    }
  });
}

function afterPause(act) {
  let timer;
  return (event) => {
    clearTimeout(timer);
    timer = setTimeout(act, TYPING_PAUSE, event);
  };
}

for (const view of ["xml", "rows"]) {
  byId("show-" + view).onclick = () => {
    state.view = view;
    for (const other of ["xml", "rows"]) {
      byId(other).hidden = other !== view;
      byId("show-" + other).setAttribute("aria-pressed", other === view);
    }
    preview();
  };
}

byId("copy").onclick = () => wholeResult(async (response) => {
  await navigator.clipboard.writeText(await textOf(response));
  byId("result-status").textContent = "Copied.";
});

byId("download").onclick = () => wholeResult(async (response) => {
  // Not as XML: a blob has this page's origin, and none of the headers that keep a caller's XML from running.
  const href = URL.createObjectURL(new Blob([await response.blob()], { type: "application/octet-stream" }));
  const download = state.table.name.replace(/\.[^.]*$/, "") + (state.view === "xml" ? ".xml" : "-rows.csv");
  Object.assign(make("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  byId("result-status").textContent = "Downloaded " + download + ".";
});

byId("edit").onclick = () => {
  const text = byId("table-text");
  text.hidden = !text.hidden;
  byId("edit").setAttribute("aria-expanded", !text.hidden);
  if (!text.hidden) text.select();
  if (!text.hidden) text.focus();
};

// Editing a cell keeps the template. Another header is another table.
byId("table-text").oninput = afterPause(async () => {
  const firstLine = (text) => text.split(/\r?\n/, 1)[0];
  const isOtherTable = firstLine(await state.table.slice(0, EDITABLE_SIZE).text()) !== firstLine(byId("table-text").value);
  state.table = new File([byId("table-text").value], "table");
  byId("examples").value = "";
  if (isOtherTable) byId("group").value = "";
  readTable({ drafts: isOtherTable && isUntouched() });
});

editor.oninput = byId("params").oninput = afterPause(preview);
editor.addEventListener("input", drawGutter);
byId("token").oninput = afterPause(() => readTable({ drafts: false }));
byId("draft").onclick = () => readTable({ drafts: true });
byId("group").onchange = () => isUntouched() && readTable({ drafts: true });
byId("open").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => target.files[0] && useTable(target.files[0]).then(() => target.value = "");
byId("examples").append(...settings.examples.map(({ title }) => new Option(title)));
byId("examples").onchange = ({ target }) => useExample(settings.examples.find(({ title }) => title === target.value));

document.onpaste = ({ target, clipboardData }) => {
  const pasted = clipboardData.getData("text") || clipboardData.files[0];
  if (pasted && !target.matches?.("textarea, input")) useTable(new File([pasted], pasted.name ?? "table"));
};

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") useTable(event.dataTransfer.files[0]);
  });
}

useExample(settings.examples[0]);
`;
