// Which declarations are nullable, and where the annotation stands. `@+Nullable` is one that the run must write.

import { describe, expect, test } from "vitest";
import { compileAndRun } from "../engine/javac.ts";
import { lineOf } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";
import { expectAnnotations, JSPECIFY, outputOf } from "./support.ts";

const FIND = "static @+Nullable String find() { return null; }";

const CASES: Readonly<Record<string, string>> = {
  "early exits and operators": `${FIND}
    String a() { String s = find(); if (s == null || s.isEmpty()) return ""; return s; }
    String b() { String s = find(); return null != s && !s.isEmpty() ? s : ""; }
    @+Nullable String c(boolean f) { String s = find(); if (s == null && f) return ""; return s; }
    String d() { String s = find(); boolean has = s != null; if (has) return s; return ""; }
    String e() { String s = find(); assert s != null; return s; }
    String f() { String s = null; s += "a"; return s; }`,
  loops: `${FIND}
    String a() { String s; while ((s = find()) == null) {} return s; }
    String b() { String s = null; do { s = "a"; } while (s.isEmpty()); return s; }
    @+Nullable String c(int n) { String s = "", t = ""; for (int i = 0; i < n; i++) { s = t; t = null; } return s; }
    String d() { String s; out: for (;;) { for (;;) { s = find(); if (s == null) continue out; break out; } } return s; }
    @+Nullable String e(List<String> all) { String last = null; for (String s : all) last = s; return last; }`,
  try: `
    String a() { String s = null; try { s = "" + 1; } catch (RuntimeException e) { throw e; } finally { toString(); } return s; }
    @+Nullable String b() { String s = null; try { s = "" + hashCode(); } catch (RuntimeException e) {} return s; }
    String c() { String s = null; try { toString(); } finally { s = "a"; } return s; }
    @+Nullable String d() { String s = "a"; try { toString(); } finally { s = null; } return s; }`,
  "patterns and switches": `${FIND}
    enum Color { RED, GREEN }
    String a() { Object o = find(); return o instanceof String s ? s : ""; }
    Object b() { Object o = find(); if (!(o instanceof String)) return ""; return o; }
    @+Nullable String c(int n) { return switch (n) { case 0 -> "a"; default -> { yield null; } }; }
    String d(int n) { String s = null; switch (n) { case 0: case 1: s = "a"; break; default: s = "b"; } return s; }
    @+Nullable String e(int n) { String s = null; switch (n) { case 0: s = "a"; } return s; }
    String f(Color c) { String s = null; switch (c) { case RED -> s = "r"; case GREEN -> s = "g"; } return s; }`,
  "helpers, by their bodies": `${FIND}
    static void need(Object o) { if (o == null) fail(); }
    static void insist(boolean b, String why) { if (!b) throw new Error(why); }
    static void fail() { throw new Error(); }
    static <T> T sure(T t) { need(t); return t; }
    static boolean blank(@+Nullable String s) { return s == null || s.isEmpty(); }
    String a() { String s = find(); need(s); return s; }
    String b(String p) { String s = find(); insist(s != null && p != null, ""); return s; }
    String c() { String s = find(); return blank(s) ? "" : s; }
    String d() { return sure(find()); }
    String e() { return Objects.requireNonNullElse(find(), ""); }`,
  "a result that is null only for null": `
    static @+Nullable String trim(@+Nullable String s) { return s == null ? null : s.trim(); }
    String a() { return trim("a"); }
    @+Nullable String b() { return trim(null); }`,
  "lazy initialisation": `
    private @+Nullable List<String> a;
    private static volatile @+Nullable Object b;
    private void load() { if (a == null) a = new ArrayList<>(); }
    List<String> a() { load(); return a; }
    static Object b() { Object r = b; if (r == null) synchronized (Main.class) { r = b; if (r == null) b = r = new Object(); } return r; }`,
  "fields that start as null": `
    private @+Nullable String a; private String b; private String c; private String d = null; private String e;
    Main() { this(1); } Main(int n) { make(); if (n > 0) a = ""; }
    private void make() { b = ""; }
    void init() { c = ""; } void setD(String d) { this.d = d; } int d() { return d.length(); }
    String all() { return a + b + c + e; }`,
  "a field that is cleared on close": `
    private Scanner in = new Scanner("");
    Scanner in() { return in; }
    void close() { if (in != null) in.close(); forget(); }
    private void forget() { in = null; }`,
  "maps and queues": `
    final Map<String, String> m = new HashMap<>(); final Deque<String> q = new ArrayDeque<>();
    String a(String k) { return m.containsKey(k) ? m.get(k) : ""; }
    String b(String k) { return m.get(k).trim(); }
    String c(String k) { if (m.get(k) == null) m.put(k, ""); return m.get(k); }
    String d() { for (String k : m.keySet()) return m.get(k); return ""; }
    void e(String k) { keep(m.get(k)); } void keep(String s) {}
    @+Nullable String f(String k) { return m.getOrDefault(k, null); }
    String g() { return q.isEmpty() ? "" : q.poll(); }
    @+Nullable String h() { return q.peek(); }
    @+Nullable String i(Optional<String> o) { return o.orElse(null); }
    String j(Optional<String> o) { return o.orElse(""); }
    Optional<String> k(@+Nullable String s) { return Optional.ofNullable(s); }`,
  Javadoc: `interface Source {
    /** @param a the name, or {@code null}
      * @param b never {@code null} if set
      * @param c must not be <code>null</code>
      * @return the value, or <code>null</code> if there is none */
    @+Nullable String get(@+Nullable String a, String b, String c); }
    /** @return a name or null */ private String own() { return ""; }`,
  "lambdas, references and anonymous classes": `${FIND}
    interface A { @+Nullable String get(); } interface B { @+Nullable String get(); } interface C<T> { T get(); }
    interface D { @+Nullable String get(); }
    A a = () -> null; B b = Main::find; C<String> c = () -> null;
    D d(@+Nullable String s) { if (s == null) toString(); return new D() { public @+Nullable String get() { return s; } }; }
    String e() { A inner = () -> { return null; }; return ""; }`,
  records: `
    record P(String a, @+Nullable String b) {} record Q(String a, @+Nullable String b) { Q { Objects.requireNonNull(a); if (b == null) b = ""; } }
    @+Nullable String b() { return new P("", null).b(); }`,
  "annotations that are there": `
    @interface NonNull {}
    @Nullable String a = ""; @NonNull String b = null; @Nullable String[] c = {};
    @+Nullable String a() { return a; } String b() { return b; } @+Nullable String[] c() { return c; }
    interface F<T extends @Nullable Object> { T get(); } class G implements F<@Nullable String> { public @+Nullable String get() { return null; } }`,
  elements: `
    final List<@+Nullable String> a = new ArrayList<>(); final Map<String, @+Nullable Integer> b = new HashMap<>();
    final @+Nullable String[] c = {"a", null}; final List<String> d = new ArrayList<>();
    void fill(@+Nullable Object[] e) { a.add(null); b.put("", null); d.add(""); e[0] = null; }
    @+Nullable String first() { return a.get(0); } List<@+Nullable String> all() { return a; }`,
  positions: `
    int @+Nullable [][] a() { return null; } <T> @+Nullable T b() { return null; }
    void c(final @+Nullable String s, int n @+Nullable [], String @+Nullable []... more) { c(null, null, (String[][]) null); }`,
};

test.each(Object.entries(CASES))("%s", (_, members) => void expectAnnotations(members));

test("`case null` is a test, and a nested pattern has its component's value", () => {
  expectAnnotations(`record P(@+Nullable String s) {} Object p = new P(null);
    int a(@+Nullable String s) { return switch (s) { case null -> 0; default -> 1; }; }
    @+Nullable String b() { return p instanceof P(String s) ? s : ""; }`);
});

test("a library's checks are known by their names", () => {
  expectAnnotations(`${FIND} String a() { String s = find(); Missing.notNull(s, "s"); return s; }
    void b(String p) { Missing.checkState(p != null, "p"); }`);
});

describe("a null that is a bug", () => {
  test("is reported with both ends, and not spread", () => {
    const { diagnostics } = expectAnnotations(`String kept = "";
      void run() { use(null); }
      void use(String s) { s.length(); kept = s; }`);
    expect(
      diagnostics.map(({ code, place, notes }) => [code, lineOf(place), notes!.map((note) => lineOf(note.place!))]),
    ).toEqual([["null-dereference", 4, [4, 5]]]);
  });

  test("is followed through a result", () => {
    const { diagnostics } = expectAnnotations(`${FIND} String a() { String s = find(); s.length(); return s; }`);
    expect(diagnostics.map(({ code }) => code)).toEqual(["null-dereference"]);
  });

  test("is followed through a local", () => {
    const { diagnostics } = expectAnnotations(
      'String a(boolean f) { String s = null; if (f) s = ""; return s.trim(); }',
    );
    expect(diagnostics.map(({ code }) => code)).toEqual(["null-dereference"]);
  });

  test("is not what `Map.get` returns", () => {
    expect(expectAnnotations(CASES["maps and queues"]).diagnostics).toEqual([]);
  });
});

test.skipIf(!hasJavac)("all of these compile", () => {
  const programs = Object.values(CASES).map((members) => ({
    ...JSPECIFY,
    "Main.java": outputOf(`${members} public static void main(String[] args) {}`),
  }));
  expect(compileAndRun(programs).flatMap(({ errors }) => errors)).toEqual([]);
});
