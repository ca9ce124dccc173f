// Starts the page: reads its data, keeps the answers between visits, and binds the buttons and keys.

import { groupBy } from "../../../util/collections.ts";
import { hashOf } from "../../checksum.ts";
import { count } from "../../style.ts";
import type { PageData } from "../page-data.ts";
import { Answers } from "./answers.ts";
import { prose } from "./controls.ts";
import { byId, document, onClick, window } from "./dom.ts";
import { isFiltering } from "./file-list.ts";
import { Viewer } from "./viewer.ts";

function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const theme = dataset.theme ?? (window.matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = theme === "dark" ? "light" : "dark";
}

async function copyCommand(): Promise<void> {
  const copied = await window.navigator.clipboard?.writeText(byId("command").value).then(
    () => true,
    () => false,
  );
  byId("copy").textContent = copied ? "Copied" : "Press Ctrl+C";
  if (!copied) byId("command").select();
}

function usingStorage(use: (storage: typeof window.localStorage) => void): boolean {
  try {
    use(window.localStorage);
    return true;
  } catch {
    return false;
  }
}

/** Returns the actions of its keys. */
function startReview(data: PageData, storageKey: string): Record<string, () => void> {
  const answers = new Answers(data);
  usingStorage((storage) => {
    const saved = storage.getItem(storageKey);
    if (saved !== null) answers.restore(JSON.parse(saved) as ReturnType<Answers["save"]>);
  });

  function drawAnswers(): void {
    const { rejected, picks } = answers;
    const accepted = `${data.changes.length - rejected.size} of ${count(data.changes.length, "change")}`;
    byId("tally").textContent = picks.size > 0 ? `${accepted}, ${count(picks.size, "pick")}` : accepted;
    byId("command").value = answers.command();
    byId("copy").textContent = "Copy";
    byId("reset").hidden = rejected.size + picks.size === 0;
    const files = [...rejected].flatMap((change) => data.changes[change].files);
    viewer.list.markRejected(new Map([...groupBy(files, (file) => file)].map(([file, all]) => [file, all.length])));
  }

  function answered(notice: string): void {
    const isKept = usingStorage((storage) => storage.setItem(storageKey, JSON.stringify(answers.save())));
    const said = notice || (isKept ? "" : "This browser keeps nothing for the page, so a reload loses your answers.");
    byId("notice").replaceChildren(...(said ? prose(said) : []));
    drawAnswers();
    viewer.redraw();
  }

  const viewer = new Viewer({ data, paths: new Set(data.files.map(({ path }) => path)), answers, answered });
  drawAnswers();

  onClick(byId("all"), () => viewer.toggleAll());
  onClick(byId("reset"), () => {
    if (!window.confirm("Forget all your answers?")) return;
    answers.restore();
    answered("");
  });
  onClick(byId("show-files"), () => {
    byId("show-files").setAttribute(
      "aria-expanded",
      String(byId("show-files").getAttribute("aria-expanded") !== "true"),
    );
  });
  const withButton = (id: string, action: () => void): (() => void) => {
    onClick(byId(id), action);
    return action;
  };
  // A click on these two must not take the focus from the change that they go on from.
  for (const id of ["next", "previous"]) byId(id).addEventListener("mousedown", (event) => event.preventDefault());
  return {
    n: withButton("next", () => viewer.stepToChange(1)),
    p: withButton("previous", () => viewer.stepToChange(-1)),
    w: withButton("whole", () => viewer.toggleWholeFile()),
    s: withButton("show-signatures", () => viewer.toggleSignatures()),
    y: withButton("copy", () => void copyCommand()),
    x: () => viewer.current()?.click(),
    e: () => viewer.current()?.closest(".row")?.querySelector(".after .explained")?.click(),
    c: () => viewer.stepToChoice(),
    j: () => viewer.list.step(1),
    k: () => viewer.list.step(-1),
    "/": () => byId("filter").focus(),
  };
}

const json = byId("data").textContent;
const data = JSON.parse(json) as PageData;
const actions = data.files.length > 0 ? startReview(data, `typeinsert:${hashOf(json)}`) : {};
const shortcuts = new Map<string | undefined, () => void>(Object.entries({ ...actions, t: toggleTheme }));
onClick(byId("theme"), toggleTheme);
document.addEventListener("keydown", (event) => {
  const action = shortcuts.get(event.key);
  if (!action || event.ctrlKey || event.metaKey || event.altKey || isFiltering()) return;
  event.preventDefault();
  action();
});
