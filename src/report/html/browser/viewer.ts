// The main pane: which file or list it shows, and where the reader is in it.

import { distinct } from "../../../util/collections.ts";
import { hashFor, SIGNATURES, splitHash } from "./address.ts";
import type { Context } from "./controls.ts";
import { diffView } from "./diff-view.ts";
import { byId, document, type PageElement, window } from "./dom.ts";
import { FileList, isFiltering } from "./file-list.ts";
import { signaturesView } from "./signatures-view.ts";

export class Viewer {
  readonly list: FileList;
  private readonly view = byId("view");
  private file: number;
  private showsSignatures = false;
  private wholeFile = false;
  private readonly lines = new Set<number>();

  /** The page has at least one file. */
  constructor(private readonly context: Context) {
    const { files } = context.data;
    this.list = new FileList(files, (file) => this.open(file));
    this.file = this.list.order.find((file) => files[file].edits.length > 0) ?? this.list.order[0];
    window.addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
  }

  private followAddress(): void {
    const { file, line } = splitHash(window.location.hash);
    const index = this.context.data.files.findIndex(({ path }) => hashFor({ path }) === file);
    if (index >= 0) this.open(index, line);
    else this.open(this.file, undefined, file === hashFor({ path: SIGNATURES }));
  }

  private open(file: number, line?: number, showsSignatures = false): void {
    [this.file, this.showsSignatures] = [file, showsSignatures];
    const path = showsSignatures ? SIGNATURES : this.context.data.files[file].path;
    window.history.replaceState(null, "", hashFor({ path, line }));
    byId("path").textContent = showsSignatures ? "Public and protected signatures that change" : path;
    byId("show-signatures").setAttribute("aria-pressed", String(showsSignatures));
    byId("whole").hidden = showsSignatures;
    if (!isFiltering()) byId("show-files").setAttribute("aria-expanded", "false");
    this.list.markCurrent(file);
    this.lines.clear();
    if (line !== undefined) this.lines.add(line);
    this.draw();
    this.view.scrollTop = 0;
    this.view.querySelector(`[data-line="${line}"]`)?.scrollIntoView({ block: "center" });
    if (!isFiltering()) this.view.focus();
  }

  private draw(): void {
    const { context, wholeFile, lines } = this;
    const unfold = (more: readonly number[]): void => {
      for (const line of more) lines.add(line);
      this.redraw();
    };
    this.view.replaceChildren(
      this.showsSignatures ? signaturesView(context) : diffView(context, this.file, { wholeFile, lines, unfold }),
    );
    const changes = this.changesInView();
    byId("all").hidden = changes.length === 0;
    byId("all").textContent = this.areAllRejected() ? "Accept all here" : "Reject all here";
  }

  /** Keeps the focus, and keeps it or else the first line in view at its height in the window. */
  redraw(): void {
    const { view } = this;
    const focused = document.activeElement;
    const key = focused?.dataset.key;
    const hadFocus = view.contains(focused);
    const anchor = key !== undefined && this.isInView(focused!) ? focused! : this.firstInView("[data-line]");
    const [top, line, scrollTop] = [anchor?.getBoundingClientRect().top, anchor?.dataset.line, view.scrollTop];
    this.draw();
    view.scrollTop = scrollTop;
    const control = key === undefined ? undefined : this.all("[data-key]").find(({ dataset }) => dataset.key === key);
    if (hadFocus) (control ?? view).focus({ preventScroll: true });
    const rows = this.all("[data-line]");
    const again =
      line === undefined ? control : (rows.find(({ dataset }) => Number(dataset.line) >= Number(line)) ?? rows.at(-1));
    if (again !== undefined && top !== undefined) view.scrollTop += again.getBoundingClientRect().top - top;
  }

  private all(selector: string): PageElement[] {
    return [...this.view.querySelectorAll(selector)];
  }

  private isInView(element: PageElement): boolean {
    const [own, frame] = [element.getBoundingClientRect(), this.view.getBoundingClientRect()];
    return own.bottom > frame.top && own.top < frame.bottom;
  }

  private firstInView(selector: string): PageElement | undefined {
    const { top } = this.view.getBoundingClientRect();
    return this.all(selector).find((element) => element.getBoundingClientRect().bottom > top);
  }

  toggleWholeFile(): void {
    this.wholeFile = !this.wholeFile;
    byId("whole").setAttribute("aria-pressed", String(this.wholeFile));
    this.redraw();
    if (!this.view.contains(document.activeElement)) this.view.focus();
  }

  toggleSignatures(): void {
    if (this.context.data.signatures.length > 0) this.open(this.file, undefined, !this.showsSignatures);
  }

  private changesInView(): number[] {
    return distinct(this.all(".verdict").map(({ dataset }) => Number(dataset.change)));
  }

  private areAllRejected(): boolean {
    return this.changesInView().every((change) => this.context.answers.rejected.has(change));
  }

  toggleAll(): void {
    const { answers, answered } = this.context;
    answered(this.areAllRejected() ? answers.accept(this.changesInView()) : answers.reject(this.changesInView()));
  }

  /** The switch of the change that the keys act on. */
  current(): PageElement | undefined {
    return this.all(".verdict").find((each) => each === document.activeElement);
  }

  /** Goes on from the focus, or else from the top of the window, and into the next file after the last. */
  stepToChange(direction: 1 | -1): void {
    const stops = this.all(".verdict");
    const current = this.current();
    const below = current ?? this.firstInView(".verdict");
    const at = below === undefined ? stops.length : stops.indexOf(below);
    let target: PageElement | undefined = stops[current || direction < 0 ? at + direction : at];
    if (target === undefined) {
      if (!this.showsSignatures) this.list.step(direction, ({ edits }) => edits.length > 0);
      target = this.all(".verdict").at(direction > 0 ? 0 : -1);
    }
    this.moveTo(target);
  }

  stepToChoice(): void {
    const selector = ".choice input:checked";
    const stops = this.all(selector);
    const next = stops.at(stops.findIndex((each) => each === document.activeElement) + 1);
    const { choices } = this.context.data;
    if (next === undefined)
      this.list.step(1, (file) => file.choices.some(({ choice }) => choices[choice].alternatives.length > 0));
    this.moveTo(next ?? this.all(selector).at(0));
  }

  private moveTo(control: PageElement | undefined): void {
    control?.focus({ preventScroll: true });
    control?.scrollIntoView({ block: "center" });
  }
}
