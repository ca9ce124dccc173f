// `--format html`: one self-contained page. The markup holds nothing from the sources: they reach the script as JSON.

import type { Result } from "../../engine/contract.ts";
import { count } from "../style.ts";
import { pageDataOf } from "./page-data.ts";
import { pageScript } from "./script.ts";
import { STYLE_SHEET } from "./style-sheet.ts";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

export function renderHtml(result: Result): string {
  const data = pageDataOf(result);
  // With no `<` in it, nothing in the data can end its element.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const hiddenIf = (condition: boolean) => (condition ? " hidden" : "");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>typeinsert: ${count(result.stats.filesChanged, "file")} to change</title>
<style>${STYLE_SHEET}</style>
</head>
<body>
<header>
  <h1>typeinsert<span aria-hidden="true">&lt;T&gt;</span></h1>
  <ul id="figures">${figuresOf(result)}</ul>
  <button id="theme" aria-keyshortcuts="t">Light / dark</button>
</header>
<nav id="sidebar" aria-label="Files">
  <input id="filter" type="search" placeholder="Filter files" aria-label="Filter files" aria-keyshortcuts="/">
  <div id="files"><p id="no-match" class="empty" hidden>No file matches.</p></div>
  <p id="keys">
    <span><kbd>j</kbd> <kbd>k</kbd> files</span> <span><kbd>/</kbd> filter</span> <span><kbd>c</kbd> choices</span>
    <span><kbd>w</kbd> whole file</span> <span><kbd>y</kbd> copy</span> <span><kbd>t</kbd> theme</span>
  </p>
</nav>
<main id="view" tabindex="0">
  <div id="title"${hiddenIf(data.files.length === 0)}>
    <h2 id="path" aria-live="polite"></h2>
    <button id="whole" aria-pressed="false" aria-keyshortcuts="w">Whole file</button>
  </div>
  <section id="choices" class="card" aria-label="Choices"></section>
  <p id="clash" class="card" role="status" hidden>
    Two of your picks rewrite the same code, and this shows the first. Run with the flags below to see both.
  </p>
  <section id="diff" aria-label="Changes"><p class="empty">Nothing to change.</p></section>
  <ul id="remarks" class="card" aria-label="Diagnostics and sites left"></ul>
</main>
<footer${hiddenIf(data.choices.length === 0)}>
  <label for="flags">Your picks</label>
  <input id="flags" readonly placeholder="Switch a choice, and the --pick flags that repeat it appear here">
  <button id="copy" aria-keyshortcuts="y" aria-live="polite" disabled>Copy</button>
</footer>
<script id="data" type="application/json">${json}</script>
<script>${pageScript()}</script>
</body>
</html>
`;
}

function figuresOf({ stats, diagnostics }: Result): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const figures = [
    count(stats.filesChanged, "file changed", "files changed"),
    count(stats.typesWritten, "type written", "types written"),
    count(stats.castsRemoved, "cast removed", "casts removed"),
    ...(stats.cleanups > 0 ? [count(stats.cleanups, "cleanup")] : []),
    ...(stats.annotationsWritten > 0 ? [count(stats.annotationsWritten, "annotation")] : []),
    count(stats.sitesLeft, "site left", "sites left"),
    count(stats.choicesOpen, "choice open", "choices open"),
    ...(errors > 0 ? [count(errors, "error")] : []),
  ];
  return figures.map((figure) => `<li>${figure.replace(/^\S+/, "<b>$&</b>")}</li>`).join("");
}
