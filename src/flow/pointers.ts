// The pointers and frames that several bodies share: those of fields, methods and classes. Each is made on first use.

import { isContainer, isPlainBase } from "../jdk/summaries.ts";
import { generatedUsersOf } from "../symbols/lombok/generated-users.ts";
import { Flag, type Node } from "../syntax/tree.ts";
import { VOID } from "../types/construct.ts";
import { isInterface, isParameterized } from "../types/predicates.ts";
import { supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../types/type.ts";
import { cached } from "../util/collections.ts";
import { type Call, connect, copy, escape, expose, Frame, originate, Pointer } from "./model.ts";

/** A framework may set or call a private member that has an annotation. */
function isHidden({ flags, origin }: MethodSymbol | VariableSymbol): boolean {
  return (flags & Flag.Private) !== 0 && origin?.node.annotations.length === 0;
}

export class Pointers {
  /** For each expression, parameter, local and for-each loop of the bodies that are in the graph. */
  readonly byNode = new Map<Node, Pointer>();
  /** The calls in those bodies, by the method's name or the constructor's class. An unresolved `new A()` is under `new A`. */
  readonly calls = new Map<string | ClassSymbol, Call[]>();
  /** The fields that those bodies assign to other than while their object or class is being made. */
  readonly assignedLater = new Set<VariableSymbol>();
  private readonly outsideCalls = new Map<Pointer, Call>();
  private readonly fields = new Map<VariableSymbol, Pointer>();
  private readonly instances = new Map<ClassSymbol, Pointer>();
  private readonly frames = new Map<MethodSymbol, Frame>();
  private readonly initializers = new Map<ClassSymbol, Frame>();

  field(field: VariableSymbol): Pointer {
    return cached(this.fields, field, () => {
      const pointer = new Pointer(field.type, undefined, { kind: "field", field });
      if (!isHidden(field) && !(field.flags & Flag.Final)) originate(pointer, "outside");
      // The members that Java or Lombok writes have no body to follow.
      const hasGeneratedUsers = field.owner!.components.includes(field) || generatedUsersOf(field).length > 0;
      if (hasGeneratedUsers) this.assignedLater.add(field);
      if (hasGeneratedUsers || field.origin?.node.kind !== "variable") expose(pointer);
      return pointer;
    });
  }

  /** What `this` is where the caller is not known. */
  instancesOf(symbol: ClassSymbol): Pointer {
    return cached(this.instances, symbol, () => {
      const pointer = new Pointer(symbol.thisType, undefined, { kind: "instances", symbol });
      // Reflection and deserialization make objects too. Those run the program's code, and no `new` leads to them.
      return originate(pointer, "unknown");
    });
  }

  /** Notes a new object of a class of the program. */
  addInstance(symbol: ClassSymbol, pointer: Pointer): void {
    for (const ancestor of supertypesOf(symbol).keys()) {
      if (ancestor.origin !== undefined) copy(pointer, this.instancesOf(ancestor));
      else if (!isInterface(ancestor) && !isPlainBase(ancestor) && !isContainer(ancestor)) escape(pointer);
    }
    if (symbol.incomplete) escape(pointer);
  }

  frameOf(method: MethodSymbol): Frame {
    return cached(this.frames, method, () => {
      const frame = new Frame(method.owner, method, method.result);
      for (const type of method.parameterTypes) frame.addParameter(new Pointer(type, frame));
      if (!isHidden(method)) for (const parameter of frame.parameters) originate(parameter, "outside");
      // An implicit `super()` passes an empty array to `Base(Object... parts)`.
      if (method.isConstructor && method.varargs && frame.parameters.length === 1)
        originate(frame.parameters[0], "created", { isExact: true });
      return frame;
    });
  }

  /** A call by another project, with an argument at one index. No method counts it among its callers. */
  callFromOutside(method: MethodSymbol, index: number): Call {
    return cached(this.outsideCalls, this.frameOf(method).parameters[index], () => {
      const frame = new Frame(method.owner, undefined, VOID);
      const argument = originate(new Pointer(method.parameterTypes[index], frame), "outside");
      const isExact = method.isConstructor || method.flags & (Flag.Static | Flag.Private);
      const result = new Pointer(method.result, frame);
      // The caller may fill what it gets back, unless the type keeps its arguments.
      if (!isParameterized(method.result)) escape(result);
      const args = method.parameterTypes.map((_, i) => (i === index ? argument : undefined));
      return connect({
        frame,
        method,
        dispatch: isExact ? "exact" : "virtual",
        receiver: undefined,
        arguments: args,
        result,
      });
    });
  }

  /** One frame for the initializers of all the instance fields of a class, and its initializer blocks. */
  initializerOf(symbol: ClassSymbol): Frame {
    return cached(this.initializers, symbol, () => new Frame(symbol, undefined, VOID));
  }
}
