// `--format html`: one self-contained page. The markup holds nothing from the sources: they reach the script as JSON.

import type { Result } from "../../engine/contract.ts";
import { count } from "../style.ts";
import { pageDataOf } from "./gather.ts";
import type { PageOptions } from "./page-data.ts";
import { STYLE_SHEET } from "./style-sheet.ts";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/** `script` is the bundle of ./browser/main.ts. */
export function renderHtml(result: Result, script: string, options: PageOptions): string {
  const data = pageDataOf(result, options);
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
  <button id="show-files" aria-expanded="false" aria-controls="sidebar">Files</button>
  <button id="show-signatures" aria-pressed="false" aria-keyshortcuts="s"${hiddenIf(data.signatures.length === 0)}>${count(data.signatures.length, "public signature")}</button>
  <button id="theme" aria-keyshortcuts="t" aria-label="Light or dark" title="Light or dark">◐</button>
</header>
<nav id="sidebar" aria-label="Files">
  <input id="filter" type="search" placeholder="Filter files" aria-label="Filter files" aria-keyshortcuts="/">
  <div id="files"><p id="no-match" class="empty" hidden>No file matches.</p></div>
  <p id="keys">
    <span><kbd>n</kbd> <kbd>p</kbd> changes</span> <span><kbd>x</kbd> reject</span> <span><kbd>e</kbd> why</span>
    <span><kbd>j</kbd> <kbd>k</kbd> files</span> <span><kbd>/</kbd> filter</span> <span><kbd>c</kbd> choices</span>
    <span><kbd>w</kbd> whole file</span> <span><kbd>s</kbd> signatures</span> <span><kbd>y</kbd> copy</span>
  </p>
</nav>
<main>
  <div id="title"${hiddenIf(data.files.length === 0)}>
    <h2 id="path" aria-live="polite"></h2>
    <span id="tools">
      <button id="previous" aria-keyshortcuts="p" aria-label="Previous change" title="Previous change">↑</button>
      <button id="next" aria-keyshortcuts="n" aria-label="Next change" title="Next change">↓</button>
      <button id="whole" aria-pressed="false" aria-keyshortcuts="w">Whole file</button>
      <button id="all">Reject all here</button>
    </span>
  </div>
  <section id="view" tabindex="0" aria-label="Changes"><p class="empty">Nothing to change.</p></section>
</main>
<footer${hiddenIf(data.changes.length + data.choices.length === 0)}>
  <p id="notice" role="status"></p>
  <label for="command" id="tally"></label>
  <input id="command" readonly title="Run this in the folder in which the page was made">
  <button id="reset">Start over</button>
  <button id="copy" aria-keyshortcuts="y" aria-live="polite">Copy</button>
</footer>
<script id="data" type="application/json">${json}</script>
<script>${script}</script>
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
