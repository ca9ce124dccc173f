import { expect, test } from "vitest";
import { Sandbox } from "../cli/sandbox.ts";

const GAUGE = "package shop; import java.util.*; class Gauge { List samples = Arrays.asList(1); }";

test.for([
  ["src/main/resources/beans.xml", "List samples"],
  ["src/main/webapp/WEB-INF/app.yml", "List samples"],
  ["conf/app.properties", "List samples"],
  ["target/classes/beans.xml", "List<Integer> samples"],
  ["src/main/resources/logback.xml", "List<Integer> samples"],
])("a class that %s names has `%s`", async ([path, expected]) => {
  const box = new Sandbox({ "src/main/java/shop/Gauge.java": GAUGE, [path]: "shop.Gauge" });
  await box.run("--write");
  expect(box.read("src/main/java/shop/Gauge.java")).toContain(expected);
});
