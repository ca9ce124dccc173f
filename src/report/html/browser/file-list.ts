// The list of files and its filter. Only the current file is a tab stop, so Tab does not walk a thousand of them.

import { groupBy } from "../../../util/collections.ts";
import { count } from "../../style.ts";
import type { PageFile } from "../page-data.ts";
import { byId, document, make, onClick, type PageElement } from "./dom.ts";

export class FileList {
  /** The files' indices, by path. */
  readonly order: readonly number[];
  private readonly items: readonly PageElement[];
  private current = -1;

  constructor(
    private readonly files: readonly PageFile[],
    private readonly open: (file: number) => void,
  ) {
    this.order = [...files.keys()].sort((a, b) => (files[a].path < files[b].path ? -1 : 1));
    const folders = folderLabels(files.map(({ path }) => path));
    this.items = files.map((file, index) => onClick(itemOf(file, folders[index]), () => open(index)));
    for (const index of this.order) byId("files").append(this.items[index]);

    const filter = byId("filter");
    filter.addEventListener("input", () => this.filter(filter.value.trim().toLowerCase()));
    byId("sidebar").addEventListener("keydown", (event) => {
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        const { target } = event;
        this.step(event.key === "ArrowDown" ? 1 : -1);
        (target === filter ? filter : this.items[this.current]).focus();
      } else if (event.target === filter && (event.key === "Enter" || event.key === "Escape")) {
        filter.blur();
        open(this.current);
      } else return;
      event.preventDefault();
    });
  }

  /** Opens the next or previous file that the filter lets through and that passes the test, going round. */
  step(direction: 1 | -1, test: (file: PageFile) => boolean = () => true): void {
    const { order, files, items } = this;
    const from = order.indexOf(this.current);
    for (let distance = 1; distance <= order.length; distance++) {
      const index = order[(from + direction * distance + order.length) % order.length];
      if (!items[index].hidden && test(files[index])) return this.open(index);
    }
  }

  markCurrent(file: number): void {
    for (const index of this.current < 0 ? [file] : [this.current, file]) {
      this.items[index].tabIndex = index === file ? 0 : -1;
      this.items[index].setAttribute("aria-current", String(index === file));
    }
    this.current = file;
    this.items[file].scrollIntoView({ block: "nearest" });
  }

  /** From a file to how many of its changes are rejected. */
  markRejected(amounts: ReadonlyMap<number, number>): void {
    for (const old of byId("files").querySelectorAll(".rejected")) old.remove();
    for (const [file, amount] of amounts)
      this.items[file].append(
        make("span", "badge rejected", [`✕${amount}`], { title: count(amount, "rejected change") }),
      );
  }

  private filter(wanted: string): void {
    const { files, items } = this;
    for (const [index, { path }] of files.entries()) items[index].hidden = !path.toLowerCase().includes(wanted);
    const first = this.order.find((index) => !items[index].hidden);
    byId("no-match").hidden = first !== undefined;
    if (first !== undefined && items[this.current].hidden) this.open(first);
  }
}

export function isFiltering(): boolean {
  return document.activeElement === byId("filter");
}

function itemOf({ path, edits, choices, remarks }: PageFile, folder: string): PageElement {
  const badge = (kind: string, amount: number, singular: string, plural?: string): PageElement[] =>
    amount === 0 ? [] : [make("span", `badge ${kind}`, [String(amount)], { title: count(amount, singular, plural) })];
  const amountOf = (wanted: string): number => remarks.filter(({ kind }) => kind === wanted).length;
  const children = [
    make("span", "name", [make("b", "", [path.slice(path.lastIndexOf("/") + 1)]), make("small", "", [folder])]),
    ...badge("error", amountOf("error"), "error"),
    ...badge("note", amountOf("warning"), "warning"),
    ...badge("left", amountOf("left"), "site left", "sites left"),
    ...badge("open", choices.length, "choice"),
    ...badge("edits", edits.length, "edit"),
  ];
  return make("button", edits.length === 0 ? "file unchanged" : "file", children, { title: path, tabindex: -1 });
}

/** A folder is shown from its first name that tells it from the other files of that name, or else from all the others. */
function folderLabels(paths: readonly string[]): string[] {
  const split = paths.map((path) => path.split("/"));
  const sharedBy = (all: readonly string[][]): number => {
    let depth = 0;
    while (all.length > 1 && all.every((each) => depth < each.length - 1 && each[depth] === all[0][depth])) depth++;
    return depth;
  };
  const common = Math.max(0, sharedBy(split) - 1);
  const namesakes = groupBy(split, (names) => names.at(-1));
  const depths = new Map([...namesakes].map(([name, all]) => [name, all.length > 1 ? sharedBy(all) : common]));
  return split.map((names) => {
    const depth = depths.get(names.at(-1))!;
    return [...(depth > 0 ? ["…"] : []), ...names.slice(depth, -1)].join("/");
  });
}
