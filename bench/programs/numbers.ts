// Typed programs in which a number takes a few steps, and is then added up, compared, looked up or printed:
//
//     static double sum = 0;   List<Double> xs = new ArrayList<>();   xs.add(0.5);   sum += xs.get(0);
//
// Their types are erased and inferred again. Each is written so that it prints what its untyped form says. `~` marks a type or a
// cast that is taken out, and `^` a type that becomes `var`.

import type { Choose, Draft, Family } from "./plan.ts";
import { Templates } from "./template.ts";

type Table = Readonly<Record<string, string>>;

/** The primitive `p` and its box `T`, with a value `a` that no cache of boxes holds, and that an `int` can equal. */
const TYPES = {
  long: { p: "long", T: "Long", a: "1000L", b: "5000000000L" },
  double: { p: "double", T: "Double", a: "1000.0", b: "0.25" },
  int: { p: "int", T: "Integer", a: "1000", b: "70000" },
  float: { p: "float", T: "Float", a: "1000f", b: "0.5f" },
};

const STEPS: Table = {
  none: "@{$x}",
  local: "^$p v# = $x; @{v#}",
  "late-local": "^$p v#; v# = $x; @{v#}",
  field: "f# = $x; @{f#} || static ~$p f#;",
  method: "@{pass#($x)} || static ~$p pass#(~$p v) { return v; }",
  list: "^List<$T> l# = new ArrayList<>(); l#.add($x); @{l#.get(0)}",
  "list-of": "^List<$T> l# = List.of($x); @{l#.get(0)}",
  map: 'm#.put("k", $x); @{m#.get("k")} || static ~Map<String,$T> m# = new HashMap<>();',
  memo: "m#.put(1, $x); @{known#(1)} || static ~Map<Integer,$T> m# = new HashMap<>(); static ~$p known#(~int k) { return m#.get(k); }",
  array: "^$p[] a# = new $p[2]; a#[0] = 0; a#[1] = $x; @{a#[1]}",
  holder:
    "^Cell# c# = new Cell#($x); @{c#.get()} || static class Cell# { ~$p v; Cell#(~$p v) { this.v = v; } ~$p get() { return v; } }",
  lambda: "^Function<$T,$T> g# = n# -> n#; @{g#.apply($x)}",
  optional: "^Optional<$T> o# = Optional.of($x); @{o#.get()}",
  sum: "^$p s# = 0; s# += $x; @{s#}",
  maximum: "@{Math.max($x, 0)}",
};

const USES: Table = {
  printed: "System.out.println($x);",
  added: "^$p sum = 0; sum += $x; sum += $b; System.out.println(sum);",
  "added-to-field":
    "add($x); add($b); System.out.println(total); || static ~$p total = 0; static ~void add(~$p n) { total += n; }",
  compared: "System.out.println(~($p) $x == $x);",
  "compared-in-method": "System.out.println(same($x, $x)); || static ~boolean same(~$p a, ~$p b) { return a == b; }",
  "compared-in-lambda": "^BiPredicate<$T,$T> same = (a, b) -> ~($p) a == b; System.out.println(same.test($x, $x));",
  "looked-up": "^Set<$T> keys = new HashSet<>(); keys.add($x); System.out.println(keys.contains(~($p) 1000));",
  "looked-up-by-method":
    'names.put($x, "a"); System.out.println(find(1000)); || static ~Map<$T,String> names = new HashMap<>(); static ~String find(~$p id) { return names.get(id); }',
  "looked-up-among-literals":
    "^Set<$T> keys = new HashSet<>(); keys.add(~($p) 1000); System.out.println(keys.contains($x));",
  removed:
    "^Set<$T> keys = new HashSet<>(); keys.add($x); keys.add($b); keys.remove(~($p) 1000); System.out.println(keys.size());",
  "shown-beside-others":
    "show($x); show(3); show('B'); || static ~void show(~Object value) { System.out.println(\"= \" + value); }",
  formatted: '^$p v = $x; System.out.println(String.format("%.1f", ~(double) v));',
  "summed-in-map":
    '^Map<String,$T> sums = new HashMap<>(); sums.put("a", ~($p) 1); sums.put("b", $x); System.out.println(sums.get("a") + sums.get("b"));',
};

function draft(choose: Choose): Draft {
  const type = choose("type", TYPES);
  const templates = new Templates(type);
  const travel = (left: number, x: string): string =>
    left === 0
      ? templates.expand(choose("use", USES), { x })
      : templates.expand(choose(`step-${left}`, STEPS, 20), { x }, (value) => travel(left - 1, value));
  const marked = (code: string): string => code.replace(/[~^]/g, "/*$&*/");
  const body = marked(travel(3, type.a));
  return { body, members: templates.allMembers().map(marked), runs: [{ codemods: ["missing-types"] }] };
}

export const NUMBERS: Family = {
  incidental: ["type"],
  draft,
  erase: (text) => text.replace(/\/\*~\*\/\S+ /g, "").replace(/\/\*\^\*\/\S+ /g, "var "),
};
