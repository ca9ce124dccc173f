// The page's look. It follows the system's light or dark setting until the reader switches.

const LIGHT = `
  color-scheme: light;
  --page: #f5f6f8; --card: #fff; --line: #dde1e7; --text: #1d2330; --soft: #5d6678; --hover: #eceff4;
  --accent: #4f46d8; --accent-back: #eeedfd; --warn: #855a00; --warn-back: #fdf2d4;
  --ins: #146c38; --ins-line: #ebfaf0; --ins-mark: #b4edc6; --del: #b3261e; --del-line: #fef3f2; --del-mark: #fbcdc9;
  --comment: #667085; --string: #99470a; --number: #0a6a72; --keyword: #8a2cb3; --type: #1450b8;`;

const DARK = `
  color-scheme: dark;
  --page: #0f1218; --card: #171b24; --line: #2a303d; --text: #dfe4ee; --soft: #97a0b3; --hover: #202633;
  --accent: #a5a1ff; --accent-back: #262650; --warn: #f0c664; --warn-back: #3a3015;
  --ins: #74dc9b; --ins-line: #14281f; --ins-mark: #1c5335; --del: #ff9b93; --del-line: #2a1b20; --del-mark: #672a2d;
  --comment: #8a94a8; --string: #efb47f; --number: #6fd6de; --keyword: #d9a3f5; --type: #94c3ff;`;

export const STYLE_SHEET = `
:root { ${LIGHT} --mono: ui-monospace, "SF Mono", "JetBrains Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; }
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) { ${DARK} } }
:root[data-theme="dark"] { ${DARK} }

* { box-sizing: border-box; margin: 0; }
[hidden], .card:empty { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
body {
  display: grid; grid-template: auto minmax(0, 1fr) auto / 272px minmax(0, 1fr); height: 100dvh;
  background: var(--page); color: var(--text); font: 14px/1.45 Inter, system-ui, sans-serif;
}
code, kbd, #path, #command { font-family: var(--mono); font-size: 12.5px; font-variant-ligatures: none; }
small { color: var(--soft); font-size: 12px; }
button, input { border: 1px solid var(--line); border-radius: 7px; background: var(--card); color: inherit; font: inherit; }
button { padding: 5px 12px; font-size: 13px; white-space: nowrap; cursor: pointer; }
button:hover { background: var(--hover); }
button:disabled { opacity: .5; cursor: default; }
button[aria-pressed="true"] { border-color: var(--accent); background: var(--accent-back); }
.card { margin-bottom: 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); overflow: clip; }
.quoted { padding: 0 3px; border-radius: 4px; background: var(--hover); font-size: .92em; }
.empty { padding: 32px; color: var(--soft); text-align: center; }
.badge { flex: none; padding: 0 7px; border-radius: 9px; background: var(--hover); color: var(--soft); font-size: 11.5px; font-weight: 600; }
.badge.edits { background: var(--ins-line); color: var(--ins); }
.badge.open { background: var(--accent-back); color: var(--accent); }
.badge.error { background: var(--del-line); color: var(--del); }
.badge.warning, .badge.left { background: var(--warn-back); color: var(--warn); }

header, footer { grid-column: 1 / -1; display: flex; align-items: center; padding: 10px 16px; background: var(--card); }
header { gap: 8px; border-bottom: 1px solid var(--line); }
#show-files, #notice:empty { display: none; }
a { color: var(--accent); }
h1 { flex: none; width: 268px; font: 700 17px var(--mono); }
h1 span { margin-left: 2px; padding: 1px 3px; border-radius: 5px; background: var(--ins-mark); color: var(--ins); }
#figures { display: flex; flex: 1; flex-wrap: wrap; gap: 0 18px; padding: 0; color: var(--soft); list-style: none; }
#figures b { color: var(--text); font-size: 16px; }
footer { flex-wrap: wrap; gap: 6px 10px; border-top: 1px solid var(--line); }
#tally { font-weight: 600; }
#notice { flex-basis: 100%; padding: 5px 10px; border-radius: 7px; background: var(--warn-back); color: var(--warn); overflow-wrap: anywhere; }
#command { flex: 1; min-width: 0; padding: 7px 10px; background: var(--page); font-weight: 400; }
#copy { border-color: var(--accent); background: var(--accent); color: var(--card); }

nav { display: flex; flex-direction: column; min-height: 0; border-right: 1px solid var(--line); background: var(--card); }
#filter { margin: 12px; padding: 6px 10px; background: var(--page); }
#files { flex: 1; padding: 0 8px; overflow-y: auto; }
.file {
  display: flex; align-items: center; gap: 4px; width: 100%; height: 46px; padding: 0 10px; border: 0; text-align: left;
  content-visibility: auto;
}
.file .name { flex: 1; min-width: 0; }
.file .name > * { display: block; overflow: hidden; text-overflow: ellipsis; }
.file b { font-weight: 550; }
.file.unchanged b { color: var(--soft); font-weight: 400; }
.file[aria-current="true"] { background: var(--accent-back); }
.file[aria-current="true"] .badge { background: var(--card); }
#keys { display: flex; flex-wrap: wrap; gap: 4px 12px; padding: 10px 14px; border-top: 1px solid var(--line); color: var(--soft); font-size: 12px; }
kbd { padding: 0 4px; border: 1px solid var(--line); border-radius: 4px; background: var(--page); font-size: 11px; }

main { display: flex; flex-direction: column; min-height: 0; }
#title { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 12px; padding: 10px 20px; }
#path { flex: 1 1 200px; font-size: 14px; overflow-wrap: anywhere; }
#view { flex: 1; padding: 0 20px; overflow-y: auto; outline: 0; }
#view:focus-visible .card { border-color: var(--soft); }
.aside { min-width: 0; padding: 8px 14px 10px 60px; border: solid var(--line); border-width: 1px 0; background: var(--page); overflow-wrap: anywhere; }
.aside + .aside { border-top: 0; }
.aside > .badge { margin-right: 8px; }
.why { box-shadow: inset 3px 0 var(--accent); }
.notes { padding-left: 18px; color: var(--soft); font-size: 13px; }
.notes a { margin-left: 6px; font-size: 12px; }
.choice legend { float: left; width: 100%; margin-bottom: 6px; padding: 0; }
.choice legend code { margin-right: 10px; color: var(--accent); font-weight: 700; }
.options { display: grid; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr)); gap: 8px; clear: both; }
.options label {
  display: grid; grid-template-columns: auto minmax(0, 1fr); align-content: start; gap: 0 8px; padding: 6px 10px;
  border: 1px solid var(--line); border-radius: 8px; overflow-wrap: anywhere; cursor: pointer;
}
.options label:hover { background: var(--hover); }
.options label:has(:checked) { border-color: var(--accent); background: var(--accent-back); }
.options label:has(:focus-visible) { outline: 2px solid var(--accent); }
.options input { grid-row: span 2; margin-top: 4px; align-self: start; outline: 0; accent-color: var(--accent); }
.tag { margin-left: 8px; color: var(--soft); font-size: 10px; font-weight: 600; text-transform: uppercase; white-space: nowrap; }

.sides, .gap { background: var(--hover); color: var(--soft); font-size: 12px; }
.sides { display: grid; grid-template-columns: 1fr 1fr 34px; user-select: none; border-bottom: 1px solid var(--line); font-weight: 600; }
.sides span { padding: 5px 0 5px 60px; }
.gap { display: block; width: 100%; padding: 2px 0 2px 60px; border: 0; border-radius: 0; background: var(--page); text-align: left; user-select: none; }
.rows { content-visibility: auto; contain-intrinsic-size: auto 1000px; }
.row { display: grid; grid-template-columns: 52px minmax(0, 1fr) 52px minmax(0, 1fr) 34px; line-height: 20px; }
.row code { padding: 0 8px; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.number { padding-right: 8px; color: var(--soft); font: 11px/20px var(--mono); text-align: right; user-select: none; }
.diff[data-side="before"] :is(.after, .aside), .diff[data-side="after"] :is(.before, .aside) { user-select: none; }
.verdicts { display: flex; flex-direction: column; align-items: center; user-select: none; }
.verdict { width: 26px; height: 20px; padding: 0; border-radius: 5px; color: var(--ins); font-size: 12px; line-height: 18px; }
.verdict::before { content: "✓"; }
.verdict[aria-checked="false"] { border-color: var(--del); background: var(--del-line); color: var(--del); }
.verdict[aria-checked="false"]::before { content: "✕"; }
.verdict:focus { outline: 2px solid var(--accent); outline-offset: -1px; }
.row:has(.verdict:focus) .number { background: var(--accent-back); }
.explained { cursor: pointer; }
.explained:hover { outline: 1px solid var(--accent); }
code + .number { border-left: 1px solid var(--line); }
.del { background: var(--del-line); }
.ins { background: var(--ins-line); }
.number.del { color: var(--del); }
.number.ins { color: var(--ins); }
.blank { background: var(--page); }
del, ins { padding: 2px 0; border-radius: 3px; text-decoration: none; }
del { background: var(--del-mark); }
ins { background: var(--ins-mark); }
.t1 { color: var(--comment); font-style: italic; }
.t2 { color: var(--string); }
.t3, .t4 { color: var(--number); }
.t5 { color: var(--keyword); }
.t6 { color: var(--type); }

.owner { padding: 8px 14px; background: var(--hover); font: 600 13px var(--mono); overflow-wrap: anywhere; }
.signature { display: grid; grid-template-columns: minmax(0, 1fr) 34px; padding: 8px 0 8px 14px; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.signature > div > code { display: block; padding: 1px 6px; }
.signature p { margin-top: 4px; font-size: 13px; }
.signature .badge { margin-right: 6px; }

@media (max-width: 860px) {
  body { grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr); }
  header, footer, #title { padding: 8px 10px; }
  header { flex-wrap: wrap; gap: 4px 6px; }
  header button { padding: 5px 8px; }
  h1 { flex: 1; width: auto; font-size: 14px; }
  h1 span, #keys, .sides, .row .blank, .same .before { display: none; }
  #figures { order: 1; flex-basis: 100%; gap: 0 12px; font-size: 12px; }
  #figures b { font-size: inherit; }
  #show-files { display: block; }
  nav { display: none; border-right: 0; }
  body:has(#show-files[aria-expanded="true"]) nav { display: flex; }
  body:has(#show-files[aria-expanded="true"]) main { display: none; }
  #view { padding: 0 6px; }
  #tally { flex-basis: 100%; font-size: 12px; }
  .row { grid-template-columns: 36px minmax(0, 1fr) 34px; }
  .row .number { grid-column: 1; border: 0; }
  .row code { padding: 0 4px; font-size: 12px; tab-size: 2; }
  .row .verdicts { grid-area: 1 / 3 / 3; }
  .aside, .gap { padding-left: 10px; }
}
@media (forced-colors: active) { ins { text-decoration: underline; } del { text-decoration: line-through; } }
`;
