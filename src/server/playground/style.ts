export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f3f4f1; --pane: #fff; --line: #d5d9d2; --text: #1d241f; --soft: #59645c;
  --accent: #17663f; --value: #8a4b08; --bad: #a31f1f; --bad-wash: #fdecec;
  --code: 13px/20px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #121613; --pane: #1b201c; --line: #39423b; --text: #e3e9e4; --soft: #9daaa0;
    --accent: #79d3a1; --value: #e8bd7f; --bad: #ffa3a3; --bad-wash: #402222;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
body {
  margin: 0; height: 100dvh; display: flex; flex-direction: column;
  font: 14px/1.4 system-ui, sans-serif; background: var(--page); color: var(--text);
}
body.dropping main { outline: 3px dashed var(--accent); outline-offset: -6px; }
header, .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; }
header { padding: 10px 14px 0; }
header p { flex: 1 1 auto; margin: 0; color: var(--soft); }
h1 { margin: 0; font-size: 20px; color: var(--accent); }
h2 { margin: 0; font-size: 14px; }
main {
  flex: 1; min-height: 0; padding: 10px 14px 14px; display: grid; gap: 10px;
  grid-template: "table result" minmax(0, 2fr) "template result" minmax(0, 3fr) / minmax(0, 6fr) minmax(0, 5fr);
}
section {
  display: flex; flex-direction: column; min-height: 0; overflow: hidden;
  background: var(--pane); border: 1px solid var(--line); border-radius: 8px;
}
#table-pane { grid-area: table; }
#template-pane { grid-area: template; }
#result-pane { grid-area: result; }
.bar { padding: 6px 10px; border-bottom: 1px solid var(--line); }
.status { flex: 1 1 8em; color: var(--soft); overflow-wrap: anywhere; }
button, select, input {
  font: inherit; color: inherit; background: var(--page); max-width: 100%;
  padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px;
}
select { max-width: 14em; }
button { cursor: pointer; }
button:hover { border-color: var(--soft); }
button[aria-pressed="true"], button[aria-expanded="true"] { border-color: var(--accent); color: var(--accent); font-weight: 600; }
textarea, pre, #gutter { font: var(--code); margin: 0; padding: 8px 10px; tab-size: 4; }
textarea { flex: 1; width: 100%; min-width: 0; border: 0; resize: none; color: inherit; background: none; }
#table-text { border-bottom: 1px solid var(--line); }
.scroll { flex: 1; min-height: 0; overflow: auto; }
.stale { opacity: .45; }
.editor { flex: 1; min-height: 80px; display: flex; }
#gutter { overflow: hidden; padding: 8px 0 40px; text-align: right; color: var(--soft); background: var(--page); flex: none; }
#gutter div { padding: 0 8px; }
#params-field { padding: 6px 10px 0; border-top: 1px solid var(--line); color: var(--soft); }
#params { display: block; padding-inline: 0; color: var(--text); }
table { border-collapse: collapse; min-width: 100%; font: var(--code); white-space: pre; }
th, td { padding: 1px 10px; text-align: left; border-bottom: 1px solid var(--line); max-width: 28em; overflow: hidden; text-overflow: ellipsis; }
thead th { position: sticky; top: 0; background: var(--page); }
tr > :first-child { width: 1%; color: var(--soft); font-weight: normal; text-align: right; }
.bad, .bad > *, #gutter .bad { background: var(--bad-wash); color: var(--bad); font-weight: 600; }
#problem { padding: 8px 10px; max-height: 45%; overflow: auto; background: var(--bad-wash); color: var(--bad); flex: none; }
#problem p { margin: 0; overflow-wrap: anywhere; }
#problem pre { padding: 4px 0; overflow-x: auto; }
#problem button { color: var(--text); }
.tag { color: var(--accent); }
.value { color: var(--value); }
@media (max-width: 820px) {
  body { height: auto; }
  main { flex: none; grid-template: "table" 300px "template" 460px "result" 460px / minmax(0, 1fr); padding-inline: 8px; }
}
`;
