// The public and protected signatures that the run changes, class by class.

import { groupBy } from "../../../util/collections.ts";
import { touches } from "../../edits.ts";
import type { PageSignature } from "../page-data.ts";
import { type Context, linkTo, notesView, prose, verdictView } from "./controls.ts";
import { make, type PageElement } from "./dom.ts";

export function signaturesView(context: Context): PageElement {
  const { data, answers } = context;
  const classes = [...groupBy(data.signatures, ({ owner }) => owner)].map(([owner, signatures]) =>
    make("div", "card", [make("h3", "owner", [owner]), ...signatures.map((each) => signatureView(context, each))]),
  );
  const picked = [...answers.picks.keys()].map(({ id }) => `\`${id}\``).join(", ");
  const caveat = `What you picked for ${picked} may change further signatures. The files show those.`;
  return make("div", "", picked ? [make("p", "card aside", prose(caveat)), ...classes] : classes);
}

function signatureView(context: Context, signature: PageSignature): PageElement {
  const { file, line, header, change, before, after, noticeable, evidence } = signature;
  const { data, answers } = context;
  const link = linkTo(context, data.files[file].path, line);
  const isPicked = answers
    .differencesIn(file)
    .some(({ add, drop }) => [...add, ...drop].some((edit) => touches(edit, header)));
  const isRejected = change !== undefined && answers.rejected.has(change);
  const old = before === undefined ? [] : [make("code", isRejected ? "" : "del", [before])];
  const parts =
    isRejected || isPicked
      ? [make("p", "", [isRejected ? "Rejected, so it stays as it is: " : "It follows your pick: ", link])]
      : [
          make("code", "ins", [after]),
          ...noticeable.map((how) => make("p", "", [make("span", "badge warning", ["A client could notice"]), how])),
          make("p", "", [link]),
          notesView(context, evidence),
        ];
  const verdicts =
    change === undefined ? [] : [verdictView(context, change, `${file}:${header.start}:${after.length}`)];
  return make("div", "signature", [make("div", "", [...old, ...parts]), make("span", "verdicts", verdicts)]);
}
