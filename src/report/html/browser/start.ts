// The page's state and controls. It draws one file at a time, so the number of files hardly matters to its speed.

import type { PageAlternative, PageChoice, PageData, PageFile, PageRemark } from "../page-data.ts";
import type { Parts } from "../script.ts";
import type { PageElement, PageWindow } from "./dom.ts";

export function startPage(parts: Parts, window: PageWindow): void {
  const { document } = window;
  const make = parts.elementMaker(document);
  const byId = (id: string) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent) as PageData;
  /** The choices that stand otherwise than the run took them. */
  const picks = new Map<PageChoice, PageAlternative>();
  let shown: PageFile | undefined;
  let wholeFile = false;

  function drawDiff(): void {
    if (shown === undefined) return;
    const { path, text } = shown;
    const differences = shown.choices
      .flatMap((index) => picks.get(data.choices[index])?.differences ?? [])
      .filter((difference) => difference.path === path);
    const { edits, clash } = parts.composeEdits(shown.edits, differences);
    byId("clash").hidden = !clash;
    byId("diff").replaceChildren(parts.diffView(parts, make, { text, edits, wholeFile }));
  }

  function drawFlags(): void {
    byId("flags").value = data.choices.flatMap((choice) => picks.get(choice)?.flag ?? []).join(" ");
    byId("copy").disabled = picks.size === 0;
    byId("copy").textContent = "Copy";
  }

  function remarkView({ kind, line, message, details }: PageRemark): PageElement {
    const body = make("div", "", [
      ...parts.prose(make, message),
      ...details.map((detail) => make("small", "", parts.prose(make, detail))),
    ]);
    return make("li", "", [make("span", `badge ${kind}`, [kind]), make("small", "", [`line ${line}`]), body]);
  }

  function openFile(file: PageFile): void {
    shown = file;
    byId("path").textContent = file.path;
    byId("choices").replaceChildren();
    for (const choice of file.choices.map((index) => data.choices[index])) {
      const onPick = (alternative: PageAlternative) => {
        if (alternative.taken) picks.delete(choice);
        else picks.set(choice, alternative);
        drawDiff();
        drawFlags();
      };
      byId("choices").append(
        parts.choiceView(parts, make, { choice, path: file.path, picked: picks.get(choice), onPick }),
      );
    }
    byId("remarks").replaceChildren();
    for (const remark of file.remarks) byId("remarks").append(remarkView(remark));
    drawDiff();
    byId("view").scrollTop = 0;
  }

  async function copyFlags(): Promise<void> {
    if (picks.size === 0) return;
    const copied = await window.navigator.clipboard?.writeText(byId("flags").value).then(
      () => true,
      () => false,
    );
    byId("copy").textContent = copied ? "Copied" : "Press Ctrl+C";
    if (!copied) byId("flags").select();
  }

  function toggleTheme(): void {
    const preferred = window.matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const theme = document.documentElement.getAttribute("data-theme") ?? preferred;
    document.documentElement.setAttribute("data-theme", theme === "dark" ? "light" : "dark");
  }

  function toggleWholeFile(): void {
    wholeFile = !wholeFile;
    byId("whole").setAttribute("aria-pressed", String(wholeFile));
    drawDiff();
  }

  const list = parts.fileList(document, make, { files: data.files, onOpen: openFile });

  function focusChoices(): void {
    if (shown?.choices.length === 0 || byId("choices").contains(document.activeElement)) {
      list.step(1, (file) => file.choices.length > 0);
    }
    byId("choices").querySelector("input:checked")?.focus();
  }

  const shortcuts = new Map<string | undefined, () => void>([
    ["j", () => list.step(1)],
    ["k", () => list.step(-1)],
    ["/", () => byId("filter").focus()],
    ["c", focusChoices],
    ["w", toggleWholeFile],
    ["t", toggleTheme],
    ["y", () => void copyFlags()],
  ]);
  document.addEventListener("keydown", (event) => {
    const action = shortcuts.get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target === byId("filter")) return;
    event.preventDefault();
    action();
  });
  byId("theme").addEventListener("click", toggleTheme);
  byId("whole").addEventListener("click", toggleWholeFile);
  byId("copy").addEventListener("click", () => void copyFlags());
}
