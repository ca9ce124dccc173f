// What the bodies of a pass's output rely on, so that the next pass can tell which of them its own fixes reach without checking
// them. The second check has seen those that a fix has reached, and the others mean what they did in the pass's input.

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { Program } from "../../symbols/program.ts";
import type { ChangedDeclaration } from "./changed-declarations.ts";
import { type Uses, ChangeIndex } from "./uses.ts";

/** Has no answer for a body whose uses are not known. */
export type RelianceTest = (index: number) => boolean | undefined;

export class KnownUses {
  readonly uses = new Map<Body["node"], Uses>();
  /** The bodies that fixes have reached. What the earlier programs say of them no longer holds. */
  readonly reached = new Set<Body["node"]>();

  constructor(
    readonly program: Program,
    private readonly earlier: KnownUses | undefined,
  ) {}

  /** For each file of a later program, with so many bodies, tells whether a body relies on these changes to it. */
  testFor(changes: readonly ChangedDeclaration[]): (path: string, count: number) => RelianceTest | undefined {
    const { program } = this;
    const units = new Map(program.units.map((unit) => [unit.file.path, unit]));
    const own = changes.flatMap((change) => {
      const { path } = change.fix.unit.file;
      const owner = program.findClass(change.owner.qualifiedName, units.get(path));
      return owner?.origin?.unit.file.path === path ? [{ ...change, owner }] : [];
    });
    // Where two files declare one class, its name may lead to the other.
    if (own.length < changes.length) return () => undefined;
    const index = new ChangeIndex(own);
    const earlierTest = this.earlier?.testFor(changes);
    return (path, count) => {
      const unit = units.get(path);
      const bodies = unit && bodiesOf(program, unit);
      if (bodies?.length !== count) return undefined;
      const before = earlierTest?.(path, count);
      return (i) => {
        const uses = this.uses.get(bodies[i].node);
        if (uses !== undefined) return index.isUsedBy(uses);
        return this.reached.has(bodies[i].node) ? undefined : before?.(i);
      };
    };
  }
}
