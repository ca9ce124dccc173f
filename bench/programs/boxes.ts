// Programs with a call that boxes or unboxes, in a place where the compiler may or may not do the same:
//
//     Integer x = null;   System.out.println(kind(x.intValue()));   // call, place
//
// Or a new box takes a few steps, as a container does in mixing.ts, to code that looks at its identity.

import { FINISHING_RUNS } from "./loops.ts";
import { ALIASES } from "./mixing/aliases.ts";
import { partsFor } from "./mixing/sorts.ts";
import type { Choose, Draft, Family } from "./plan.ts";
import { Templates } from "./template.ts";

type Table = Readonly<Record<string, string>>;

/** The box `T` of the primitive `p`, with a value `a` that autoboxing shares and a value `b` that it may not. */
const TYPES = {
  int: { T: "Integer", p: "int", a: "1", b: "1000" },
  long: { T: "Long", p: "long", a: "1L", b: "5000000000L" },
  char: { T: "Character", p: "char", a: "'a'", b: "(char) 955" },
  short: { T: "Short", p: "short", a: "(short) 1", b: "(short) -300" },
  byte: { T: "Byte", p: "byte", a: "(byte) 1", b: "(byte) -7" },
  double: { T: "Double", p: "double", a: "1.0", b: "Double.NaN" },
  float: { T: "Float", p: "float", a: "1f", b: "-0f" },
  boolean: { T: "Boolean", p: "boolean", a: "true", b: "false" },
};

const CALLS: Table = {
  unbox: "$T x# = $b; @{x#.$unbox()}",
  "unbox-null": "$T x# = null; @{x#.$unbox()}",
  "unbox-cast": "Object x# = $b; @{(($T) x#).$unbox()}",
  "unbox-element": "List x# = new ArrayList(); x#.add(new $T($b)); @{(($T) x#.get(0)).$unbox()}",
  "unbox-null-element": 'Map<String, $T> x# = new HashMap<>(); @{x#.get("").$unbox()}',
  "unbox-inferred": "@{same(($T) null).$unbox()}",
  "unbox-choice": "$T x# = null, y# = $a; @{(x# == null ? x# : y#).$unbox()}",
  "unbox-assignment": "$T x#; @{(x# = $b).$unbox()}",
  "unbox-to-other": "$T x# = $b; @{x#.longValue()}",
  "round-trip": "@{$T.valueOf($b).$unbox()}",
  "value-of": "$p x# = $b; @{$T.valueOf(x#)}",
  "value-of-constant": "@{$T.valueOf($a)}",
  "value-of-box": "$T x# = null; @{$T.valueOf(x#)}",
  "value-of-smaller": "byte x# = 1; @{$T.valueOf(x#)}",
  "value-of-choice": "$p x# = $b; @{$T.valueOf(flag ? x# : $a)}",
  "value-of-switch": "@{$T.valueOf(switch (1) { case 1 -> (byte) 1; default -> $b; })}",
  "value-of-assignment": "$p x#; @{$T.valueOf(x# = $b)}",
  "value-of-negative": "$p x# = $b; @{$T.valueOf(-x#)}",
  "value-of-sum": "$p x# = $b; @{$T.valueOf(x# + x#)}",
  new: "$p x# = $a; @{new $T(x#)}",
  "new-constant": "@{new $T($a)}",
  rebox: "$T x# = null; @{new $T(x#.$unbox())}",
};

const overloads = (...lists: string[]): string =>
  lists.map((list) => `static String pick(${list}) { return "${list}"; }`).join(" ");

/** `$e` is the call, and `$f` another like it. */
const PLACES: Table = {
  primitive: "$p r = $e; show(r);",
  box: "$T r = $e; show(r);",
  object: "Object r = $e; show(r);",
  wider: "double r = $e; show(r);",
  var: `var r = $e; show(pick(r)); || ${overloads("$p p", "Object p")}`,
  constant: 'final $p r = $e; show(("" + r) == ("" + $a));',
  assigned: "Object r; show(r = $e);",
  compound: "$T r = $a; r += $e; show(r);",
  "compound-string": 'String r = ""; r += $e; show(r);',
  "compound-object": 'Object r = ""; r += "" + $e; show(r);',
  returned: "Supplier<Object> s = new Supplier<>() { public Object get() { return $e; } }; show(s.get());",
  "lambda-result": "Supplier<Object> s = () -> $e; show(s.get());",
  "lambda-void": "Runnable s = () -> $e; s.run();",
  "lambda-overloads": `show(pick(() -> $e)); || interface P { $p get(); } ${overloads("P p", "Supplier<$T> p")}`,
  "lambda-or-void": `show(pick(() -> $e)); || ${overloads("Runnable p", "Supplier<Object> p")}`,
  "lambda-inferred": "show(Optional.of(1).map(n -> $e).orElse(null));",
  element: "Object[] r = {$e, $f}; show(r[0]); show(r[0] == r[1]);",
  "primitive-element": "$p[] r = new $p[] {$e}; show(r[0]);",
  index: "int[] r = new int[2000]; show(r[$e]);",
  length: "show(new int[$e].length);",
  argument: "show($e);",
  printed: "System.out.println($e);",
  generic: "show(same($e));",
  "generic-pair": "show(Arrays.asList($e, 2L));",
  spread: 'show(String.format("%s", $e));',
  "remove-from-list": "List<Object> r = new ArrayList<>(List.of(0, 5, 1)); r.remove($e); show(r);",
  "overloads-by-box": `show(pick($e)); || ${overloads("$p p", "$T p")}`,
  "overloads-by-object": `show(pick($e)); || ${overloads("double p", "Object p")}`,
  "overloads-by-width": `show(pick($e, $f)); || ${overloads("$p p, $p q", "double p, double q")}`,
  "overloads-by-phase": `show(pick($e, $a)); || ${overloads("Object p, $p q", "Object p, $T q")}`,
  "overloads-by-arity": `show(pick($e)); || ${overloads("$p p", "Object... p")}`,
  "overloads-of-spreads": `show(pick($e, $f)); || ${overloads("$p... p", "String... p")}`,
  "method-handle":
    "try { java.lang.invoke.MethodHandles.identity($p.class).asType(java.lang.invoke.MethodType.methodType(void.class, $p.class)).invokeExact($e); } catch (Throwable t) { show(t.getClass()); }",
  sum: "show($e + $f);",
  product: "show(3 * $e / 2);",
  negated: "show(-$e);",
  subtracted: "show(1-$e);",
  not: "show(!$e);",
  and: "show(flag && $e);",
  less: "show($e < $f);",
  equal: "show($e == $f);",
  "equal-to-primitive": "show($e == $a);",
  "equal-to-box": "$T r = new $T($b); show(r != $e);",
  "equal-chain": "show($e == $f == Boolean.valueOf(true));",
  concatenated: 'show("" + $e);',
  "sum-then-text": 'show($e + $f + "");',
  "before-effect": "show($e + tick()); || static int tick() { show(0); return 0; }",
  condition: "if ($e) show(1); show($f ? 1 : 2);",
  branch: "show(flag ? $e : $a);",
  "both-branches": "show(flag ? $e : $f);",
  "branch-and-null": "show(flag ? $e : null);",
  "branch-and-other": "show(flag ? $e : Double.valueOf(2));",
  "branch-and-constant": "show(flag ? $e : 0);",
  "other-branch": "$T r = null; show(!flag ? $e : r);",
  selector: "switch ($e) { case 1: show(1); break; case 'a': show(2); break; default: show(3); }",
  yielded: "Object r = switch (1) { case 1 -> $e; default -> 2.5; }; show(r);",
  cast: "show((int) $e);",
  "cast-to-object": "show((Object) $e);",
  receiver: "show($e.toString());",
  tested: "show($e instanceof Comparable);",
  "compared-later": "Object r = $e, s = $f; show(r == s);",
};

/** `$x` is a new box, by whatever way it has come. `shared` is the one that autoboxing gives. */
const LOOKS: Table = {
  compared: "show($x == shared);",
  "compared-as-object": "Object o = $x; show(o != shared);",
  "before-equals": 'Object o = $x; show((o == shared) + " " + o.equals(shared));',
  hashed: "show(System.identityHashCode($x) == System.identityHashCode(shared));",
  "as-key": "Map r = new IdentityHashMap(); r.put(shared, 1); show(r.get($x));",
  "in-set": "Set<Object> r = Collections.newSetFromMap(new IdentityHashMap<>()); r.add($x); show(r.contains(shared));",
  locked: "synchronized ($x) { show(Thread.holdsLock(shared)); }",
  "lock-tested": "synchronized (shared) { show(Thread.holdsLock($x)); }",
  swapped: "show(new AtomicReference<Object>(shared).compareAndSet($x, null));",
  "by-predicate": "BiPredicate<Object, Object> r = (p, q) -> p == q; show(r.test($x, shared));",
  "not-at-all": "show($x);",
};

/** `autoboxing` does not follow reflection, as its docs say. */
const BY_REFLECTION = /^(reflected-(field|store|call|result)|all-fields|var-handle|field-updater|proxy)$/;

const HELPERS = [
  "static boolean flag = true; static <E> E same(E value) { return value; }",
  'static void show(Object value) { System.out.println(value == null ? null : value.getClass().getSimpleName() + " " + value); }',
];

function draft(choose: Choose, release: number): Draft {
  const type = choose("type", TYPES, 40);
  const templates = new Templates({ ...type, unbox: `${type.p}Value`, P: "" });
  const steps = Object.fromEntries(
    Object.entries(partsFor({ Any: ALIASES.Any! }, "List", release)).filter(([name]) => !BY_REFLECTION.test(name)),
  );
  const travel = (left: number, x: string): string => {
    if (left === 0) return templates.expand(choose("look", LOOKS), { x });
    const { template } = choose(`step-${left}`, { none: { template: "@{$x}" }, ...steps }, left === 1 ? 50 : 10);
    return templates.expand(template, { x }, (value) => travel(left - 1, value));
  };
  const inPlace = (): string => {
    const [call, place] = [choose("call", CALLS), choose("place", PLACES)];
    return templates.expand(call, {}, (e) => templates.expand(call, {}, (f) => templates.expand(place, { e, f })));
  };
  const travels = choose("travels", { no: false, yes: true }, 50);
  const body = travels ? `shared = ${type.a}; ${travel(2, `new ${type.T}(${type.a})`)}` : inPlace();
  const members = [...HELPERS, travels ? "static Object shared;" : "", ...templates.allMembers()];
  return { body, members, runs: choose("run", FINISHING_RUNS, 40) };
}

export const BOXING: Family = { incidental: ["type", "run", "travels"], draft };
