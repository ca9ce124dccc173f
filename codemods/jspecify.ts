import { defineCodemod } from "../src/codemod-api/api.ts";
import { writeJSpecify } from "./nullness/write-jspecify.ts";

/**
 * Turns other nullness annotations into JSpecify's, and moves each to where it keeps its meaning.
 *
 * Before: @javax.annotation.Nullable byte[] data;
 * After:  byte @Nullable [] data;
 */
export default defineCodemod({
  name: "jspecify",
  summary: "Turns other nullness annotations into JSpecify's.",
  rewrite: writeJSpecify,
});
