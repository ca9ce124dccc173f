// What a Java server would answer, for files that none can read.

import { describe, expect, test } from "vitest";
import type * as lsp from "vscode-languageserver";
import { edit } from "./editor.ts";

const ITEM =
  "class Item {\n    name; private cost = 0;\n    Item(name) { this.name = name; }\n    price(count) { return cost * count; }\n}\n";
const MAIN = `import java.util.*;
class Main {
    static total(items) {
        var sum = 0;
        for (var item : items) sum += item.price(2);
        return sum;
    }
    public static main(args) { System.out.println(total(List.of(new Item("pen")))); }
}
`;
const FILES = { "Item.jav": ITEM, "Main.jav": MAIN };

describe("in an untyped file", () => {
  test("hover shows the type of any name", async () => {
    const { client } = await edit(FILES);
    client.open("Main.jav");
    const shown = async (text: string) => ((await client.hover("Main.jav", text))!.contents as lsp.MarkupContent).value;
    expect(await shown("item.price")).toBe("`Item item`");
    expect(await shown("price(2)")).toBe("`int price(int count)`");
    expect(await shown("println")).toBe("`void println(int)`");
  });

  test("a name leads to its definition, in another file too", async () => {
    const { client } = await edit(FILES);
    client.open("Main.jav");
    const definition = async (text: string) => {
      const position = client.positionOf("Main.jav", text);
      const found = await client.request<lsp.Location[]>("textDocument/definition", "Main.jav", { position });
      return found.map(({ uri, range: { start } }) => `${uri.split("/").at(-1)}:${start.line}:${start.character}`);
    };
    expect(await definition("price(2)")).toEqual(["Item.jav:3:4"]);
    expect(await definition("sum;")).toEqual(["Main.jav:3:12"]);
    expect(await definition('Item("pen')).toEqual(["Item.jav:0:6"]);
    expect(await definition("println")).toEqual([]);
  });

  test.each([
    ["in a whole statement", "item.pr|ice(2);", ["name", "price"], ["cost"]],
    ["at the end of a line", "item.|", ["name", "price"], ["cost"]],
    ["in an open call", "Math.abs(item.name.le|", ["length"], ["valueOf"]],
    ["of a class", "Math.|", ["abs", "PI"], ["hashCode"]],
  ])("a dot lists the members, %s", async (_, typed, wanted, hidden) => {
    const { client } = await edit(FILES);
    const text = MAIN.replace("item.price(2);", typed);
    client.open("Main.jav", text.replace("|", ""));
    const position = client.document("Main.jav").positionAt(text.indexOf("|"));
    const items = await client.request<lsp.CompletionItem[]>("textDocument/completion", "Main.jav", { position });
    const labels = items.map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(wanted));
    expect(labels.filter((label) => hidden.includes(label))).toEqual([]);
  });
});
