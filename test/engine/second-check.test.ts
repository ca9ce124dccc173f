// The second check looks only at the bodies that use a changed declaration. This sets that choice beside a check of
// every body, for each way to give one raw type in a declaration its arguments.

import { describe, expect, test } from "vitest";
import { bodiesOf, checkBody } from "../../src/check/check.ts";
import type { Body } from "../../src/check/facts.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { meaningsOf } from "../../src/engine/verify/bindings.ts";
import { changedDeclarations, touches } from "../../src/engine/verify/changed-declarations.ts";
import { ChangeIndex, usesOf } from "../../src/engine/verify/uses.ts";
import { applyEdits } from "../../src/rewrite/edits.ts";
import { Program } from "../../src/symbols/program.ts";
import { parse } from "../../src/syntax/parse.ts";
import { describe as describeType } from "../../src/types/describe.ts";
import { errorsOf, lines, outputsOf, run } from "./run.ts";

const { library } = openLibrary({ jdk: "embedded", release: 21 });

/** A comment after a raw type in a declaration says how many arguments it takes. */
const SOURCE = `import java.util.*; import java.util.function.*;
class Route extends ArrayList/*1*/ {}
class LongRoute extends Route {}
class Express extends LongRoute implements List {}
class Routes extends ArrayList<Route> {}
class Ranked<R extends Collection/*1*/> { R best; }
interface Source { List/*1*/ read(); }
interface Feed { List/*1*/ read(); }
interface Numbers { Collection<Integer> read(); }
interface Named extends Source {}
interface Order extends Comparator/*1*/ {}
sealed interface Load permits Crate {}
record Crate(List/*1*/ items) implements Load {}
record Truck(Crate crate) {}
class Depot {
    Map/*2*/ stock, spare;
    Depot(List/*1*/ first) {}
    static void send(List/*1*/ items) {}
    static void send(Object item) {}
    static void open(Feed feed) {}
    static void open(Numbers numbers) {}
    static Routes routes() { return null; }
    static void follow(Route route) {}
    Set/*1*/ keys() { return null; }
    void fill(List/*1*/ items) {}
    class Bay extends HashSet/*1*/ {}
}
class Branch extends Depot {
    Branch(List<Integer> first) { super(first); }
    Set<Integer> keys() { return null; }
    void fill(List<String> items) {}
}
interface Keyed { Set<Integer> keys(); }
class Outlet extends Depot implements Keyed { Outlet() { super(null); } }
enum Shift { DAY(new ArrayList<Integer>()); Shift(List/*1*/ hours) {} }
class Users {
    Object cast(Route route) { return (List<Integer>) route; }
    boolean test(List<Integer> list) { return list instanceof LongRoute; }
    boolean same(List<Integer> list, Express route) { return list == route; }
    void nested() { for (var route : Depot.routes()) for (var stop : route) {} }
    Collection<? extends List<Integer>> widened(Routes routes) { return routes; }
    Object bound(Ranked<List<Integer>> ranked) { return ranked; }
    Object captured(Ranked<?> ranked) { return ranked.best.iterator().next(); }
    Named lambda() { return () -> new ArrayList<Integer>(); }
    void passedOver() { Depot.open(() -> new ArrayList<Integer>()); }
    Order order() { return (a, b) -> a.hashCode(); }
    Consumer<List<Integer>> reference() { return Depot::send; }
    void overload(List<Integer> list) { Depot.send(list); }
    Object field(Branch branch) { return branch.spare.get(1); }
    Object created() { return new Depot(new ArrayList<Integer>()); }
    Object anonymous() { return new Depot(null) { Set<Integer> keys() { return null; } }; }
    Object local() { class Stop extends Route { public boolean add(Object stop) { return true; } } return null; }
    boolean pattern(Truck truck) { return truck instanceof Truck(Crate(var items)) && items.get(0) != null; }
    Object accessor(Crate crate) { return crate.items().get(0); }
    Set<Integer> inner(Depot depot) { return depot.new Bay(); }
    int apart(String text) { return text.length(); }
}`;

function load(text: string): { program: Program; bodies: Body[] } {
  const unit = parse({ path: "Users.java", text }).unit!;
  const program = new Program({ units: [unit], library, release: 21 });
  return { program, bodies: bodiesOf(program, unit) };
}

/** All that the checker says of a body, without positions. */
function verdictOn(program: Program, body: Body): string {
  const facts = checkBody(program, body);
  return [
    ...facts.diagnostics.map(({ code }) => code),
    ...[...facts.types.values()].map(describeType),
    ...meaningsOf(program, body, facts, true).map(
      ({ text, method }) => `${text} ${method?.parameterTypes.map(describeType).join()}`,
    ),
  ].join();
}

describe("the bodies that are checked again", () => {
  const { program, bodies } = load(SOURCE);
  const marks = [...SOURCE.matchAll(/(\w+)\/\*(\d)\*\/[^\n]*/g)];

  test.each(marks.map((mark) => [mark[0], mark] as const))("include all that differ after an edit of %s", (_, mark) => {
    const start = mark.index + mark[1].length;
    const edit = { start, end: start, text: mark[2] === "1" ? "<String>" : "<String, String>" };
    const fix = { unit: bodies[0].unit, span: edit, edits: [edit], imports: [], typesWritten: 1 };
    const index = new ChangeIndex(changedDeclarations(program, [fix]));
    const after = load(applyEdits(SOURCE, [edit]));
    const isEdited = ({ node }: Body): boolean =>
      node.kind === "variable" ? node.type?.end === start : node.kind !== "class" && touches(node, edit);
    const isAffected = (body: Body): boolean =>
      index.usedBy(usesOf(program, body, checkBody(program, body))).length > 0;
    const nameOf = ({ owner, node }: Body): string => `${owner.name}.${"name" in node ? node.name : ""}`;

    const differing = bodies.filter(
      (body, i) => !isEdited(body) && verdictOn(program, body) !== verdictOn(after.program, after.bodies[i]),
    );
    expect(differing).not.toEqual([]);
    expect(differing.filter((body) => !isAffected(body)).map(nameOf)).toEqual([]);
    expect(bodies.filter(isAffected).map(nameOf)).not.toContain("Users.apart");
  });
});

describe("the second check", () => {
  test("gives up the declaration that a body without sites relies on, and nothing else", () => {
    const result = run({
      "Route.java": lines("import java.util.*;", 'class Route extends ArrayList { Route() { add("depot"); } }'),
      "Main.java": lines(
        "import java.util.*;",
        "class Main {",
        "  boolean isRoute(List<Object> values) { return values instanceof Route; }",
        '  void stop() { List stops = new ArrayList(); stops.add("quay"); }',
        "}",
      ),
    });
    expect(outputsOf(result)["Route.java"]).toContain("extends ArrayList {");
    expect(outputsOf(result)["Main.java"]).toContain("List<String> stops");
  });

  test("keeps a nested pattern from starting to match null", () => {
    const source = lines(
      "class Main {",
      "  record Reply<T>(T body) {}",
      '  private Reply fetch() { return new Reply("page"); }',
      "  boolean hasBody() { return fetch() instanceof Reply(String body); }",
      "}",
    );
    expect(outputsOf(run({ "Main.java": source }, { release: 21 }))["Main.java"]).not.toContain("Reply<String> fetch");
  });

  test("follows a collection through the `var` of a record pattern", () => {
    const source = lines(
      "import java.util.*;",
      "class Main {",
      "  record Order(List items) {}",
      "  void pad(Order order) { if (order instanceof Order(var items)) items.add(1); }",
      '  void open() { List names = new ArrayList(); names.add("a"); pad(new Order(names)); }',
      "}",
    );
    expect(outputsOf(run({ "Main.java": source }, { release: 21 }))["Main.java"]).toContain("List<Object> names");
  });

  test("keeps a cast that throws from starting to convert", () => {
    const source = lines(
      "import java.util.*;",
      "class Main { double first() { List sizes = new ArrayList(); sizes.add(1); return (double) sizes.get(0); } }",
    );
    expect(outputsOf(run({ "Main.java": source }))["Main.java"]).not.toContain("List<Integer>");
  });

  test.each([
    ["", "Object get"],
    ["static final long serialVersionUID = 1;", "String get"],
  ])("adds a bridge only where no default serialVersionUID changes: %s", (field, expected) => {
    const source = lines(
      `class Guests extends java.util.AbstractList implements java.io.Serializable { ${field}`,
      '  public Object get(int index) { return "Ida"; }',
      "  public int size() { return 1; }",
      "}",
    );
    const result = run({ "Guests.java": source }, { codemods: ["raw-types", "parameterize"] });
    expect(outputsOf(result)["Guests.java"]).toContain(expected);
  });

  test.each([
    ["Map.Entry<K, V>", false],
    ["Map.Entry<?, ?>", false],
    ["Map.Entry<K, String>", true],
    ["Map.Entry<K, ? extends Number>", true],
  ])("tells whether a cast of an Entry<K, V> to %s claims more than a raw one", (type, differs) => {
    const [raw, typed] = ["Map.Entry", type].map((target) => {
      const { program, bodies } = load(
        `import java.util.*; class A<K, V> { Object f(Map.Entry<K, V> e) { return (${target}) e; } }`,
      );
      const body = bodies.at(-1)!;
      return meaningsOf(program, body, checkBody(program, body), true).map(({ text }) => text);
    });
    expect(typed.length !== raw.length).toBe(differs);
  });

  test("leaves a call that has an error as it is", () => {
    const source = lines(
      "import java.util.*;",
      "class Main {",
      "  List<String> wrong = Arrays.asList(1, 2);",
      "  List<Integer> right = Arrays.asList(1, 2);",
      "}",
    );
    const result = run({ "Main.java": source }, { codemods: ["type-arguments"] });
    expect(errorsOf(result)).toHaveLength(1);
    expect(outputsOf(result)["Main.java"]).toBe(source.replace("right = Arrays.", "right = Arrays.<Integer>"));
  });
});
