// The list of files and its filter. Only the current file is a tab stop, so Tab does not walk a thousand of them.

import type { PageFile } from "../page-data.ts";
import type { MakeElement, PageDocument } from "./dom.ts";

export interface FileList {
  /** Moves to the next or previous file that the filter lets through and that passes the test, going round. */
  step(direction: 1 | -1, test?: (file: PageFile) => boolean): void;
}

export interface FileListContent {
  readonly files: readonly PageFile[];
  readonly onOpen: (file: PageFile) => void;
}

export function fileList(document: PageDocument, make: MakeElement, { files, onOpen }: FileListContent): FileList {
  const list = document.getElementById("files");
  const filter = document.getElementById("filter");
  let current = -1;

  function badge(kind: string, amount: number, noun: string) {
    const element = make("span", `badge ${kind}`, [String(amount)]);
    element.setAttribute("title", `${amount} ${noun}${amount === 1 ? "" : "s"}`);
    return amount === 0 ? [] : [element];
  }

  const items = files.map(({ path, edits, choices, remarks }, index) => {
    const slash = path.lastIndexOf("/");
    const item = make("button", edits.length === 0 ? "file unchanged" : "file", [
      make("span", "name", [make("b", "", [path.slice(slash + 1)]), make("small", "", [path.slice(0, slash + 1)])]),
      ...badge("error", remarks.filter(({ kind }) => kind === "error").length, "error"),
      ...badge("open", choices.length, "choice"),
      ...badge("edits", edits.length, "edit"),
    ]);
    item.tabIndex = -1;
    item.setAttribute("title", path);
    item.addEventListener("click", () => open(index));
    list.append(item);
    return item;
  });

  function open(index: number): void {
    if (current >= 0) {
      items[current].tabIndex = -1;
      items[current].setAttribute("aria-current", "false");
    }
    current = index;
    items[index].tabIndex = 0;
    items[index].setAttribute("aria-current", "true");
    items[index].scrollIntoView({ block: "nearest" });
    if (list.contains(document.activeElement)) items[index].focus();
    onOpen(files[index]);
  }

  function step(direction: 1 | -1, test: (file: PageFile) => boolean = () => true): void {
    for (let distance = 1; distance <= files.length; distance++) {
      const index = (current + direction * distance + files.length) % files.length;
      if (!items[index].hidden && test(files[index])) return open(index);
    }
  }

  filter.addEventListener("input", () => {
    const wanted = filter.value.trim().toLowerCase();
    files.forEach(({ path }, index) => (items[index].hidden = !path.toLowerCase().includes(wanted)));
    const first = items.findIndex((item) => !item.hidden);
    document.getElementById("no-match").hidden = first >= 0;
    if (first >= 0 && items[current].hidden) open(first);
  });
  document.getElementById("sidebar").addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") step(1);
    else if (event.key === "ArrowUp") step(-1);
    else if (event.target === filter && (event.key === "Enter" || event.key === "Escape")) {
      document.getElementById("view").focus();
    } else return;
    event.preventDefault();
  });

  const firstChanged = files.findIndex(({ edits }) => edits.length > 0);
  if (files.length > 0) open(Math.max(0, firstChanged));
  return { step };
}
