// Records which declarations each body uses, so that the next pass can tell which bodies its fixes affect without checking them.
// A body that a fix has affected is recorded as the second check saw it. Any other uses what it did before the pass.

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { Program } from "../../symbols/program.ts";
import type { ChangedDeclaration } from "./changed-declarations.ts";
import { type Uses, ChangeIndex } from "./uses.ts";

/** Whether the body at an index uses a changed declaration. Returns undefined if its uses are not known. */
export type RelianceTest = (index: number) => boolean | undefined;

export class KnownUses {
  readonly uses = new Map<Body["node"], Uses>();
  /** The bodies that fixes have affected, whose earlier records no longer hold. */
  readonly reached = new Set<Body["node"]>();

  constructor(
    readonly program: Program,
    private readonly earlier: KnownUses | undefined,
    /** The bodies that can use no declaration that has a site. */
    private readonly unreached?: ReadonlySet<Body["node"]>,
  ) {}

  /** Returns the test for a file of a later program, given its path and its number of bodies. `changes` are to that program. */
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
        if (this.unreached?.has(bodies[i].node)) return false;
        return this.reached.has(bodies[i].node) ? undefined : before?.(i);
      };
    };
  }
}
