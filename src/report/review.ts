// What a reviewer accepts or rejects, in the page and under `--interactive`. The engine's changes are joined where they edit one
// signature or the same text, or need each other, so that nobody is asked about half of `<T> List<T> copy(List<T> items)`.

import type { Change, FileEdits, Result } from "../engine/contract.ts";
import { inOrder } from "../rewrite/edits.ts";
import type { Edit } from "../source/edit.ts";
import type { Place, Span } from "../source/source-file.ts";
import { append, distinct, groupBy } from "../util/collections.ts";
import { DisjointSets } from "../util/disjoint-sets.ts";
import { editKey, touches } from "./edits.ts";
import { importEdits, importsIn, usesImport, writtenBy } from "./import-edits.ts";

export interface WholeChange {
  /** That of its first part. */
  readonly id: string;
  readonly parts: readonly Change[];
  /** The changes whose types it was worked out with. Rejecting one of them rejects this one. */
  readonly needs: Set<WholeChange>;
}

/** Finds what stands at a span of a file. */
class PlaceIndex<Value> {
  private readonly byPath = new Map<string, (Span & { readonly value: Value })[]>();

  add(path: string, { start, end }: Span, value: Value): void {
    append(this.byPath, path, { start, end, value });
  }

  at(path: string, span: Span): Value[] {
    return distinct((this.byPath.get(path) ?? []).filter((each) => touches(each, span)).map(({ value }) => value));
  }
}

export class Review {
  /** In the order of their first parts. */
  readonly changes: readonly WholeChange[];
  private readonly wholes = new Map<string, WholeChange>();
  private readonly owners = new Map<Edit, Change>();
  private readonly scopes = new PlaceIndex<Change>();
  private readonly headers = new PlaceIndex<readonly [Change, Place]>();
  private readonly edits: ReadonlyMap<string, readonly Edit[]>;

  constructor(result: Result) {
    const parts = result.changes();
    const sets = new DisjointSets<string>();
    const editors = new PlaceIndex<Change>();
    const byHeader = new Map<string, Change>();
    const scopes = parts.map((part) => part.scope());
    const needs = new Map(
      [...groupBy(parts, ({ id }) => id)].map(([id, own]) => [id, own.flatMap((part) => part.needs())]),
    );
    for (const [index, part] of parts.entries()) {
      for (const id of needs.get(part.id)!) if (needs.get(id)!.includes(part.id)) sets.union(id, part.id);
      for (const { source, edits } of part.files) {
        const imports = importEdits(source.text, edits);
        for (const edit of edits) if (!imports.has(edit)) editors.add(source.path, edit, part);
      }
      for (const place of scopes[index]) this.scopes.add(place.file.path, place, part);
      for (const header of part.headers()) {
        const key = `${header.file.path}:${header.start}`;
        if (!byHeader.has(key)) this.headers.add(header.file.path, header, [part, header]);
        sets.union((byHeader.get(key) ?? part).id, part.id);
        byHeader.set(key, part);
      }
    }
    this.edits = new Map(result.files.map(({ source, edits }) => [source.path, edits]));
    for (const { source, edits } of result.files) {
      const imports = importEdits(source.text, edits);
      for (const edit of edits.filter((each) => !imports.has(each))) {
        const [first, ...others] = editors.at(source.path, edit);
        if (first !== undefined) this.owners.set(edit, first);
        for (const other of others) sets.union(first.id, other.id);
      }
    }
    this.changes = [...groupBy(parts, ({ id }) => sets.find(id)).values()].map((own) => {
      const whole = { id: own[0].id, parts: own, needs: new Set<WholeChange>() };
      for (const { id } of own) this.wholes.set(id, whole);
      return whole;
    });
    for (const [index, part] of parts.entries()) {
      const whole = this.wholes.get(part.id)!;
      for (const id of needs.get(part.id)!) whole.needs.add(this.wholes.get(id)!);
      for (const place of part.stage > 0 ? scopes[index] : [])
        for (const { id, stage } of this.scopes.at(place.file.path, place))
          if (stage < part.stage) whole.needs.add(this.wholes.get(id)!);
      whole.needs.delete(whole);
    }
  }

  /** By the ID of any of its parts. */
  find(id: string): WholeChange | undefined {
    return this.wholes.get(id);
  }

  /** For an edit of the result's files. Absent for one that several changes may share, such as an import. */
  partOf(edit: Edit): Change | undefined {
    return this.owners.get(edit);
  }

  ownerOf(edit: Edit): WholeChange | undefined {
    const part = this.partOf(edit);
    return part && this.wholes.get(part.id);
  }

  /** The changes whose types matter at a span. */
  around(path: string, span: Span): WholeChange[] {
    return distinct(this.scopes.at(path, span).map(({ id }) => this.wholes.get(id)!));
  }

  /** The edited header that a declaration's name is in. */
  headerAt(name: Place): { readonly change: WholeChange; readonly span: Span } | undefined {
    const found = this.headers.at(name.file.path, name).at(0);
    return found && { change: this.wholes.get(found[0].id)!, span: found[1] };
  }

  /** Its edits as they are written in the end, with the imports that they need. */
  filesOf(change: WholeChange): FileEdits[] {
    const files = groupBy(
      change.parts.flatMap((part) => part.files),
      ({ source }) => source.path,
    );
    return [...files].map(([path, versions]) => {
      const own = (this.edits.get(path) ?? []).filter((edit) => this.ownerOf(edit) === change);
      const imports = versions
        .flatMap(({ source, edits }) => [...importEdits(source.text, edits)])
        .filter(({ text }) => importsIn(text).every((each) => usesImport(writtenBy(own), each)));
      const once = new Map(imports.map((edit) => [editKey(edit), edit]));
      return { source: versions[0].source, edits: inOrder([...once.values(), ...own]) };
    });
  }
}

export function choicesOf({ parts }: WholeChange): string[] {
  return parts.flatMap(({ choices }) => choices);
}
