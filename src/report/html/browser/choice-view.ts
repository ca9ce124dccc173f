// The switch for one choice: a group of radio buttons, which the arrow keys work without any help.

import type { PageAlternative, PageChoice } from "../page-data.ts";
import type { Parts } from "../script.ts";
import type { MakeElement, PageElement } from "./dom.ts";

export interface ChoiceControl {
  readonly choice: PageChoice;
  /** The file in view, which need not be the one that declares the choice. */
  readonly path: string;
  /** Absent while the choice stands as the run took it. */
  readonly picked: PageAlternative | undefined;
  readonly onPick: (alternative: PageAlternative) => void;
}

export function choiceView(
  parts: Parts,
  make: MakeElement,
  { choice, path, picked, onPick }: ChoiceControl,
): PageElement {
  const options = choice.alternatives.map((alternative) => {
    const radio = make("input", "");
    radio.setAttribute("type", "radio");
    radio.setAttribute("name", choice.id);
    radio.checked = picked === undefined ? alternative.taken : picked === alternative;
    radio.addEventListener("change", () => onPick(alternative));
    const title = make("span", "", [make("code", "", [alternative.written])]);
    if (alternative.taken) title.append(make("span", "tag", ["default"]));
    return make("label", "", [radio, title, make("small", "", parts.prose(make, alternative.reason))]);
  });
  const where = choice.path === path ? `line ${choice.line}` : `${choice.path}:${choice.line}`;
  const legend = make("legend", "", [make("code", "", [choice.id]), make("small", "", [where])]);
  return make("fieldset", "choice", [legend, make("div", "options", options)]);
}
