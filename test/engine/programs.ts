// Generates programs that pass collections around, each in two forms: with type arguments, and raw with casts.

import { type Random, seededRandom } from "../support/random.ts";

/** A class with its type arguments, or a class of values. */
interface Shape {
  readonly name: string;
  readonly parts: readonly Shape[];
}

interface Variable {
  readonly name: string;
  readonly shape: Shape;
}

const VALUES: Readonly<Record<string, readonly string[]>> = {
  String: ['"a"', '"bb"', '"ccc"'],
  Integer: ["Integer.valueOf(0)", "Integer.valueOf(1000)"],
  Number: ["Integer.valueOf(2)", "Double.valueOf(0.5)"],
  Object: ['"o"', "Long.valueOf(7)"],
};
const USES: Readonly<Record<string, string>> = {
  String: "length()",
  Integer: "intValue()",
  Number: "doubleValue()",
  Object: "toString()",
  List: "size()",
  Set: "size()",
  Map: "keySet()",
};
const CLASSES: Readonly<Record<string, readonly string[]>> = {
  List: ["ArrayList", "LinkedList", "Vector"],
  Set: ["LinkedHashSet"],
  Map: ["LinkedHashMap"],
};
const STATEMENTS = 14;

export function generateProgram(seed: number, form: "typed" | "raw"): string {
  return new Generator(seededRandom(seed), form === "raw").program();
}

/** Both forms draw the same random numbers, so they are the same program. No collection is ever empty. */
class Generator {
  private readonly random: Random;
  private readonly isRaw: boolean;
  private readonly members: string[] = [];
  private readonly body: string[] = [];
  private readonly variables: Variable[] = [];
  private names = 0;

  constructor(random: Random, isRaw: boolean) {
    this.random = random;
    this.isRaw = isRaw;
  }

  program(): string {
    this.create(this.container(2));
    const steps = [this.fresh, this.alias, this.pass, this.fill, this.copy, this.read, this.loop, this.overload];
    for (let i = 0; i < STATEMENTS; i++) this.random.pick(steps).call(this, this.random.pick(this.variables));
    return [
      "import java.util.*;",
      "public class Main {",
      '  static String kind(Object o) { return "object"; }',
      '  static String kind(String s) { return "string"; }',
      ...this.members.map((line) => `  ${line}`),
      "  public static void main(String[] args) {",
      ...this.body.map((line) => `    ${line}`),
      ...this.variables.map(({ name }) => `    System.out.println(${name});`),
      "  }",
      "}\n",
    ].join("\n");
  }

  private container(depth: number): Shape {
    const name = this.random.pick(Object.keys(CLASSES));
    const value = (): Shape => ({ name: this.random.pick(Object.keys(VALUES)), parts: [] });
    const element = name !== "Set" && depth > 1 && this.random.below(3) === 0 ? this.container(depth - 1) : value();
    return { name, parts: name === "Map" ? [value(), element] : [element] };
  }

  private type({ name, parts }: Shape): string {
    return this.isRaw || parts.length === 0 ? name : `${name}<${parts.map((part) => this.type(part)).join(", ")}>`;
  }

  private cast(shape: Shape, value: string): string {
    return this.isRaw && shape.name !== "Object" ? `((${shape.name}) ${value})` : value;
  }

  private declare(shape: Shape, value: string): string {
    const name = `v${this.names++}`;
    const isField = this.random.below(3) === 0;
    if (isField) this.members.push(`private static ${this.type(shape)} ${name};`);
    this.body.push(`${isField ? "" : `${this.type(shape)} `}${name} = ${value};`);
    this.variables.push({ name, shape });
    return name;
  }

  private construct(shape: Shape, argument: string): string {
    return `new ${this.type({ ...shape, name: this.random.pick(CLASSES[shape.name]) })}(${argument})`;
  }

  private create(shape: Shape): string {
    if (shape.parts.length === 0) return this.random.pick(VALUES[shape.name]);
    const name = this.declare(shape, this.construct(shape, ""));
    this.fill({ name, shape });
    return name;
  }

  private elements({ name, shape }: Variable): string {
    return shape.name === "Map" ? `${name}.values()` : name;
  }

  private first(variable: Variable): string {
    const value =
      variable.shape.name === "List" ? `${variable.name}.get(0)` : `${this.elements(variable)}.iterator().next()`;
    return this.cast(variable.shape.parts.at(-1)!, value);
  }

  private fresh(): void {
    this.create(this.container(2));
  }

  private alias({ name, shape }: Variable): void {
    this.declare(shape, name);
  }

  private pass({ name, shape }: Variable): void {
    const method = `pass${this.names++}`;
    this.members.push(`private static ${this.type(shape)} ${method}(${this.type(shape)} p) { return p; }`);
    this.declare(shape, `${method}(${name})`);
  }

  private fill({ name, shape }: Variable): void {
    const values = shape.parts.map((part) => this.create(part));
    this.body.push(`${name}.${shape.name === "Map" ? "put" : "add"}(${values.join(", ")});`);
  }

  private copy({ name, shape }: Variable): void {
    this.declare(shape, this.construct(shape, name));
  }

  private read(variable: Variable): void {
    const element = variable.shape.parts.at(-1)!;
    if (element.parts.length > 0) this.declare(element, this.first(variable));
    else this.body.push(`System.out.println(${this.first(variable)}.${USES[element.name]});`);
  }

  private loop(variable: Variable): void {
    const element = variable.shape.parts.at(-1)!;
    const iterator = this.type({ name: "Iterator", parts: [element] });
    this.body.push(
      `for (${iterator} i = ${this.elements(variable)}.iterator(); i.hasNext();)`,
      `  System.out.println(${this.cast(element, "i.next()")}.${USES[element.name]});`,
    );
  }

  /** Shows which overload the static type of an element selects. */
  private overload(variable: Variable): void {
    this.body.push(`System.out.println(kind(${this.first(variable)}));`);
  }
}
