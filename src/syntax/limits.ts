// What the parser refuses to read. The parser needs 0.5 MB of stack at these limits, and a plain `walk` 1.5 MB.

/** In UTF-16 units. */
export const MAX_FILE_LENGTH = 32 * 1024 * 1024;

/** Grammar rules open at once. A pair of parentheses or a block takes three. */
export const MAX_NESTING = 2_000;

/**
 * The longest path from the root of a tree to a leaf. A chain such as `a.b().c()` nests no rules but adds a level with
 * each link. Runs of operators, `else if` chains and lists are flat, and have no limit.
 */
export const MAX_TREE_DEPTH = 5_000;

/** Syntax errors reported in one file. */
export const MAX_SYNTAX_ERRORS = 20;
