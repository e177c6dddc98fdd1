export const MARKUP = `
<header>
  <h1>rowtree</h1>
  <p>Rows in, nested XML out, and back again.</p>
  <label id="token-field" hidden>Token <input id="token" type="password" autocomplete="off"></label>
  <label>Example <select id="examples"><option value="" disabled>Your own table</option></select></label>
</header>
<main>
  <section id="table-pane" aria-labelledby="table-title">
    <div class="bar">
      <h2 id="table-title">Table</h2>
      <span id="table-status" class="status" role="status"></span>
      <button id="open">Open a file…</button>
      <button id="edit" aria-expanded="false" aria-controls="table-text">Paste or edit</button>
      <input id="file" type="file" hidden>
    </div>
    <textarea id="table-text" hidden wrap="off" spellcheck="false" aria-label="The table as text"
      placeholder="Paste CSV, cells from a spreadsheet, or JSON"></textarea>
    <div id="table" class="scroll" tabindex="0" role="region" aria-label="The table's first rows"></div>
  </section>
  <section id="template-pane" aria-labelledby="template-title">
    <div class="bar">
      <h2 id="template-title">Template</h2>
      <span class="status"></span>
      <label>Group the draft by <select id="group"></select></label>
      <button id="draft">Draft anew</button>
    </div>
    <div class="editor">
      <div id="gutter" aria-hidden="true"></div>
      <textarea id="template" wrap="off" spellcheck="false" autocapitalize="off" aria-labelledby="template-title"
        aria-describedby="problem"></textarea>
    </div>
    <label id="params-field" hidden>Parameters, one NAME=VALUE a line
      <textarea id="params" rows="3" wrap="off" spellcheck="false"></textarea>
    </label>
    <div id="problem" role="alert" hidden>
      <p id="problem-text"></p>
      <pre id="problem-excerpt"></pre>
      <button id="go-to-problem">Go to the line</button>
    </div>
  </section>
  <section id="result-pane" aria-label="Result">
    <div class="bar">
      <button id="show-xml" aria-pressed="true">XML</button>
      <button id="show-rows" aria-pressed="false">Back to rows</button>
      <span id="result-status" class="status" role="status"></span>
      <button id="copy">Copy</button>
      <button id="download">Download</button>
    </div>
    <pre id="xml" class="scroll" tabindex="0" role="region" aria-label="The XML"></pre>
    <div id="rows" class="scroll" tabindex="0" role="region" aria-label="The rows read back" hidden></div>
  </section>
</main>
`;
