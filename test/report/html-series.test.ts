// After any series of answers, the page's command writes the text that the page shows.

import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mavenBuild } from "../cli/builds.ts";
import { Sandbox } from "../cli/sandbox.ts";
import { hasChromium, textAfter, useBrowser } from "./browser.ts";

const UNTYPED = {
  "src/it's here/Numbers.jav": `package app;

class Numbers {
    static larger(a, b) { return a > b ? a : b; }
    static twice(x) { return x + x; }
    static show(width, height) {
        System.out.println(width * width);
        System.out.println(height - height);
    }
    static names() {
        var all = new java.util.ArrayList();
        all.add("a");
        return all;
    }
    static adder() {
        var next = n -> n + 1;
        next.apply(1);
        return next;
    }
}
`,
  "src/it's here/Report.jav": `package app;

class Report {
    count = 0;
    doubled(amount) { return Numbers.twice(amount); }
    first() { return Numbers.names().get(0); }
}
`,
};

const LEGACY = {
  "src/Branch.java": `import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

public class Branch {
    private List labels = new ArrayList();
    private List sizes = new ArrayList();

    /** @return a list of {@link Leaf}s */
    public List leaves() { return Store.load(); }

    public void label(String text) {
        labels.add(text);
        sizes.add(new Integer(text.length()));
    }

    public String joined() {
        String all = "";
        for (Iterator it = labels.iterator(); it.hasNext();) {
            all += (String) it.next();
        }
        return all;
    }

    public int total() {
        int sum = 0;
        for (Iterator it = sizes.iterator(); it.hasNext();) {
            sum += ((Integer) it.next()).intValue();
        }
        return sum;
    }

    Leaf first() { return (Leaf) leaves().get(0); }
}
`,
  "src/Leaf.java": `import java.util.HashMap;
import java.util.Map;

public class Leaf {
    private Map notes = new HashMap();
    void note(String key, Leaf value) { notes.put(key, value); }
    Leaf noted(String key) { return (Leaf) notes.get(key); }
}
`,
  "src/Store.java": `import java.util.List;

class Store {
    static Object saved;
    static List load() { return (List) saved; }
}
`,
};

/** `Shelf` has sites in each step of the migration. */
const STEPS = {
  ...LEGACY,
  "src/Shelf.java": `import java.util.*;

public class Shelf implements Comparable {
    private Slot top = new Slot();
    private List spare = new ArrayList();
    void put(Leaf leaf) { top.put(leaf); spare.add(top); }
    Leaf top() { return (Leaf) top.take(); }
    Slot spare() { return (Slot) spare.get(0); }
    public int compareTo(Object other) { return ((Shelf) other).spare.size() - spare.size(); }
}
`,
  "src/Slot.java": `public class Slot {
    private Object item;
    public void put(Object value) { item = value; }
    public Object take() { return item; }
}
`,
};

/** The types of `app` follow from those that are written in `core`. */
const MODULES = {
  ...mavenBuild({ app: ["core"], core: [] }),
  ...Object.fromEntries(
    Object.entries(LEGACY).map(([path, text]) => [path.replace("src", "core/src/main/java"), text]),
  ),
  "core/src/main/java/Names.java": `import java.util.*;

public class Names {
    public static List all() { List all = new ArrayList(); all.add("a"); return all; }
}
`,
  "app/src/main/java/Main.java": `import java.util.*;

class Main {
    String first() { List all = Names.all(); return (String) all.get(0); }
    Leaf leaf(Branch branch) { Iterator it = branch.leaves().iterator(); return (Leaf) it.next(); }
    int own() { List sizes = new ArrayList(); sizes.add(1); return sizes.size(); }
}
`,
};

/** As a shell splits and unquotes them. */
function wordsOf(command: string): string[] {
  return execFileSync("sh", ["-c", `printf '%s\\0' ${command}`], { encoding: "utf8" })
    .split("\0")
    .slice(1, -1);
}

describe.skipIf(!hasChromium)("the page's command", () => {
  const open = useBrowser();

  test.each([
    ["untyped code", UNTYPED, [], "larger"],
    ["legacy code", LEGACY, ["--codemod", "raw-types,for-each,autoboxing", "--no-diamonds"], "List<Leaf>"],
    ["several steps", STEPS, ["--codemod", "raw-types,parameterize", "--narrow-overrides"], "List<Leaf>"],
    ["two modules", MODULES, [], "List<Leaf>"],
  ])("writes what the page shows, for %s", async (_, files, flags, choice) => {
    const made = await new Sandbox(files).run("--jdk", "embedded", ...flags, "--format", "html");
    const page = await open(made.stdout);
    await page.keyboard.press("w");
    const goTo = (path: string) => page.locator(`.file[title="${path}"]`).dispatchEvent("click");
    const listed = await page.locator(".file").evaluateAll((all) => all.map((each) => each.getAttribute("title")!));
    await goTo(listed.find((path) => /Numbers|Branch/.test(path))!);
    expect((await page.locator(".choice").allTextContents()).join()).toContain(choice);
    const commands = new Set<string>();

    const answer = fc.tuple(fc.nat(), fc.constantFrom(".verdict", ".choice input"), fc.nat({ max: 99 }));
    for (const series of fc.sample(fc.array(answer, { minLength: 3, maxLength: 4 }), { seed: 24, numRuns: 8 })) {
      for (const [file, selector, index] of series) {
        await goTo(listed[file % listed.length]);
        await page
          .locator(selector)
          .evaluateAll((all, at) => (all[at % all.length] as HTMLElement | undefined)?.click(), index);
      }
      const command = await page.inputValue("#command");
      commands.add(command);
      const copy = new Sandbox(files);
      const { stderr } = await copy.run(...wordsOf(command));
      for (const path of listed) {
        await goTo(path);
        expect(copy.read(path), `${command}\n${stderr}`).toBe(await textAfter(page));
      }
    }
    expect([...commands].filter((each) => /--pick.*--reject/.test(each))).not.toEqual([]);
  });

  test("writes nothing once the sources have changed", async () => {
    const box = new Sandbox(LEGACY);
    const page = await open((await box.run("src", "--jdk", "embedded", "--format", "html")).stdout);
    box.write({ "src/Leaf.java": `${LEGACY["src/Leaf.java"]}// later\n` });
    const { code, stderr } = await box.run(...wordsOf(await page.inputValue("#command")));
    expect([code, stderr]).toEqual([2, expect.stringContaining("not what the page showed")]);
    expect(box.read("src/Branch.java")).toBe(LEGACY["src/Branch.java"]);
  });

  test("says why of a type, and lists the signatures as the answers leave them", async () => {
    const text = 'public class A {\n    public static name(id) {\n        return "a".repeat(id);\n    }\n}\n';
    const page = await open((await new Sandbox({ "A.jav": text }).run("--jdk", "embedded", "--format", "html")).stdout);
    await page.locator("ins", { hasText: "int" }).click();
    expect(await page.textContent(".why")).toMatch(/id.* has the type int.*this use.*A\.jav:3/);
    await page.keyboard.press("s");
    expect(await page.textContent(".signature code.ins")).toBe("String name(int id)");
    await page.keyboard.type("nx");
    expect(await page.textContent(".signature")).not.toContain("int");
    await page.getByRole("link", { name: "A.jav:2" }).click();
    await page.locator(".diff").waitFor();
    expect(await textAfter(page)).toBe(text);
  });
});

test("--reject names a change that there is not", async () => {
  const { code, stderr } = await new Sandbox(LEGACY).run("--jdk", "embedded", "--reject", "src/Leaf.java:1");
  expect([code, stderr]).toEqual([2, expect.stringContaining("--reject src/Leaf.java:1 names no change")]);
});
