// What the members of the sources lead to, by name, for the uses whose receiver is not known without a check.
//
//     order.items()   // raw, if any class has an `items` with a raw signature that this file can see

import type { Body } from "../../check/facts.ts";
import { EMPTY_CONSTANT_NAMES } from "../../jdk/collections.ts";
import type { SourceClass } from "../../symbols/source-class.ts";
import { type CompilationUnit, Flag } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { jdkReaderWords } from "../signature-readers/jdk-readers.ts";
import { WHOLE_CLASS } from "../signature-readers/reader.ts";
import { type ClassReach, Reach } from "./class-reach.ts";

export class NameTable {
  /** For each name, the `Reach` bits by where they are visible: everywhere, in a package, or in a file. */
  private readonly entries = new Map<string, { everywhere: number; within: Map<string | CompilationUnit, number> }>();

  add(name: string, reach: number, place?: string | CompilationUnit): void {
    const entry = cached(this.entries, name, () => ({ everywhere: 0, within: new Map() }));
    if (place === undefined) entry.everywhere |= reach;
    else entry.within.set(place, (entry.within.get(place) ?? 0) | reach);
  }

  get(name: string, { unit, owner }: Body): number {
    const entry = this.entries.get(name);
    return entry ? entry.everywhere | (entry.within.get(unit) ?? 0) | (entry.within.get(owner.packageName) ?? 0) : 0;
  }
}

export class MemberReach {
  /** Constructors are here under the name of their class. */
  readonly methods = new NameTable();
  /** Classes are here too, as the `Inner` of `Outer.Inner.call()` reads like a field. */
  readonly fields = new NameTable();
  private readonly byClass = new Map<ClassSymbol, number>();

  constructor(private readonly classes: ClassReach) {
    for (const name of EMPTY_CONSTANT_NAMES) this.fields.add(name, Reach.Raw);
    for (const name of jdkReaderWords(WHOLE_CLASS)) this.methods.add(name, Reach.Reader);
    for (const symbol of classes.classes) this.enter(symbol);
  }

  /** What a class and all the members that it declares lead to. */
  ofAllIn(symbol: ClassSymbol): number {
    return this.byClass.get(symbol) ?? this.classes.ofClass(symbol);
  }

  private enter(symbol: SourceClass): void {
    const { classes, methods, fields } = this;
    let all = 0;
    const add = (table: NameTable, name: string, flags: number, reach: number): void => {
      if (reach === 0) return;
      all |= reach;
      const place = flags & Flag.Private ? symbol.origin.unit : symbol.packageName;
      table.add(name, reach, flags & (Flag.Public | Flag.Protected) ? undefined : place);
    };
    add(fields, symbol.name, symbol.flags, classes.ofClass(symbol));
    for (const { name, flags, type } of symbol.fields.values()) add(fields, name, flags, classes.ofType(type));
    for (const overloads of symbol.methods.values())
      for (const method of overloads) add(methods, method.name, method.flags, classes.ofMethod(method));
    for (const method of symbol.constructors) add(methods, symbol.name, method.flags, classes.ofMethod(method));
    this.byClass.set(symbol, all);
  }
}
