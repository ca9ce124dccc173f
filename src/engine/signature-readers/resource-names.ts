// Finds the names in a resource file from which a framework may load a class.
//
//     <bean class="shop.Limits"/>     a framework's        shop.store.class = shop.Store     the sources' own

import type { SourceFile } from "../../source/source-file.ts";
import { distinct } from "../../util/collections.ts";

/** A dotted name, as a resource file or a string gives that of a class. */
const CLASS_NAME = /[\p{L}_][\p{L}\p{N}_$]*(?:\.[\p{L}_][\p{L}\p{N}_$]*)*/gu;

/** The root elements of DocBook, Maven's xdoc and XHTML. A manual that mentions a class does not load it. */
const DOCUMENT = /^(?:book|article|chapter|document|faqs|html)$/;

/** The start of what `--format json` prints. A report that is saved in the project must not change the next run. */
const OWN_REPORT = /^\s*\{\s*"version":\s*\d+,\s*"files":\s*\[/;

export interface ResourceNames {
  /** Those that any framework may load. */
  readonly forFrameworks: readonly string[];
  /** The values of properties whose keys are the sources' own, and which these therefore load themselves. */
  readonly forSources: readonly string[];
}

export function namesInResource({ path, text }: SourceFile, isOwnKey: (key: string) => boolean): ResourceNames {
  if (path.endsWith(".xml")) {
    const markup = text.replace(/<!--[^]*?(?:-->|$)/g, "");
    const root = /<([\p{L}_][\w.:-]*)/u.exec(markup)?.[1] ?? "";
    return { forFrameworks: DOCUMENT.test(root) ? [] : namesIn([markup]), forSources: [] };
  }
  if (!path.endsWith(".properties"))
    return { forFrameworks: OWN_REPORT.test(text) ? [] : namesIn([text]), forSources: [] };
  const lines = text.split(/[\r\n]+/).filter((line) => !/^\s*[#!]/.test(line));
  const own = new Set(lines.filter((line) => isOwnKey(/^\s*([^\s=:]*)\s*[=:]/.exec(line)?.[1] ?? "")));
  return { forFrameworks: namesIn(lines.filter((line) => !own.has(line))), forSources: namesIn([...own]) };
}

function namesIn(texts: readonly string[]): string[] {
  return distinct(texts.flatMap((text) => text.match(CLASS_NAME) ?? []));
}
