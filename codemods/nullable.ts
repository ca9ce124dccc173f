import { defineCodemod } from "../src/codemod-api/api.ts";
import { writeNullable } from "./nullness/write-nullable.ts";

/**
 * Writes `@Nullable` on each field, parameter and result that null reaches, or that the code tests for null.
 *
 * Before: String find(String key) { return table.get(key); }
 * After:  @Nullable String find(String key) { return table.get(key); }
 */
export default defineCodemod({
  name: "nullable",
  summary: "Writes @Nullable on the fields, parameters and results that can be null.",
  settings: ["nullableAnnotation", "nullMarked"],
  rewrite: writeNullable,
});
