// Leaves the signatures that code may read at run time: JSON and XML binders, injection, JMX, `getGenericType()`.
//
//     class Gauge { List samples; }   json.readValue("[1.75]", Gauge.class)   // as a `List<Integer>`, it would read 1
//
// The first check only notes the calls that leave the sources. The search runs once, if a signature has a site at all.

import { bodiesOf, resolveBody } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import type { Inference, Reason, Site } from "../../infer/index.ts";
import type { Program } from "../../symbols/program.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { type CompilationUnit, Flag } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { cached, distinct } from "../../util/collections.ts";
import type { Context } from "../snapshot.ts";
import { BodyIndex } from "./body-index.ts";
import { contextFor } from "./context-files.ts";
import { LibraryReaders } from "./library-readers.ts";
import { partsAt, type ReadDeclarations, reasonOf } from "./read-declarations.ts";
import { type OutsideCall, outsideCallsIn } from "./reader-calls.ts";
import { type Creation, ReaderSearch } from "./reader-search.ts";
import { Part, WHOLE_CLASS } from "./reader.ts";

interface Unchecked {
  readonly unchecked: Body;
  readonly through: ReadonlySet<ClassSymbol> | undefined;
}

export class SignatureReaders {
  /** In the order of the sources. A body stands for the calls that its check will find. */
  private calls: (OutsideCall | Unchecked)[] = [];
  private creations: Creation[] = [];
  private read: ReadDeclarations | undefined;
  private isSearched = false;

  note(body: Body, facts: Facts): void {
    if (this.isSearched) return;
    for (const call of outsideCallsIn(body, facts)) this.calls.push(call);
    for (const node of facts.invocations.keys())
      if (node.kind === "new" && node.body) this.creations.push({ body, node });
  }

  /**
   * Takes in a body that may call a reader and has no anonymous class. It is checked only if there is a search.
   *
   * @param through the classes in jars, if the body can get at no other reader. It is not checked if none of them reads
   */
  noteUnchecked(body: Body, through: ReadonlySet<ClassSymbol> | undefined): void {
    if (!this.isSearched) this.calls.push({ unchecked: body, through });
  }

  private outsideCalls(program: Program): OutsideCall[] {
    const libraries = LibraryReaders.of(program.library);
    const isAbstract = ({ flags, form }: ClassSymbol): boolean => form === "interface" || (flags & Flag.Abstract) !== 0;
    const reads = (symbol: ClassSymbol): boolean =>
      libraries.partsReadBy(symbol) !== 0 || (isAbstract(symbol) && libraries.partsReadBehind(symbol) !== 0);
    const answers = new Map<object, boolean>();
    return this.calls.flatMap((each) => {
      if (!("unchecked" in each)) return each;
      const { unchecked, through } = each;
      const mayCall = through === undefined || cached(answers, through, () => [...through].some(reads));
      return mayCall ? outsideCallsIn(unchecked, resolveBody(program, unchecked)) : [];
    });
  }

  /** Only the first call counts. `changesClasses`: any class may gain type parameters, and so new sites. */
  search(inference: Inference, context: Context, sites: readonly Site[], changesClasses: boolean): void {
    if (this.isSearched) return;
    const { program } = inference;
    const valid = sites.filter(({ input }) => input === "valid-java");
    const inSignatures = valid.filter((site) => partsAt(site) & WHOLE_CLASS);
    const hasDiamond = valid.length > 0 && this.creations.some(({ node }) => node.type.arguments?.length === 0);
    const wanted =
      changesClasses || hasDiamond ? WHOLE_CLASS : inSignatures.reduce((parts, site) => parts | partsAt(site), 0);
    if (wanted !== 0) {
      const owners = distinct(inSignatures.map(({ owner }) => owner));
      const others = contextFor(context, program, owners, wanted);
      const bodies = new BodyIndex(program, [...program.units, ...others.units], (body) => inference.factsOf(body));
      for (const unit of [...program.units.filter(lacksTypes), ...others.callers])
        for (const body of bodies.bodiesIn(unit)) this.note(body, bodies.checked(body).facts);
      const anonymous = this.creations.flatMap(({ node }) => program.classOf(node.body!) ?? []);
      const classes = distinct([...bodies.units.flatMap((unit) => classesIn(program, unit)), ...anonymous, ...owners]);
      this.read = new ReaderSearch(bodies, classes, wanted).run(this.outsideCalls(program), this.creations);
    }
    [this.calls, this.creations, this.isSearched] = [[], [], true];
  }

  reasonFor(site: Site): Reason | undefined {
    return this.read?.reasonFor(site);
  }

  /** Why a class may gain no type parameter. */
  reasonForClass(symbol: ClassSymbol): Reason | undefined {
    const reader = this.read?.readerOf(symbol, Part.TypeParameters);
    return reader && reasonOf(reader);
  }
}

function classesIn(program: Program, unit: CompilationUnit): ClassSymbol[] {
  return bodiesOf(program, unit).flatMap(({ node, owner }) => (node.kind === "class" ? owner : []));
}
