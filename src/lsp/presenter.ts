// Puts the worker's answers into the protocol's shapes, using only what the client has said that it supports.

import { basename } from "node:path";
import {
  type ClientCapabilities,
  type Diagnostic,
  DiagnosticSeverity,
  type Hover,
  type InlayHint,
  InlayHintKind,
  MarkupKind,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Documents } from "./documents.ts";
import type { Explained, FileChange, Problem, Remark, Spot, TypeHint } from "./messages.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export class Presenter {
  constructor(
    private readonly client: ClientCapabilities,
    private readonly documents: Documents,
  ) {}

  hint({ position, text }: TypeHint): InlayHint {
    const [paddingLeft, paddingRight] = [/^\s/.test(text), /\s$/.test(text)];
    return { position, label: text.trim(), kind: InlayHintKind.Type, paddingLeft, paddingRight };
  }

  hover({ range, summary, steps }: Explained): Hover {
    const formats = this.client.textDocument?.hover?.contentFormat;
    const preferred = formats?.find((format) => format === MarkupKind.Markdown || format === MarkupKind.PlainText);
    const kind = preferred ?? MarkupKind.PlainText;
    const isMarkdown = kind === MarkupKind.Markdown;
    const prose = (text: string): string => (isMarkdown ? escapedOutsideCode(text) : text);
    const link = (at: Spot): string => (isMarkdown ? `[${prose(labelOf(at))}](${this.linkTo(at)})` : labelOf(at));
    const lines = steps.map(({ message, at }) => `- ${prose(message)}${at ? ` (${link(at)})` : ""}`);
    return { range, contents: { kind, value: [prose(summary), lines.join("\n")].filter(Boolean).join("\n\n") } };
  }

  private linkTo({ location, range: { start } }: Spot): string {
    const uri = this.documents.uriOf(location).replaceAll("(", "%28").replaceAll(")", "%29");
    return `${uri}#L${start.line + 1},${start.character + 1}`;
  }

  diagnostic({ range, severity, code, message, notes }: Problem): Diagnostic {
    const takesRelated = this.client.textDocument?.publishDiagnostics?.relatedInformation === true;
    const related = takesRelated ? notes.filter(({ at }) => at) : [];
    const lineOf = (note: Remark): string => (note.at ? `${labelOf(note.at)}: ${note.message}` : note.message);
    const relatedInformation = related.map(({ message, at }) => ({
      message,
      location: { uri: this.documents.uriOf(at!.location), range: at!.range },
    }));
    return {
      ...{ range, code, source: "typeinsert", severity: SEVERITIES[severity] },
      message: [message, ...notes.filter((note) => !related.includes(note)).map(lineOf)].join("\n"),
      ...(related.length > 0 && { relatedInformation }),
    };
  }

  edit(files: readonly FileChange[]): WorkspaceEdit {
    const { documents } = this;
    if (!this.client.workspace?.workspaceEdit?.documentChanges)
      return { changes: Object.fromEntries(files.map(({ location, edits }) => [documents.uriOf(location), edits])) };
    return {
      documentChanges: files.map(({ location, edits }) => ({
        textDocument: { uri: documents.uriOf(location), version: documents.versionOf(location) },
        edits,
      })),
    };
  }
}

function labelOf({ location, range }: Spot): string {
  return `${basename(location)}:${range.start.line + 1}`;
}

/** Messages put code between backticks, as Markdown does. Elsewhere `<T>` and `*` are to stand for themselves. */
function escapedOutsideCode(text: string): string {
  return text.replace(/`[^`]*`|[\\<>*_[\]]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}
