// What the page's script is given. Files, changes, choices and reasons refer to each other by their index.

import type { SignatureChange } from "../../engine/contract.ts";
import type { Edit } from "../../source/edit.ts";
import type { Span } from "../../source/source-file.ts";

export interface PageOptions {
  /** The flags that the page's command starts with. */
  readonly flags: readonly string[];
  readonly paths: readonly string[];
  /** The choices whose alternatives are worked out whatever that costs: all, or the one with this ID. */
  readonly solutions?: true | string | undefined;
}

export interface PageData extends Pick<PageOptions, "flags" | "paths"> {
  readonly files: readonly PageFile[];
  readonly changes: readonly PageChange[];
  readonly choices: readonly PageChoice[];
  readonly signatures: readonly PageSignature[];
  readonly reasons: readonly PageMessage[];
}

export interface PageFile {
  readonly path: string;
  readonly text: string;
  /** As the run makes them. */
  readonly edits: readonly PageEdit[];
  /** For the checksum of `--expect`. */
  readonly hash: number;
  /** The choices that are declared in the file or change it. */
  readonly choices: { readonly choice: number; readonly line: number }[];
  readonly remarks: PageRemark[];
}

export interface PageEdit extends Edit {
  readonly change?: number | undefined;
  readonly reason?: number | undefined;
  /** It adds or removes imports, and is made as far as the other edits need that. */
  readonly isImport?: true | undefined;
}

export interface PageChange {
  readonly id: string;
  readonly files: number[];
  /** The changes without which it is not made. */
  readonly needs: readonly number[];
}

export interface PageNote {
  readonly message: string;
  readonly path?: string | undefined;
  readonly line?: number | undefined;
}

export interface PageMessage {
  readonly message: string;
  readonly notes: readonly PageNote[];
}

/** A diagnostic, or a site that stays as it was. */
export interface PageRemark extends PageMessage {
  readonly kind: "error" | "warning" | "note" | "left";
  readonly line: number;
}

export interface PageChoice {
  readonly id: string;
  /** Empty where they were not worked out. */
  readonly alternatives: readonly PageAlternative[];
  /** The first likely type of a raw site. */
  readonly likely: string | undefined;
}

export interface PageAlternative {
  readonly written: string;
  readonly reason: string;
  readonly taken: boolean;
  readonly flag: string;
  readonly differences: readonly Difference[];
  /** The changes that it was worked out with. It cannot be picked while one of them is rejected. */
  readonly needs: readonly number[];
  /** The IDs of the groups of linked sites that it solves again. Of two picks in one group, only a run can tell the result. */
  readonly groups: readonly string[];
}

export interface Difference {
  readonly file: number;
  readonly add: readonly PageEdit[];
  readonly drop: readonly Edit[];
}

export interface PageSignature extends Omit<SignatureChange, "place" | "evidence"> {
  readonly file: number;
  readonly line: number;
  readonly header: Span;
  readonly change: number | undefined;
  readonly evidence: readonly PageNote[];
}
