// Generated from grammar/ by `npm run generate`. Do not edit.

export const EOF = -1;
export const ABSTRACT = 1;
export const BOOLEAN = 2;
export const BREAK = 3;
export const BYTE = 4;
export const CASE = 5;
export const CATCH = 6;
export const CHAR = 7;
export const CLASS = 8;
export const CONST = 9;
export const CONTINUE = 10;
export const DEFAULT = 11;
export const DO = 12;
export const DOUBLE = 13;
export const ELSE = 14;
export const EXTENDS = 15;
export const FALSE = 16;
export const FINAL = 17;
export const FINALLY = 18;
export const FLOAT = 19;
export const FOR = 20;
export const GOTO = 21;
export const IF = 22;
export const IMPLEMENTS = 23;
export const IMPORT = 24;
export const INSTANCEOF = 25;
export const INT = 26;
export const INTERFACE = 27;
export const LONG = 28;
export const NATIVE = 29;
export const NEW = 30;
export const NULL = 31;
export const PACKAGE = 32;
export const PRIVATE = 33;
export const PROTECTED = 34;
export const PUBLIC = 35;
export const RETURN = 36;
export const SHORT = 37;
export const STATIC = 38;
export const STRICTFP = 39;
export const SUPER = 40;
export const SWITCH = 41;
export const SYNCHRONIZED = 42;
export const THIS = 43;
export const THROW = 44;
export const THROWS = 45;
export const TRANSIENT = 46;
export const TRUE = 47;
export const TRY = 48;
export const VOID = 49;
export const VOLATILE = 50;
export const WHILE = 51;
export const LPAREN = 52;
export const RPAREN = 53;
export const LBRACE = 54;
export const RBRACE = 55;
export const LBRACKET = 56;
export const RBRACKET = 57;
export const SEMICOLON = 58;
export const COMMA = 59;
export const DOT = 60;
export const ELLIPSIS = 61;
export const AT = 62;
export const COLONS = 63;
export const QUESTION = 64;
export const COLON = 65;
export const ARROW = 66;
export const NOT = 67;
export const TILDE = 68;
export const INCREMENT = 69;
export const DECREMENT = 70;
export const OR = 71;
export const AND = 72;
export const BAR = 73;
export const CARET = 74;
export const AMPERSAND = 75;
export const EQUAL = 76;
export const NOT_EQUAL = 77;
export const LESS = 78;
export const GREATER = 79;
export const LESS_EQUAL = 80;
export const GREATER_EQUAL = 81;
export const SHIFT_LEFT = 82;
export const SHIFT_RIGHT = 83;
export const UNSIGNED_SHIFT = 84;
export const PLUS = 85;
export const MINUS = 86;
export const STAR = 87;
export const SLASH = 88;
export const PERCENT = 89;
export const ASSIGN = 90;
export const PLUS_ASSIGN = 91;
export const MINUS_ASSIGN = 92;
export const STAR_ASSIGN = 93;
export const SLASH_ASSIGN = 94;
export const PERCENT_ASSIGN = 95;
export const AMPERSAND_ASSIGN = 96;
export const BAR_ASSIGN = 97;
export const CARET_ASSIGN = 98;
export const SHIFT_LEFT_ASSIGN = 99;
export const SHIFT_RIGHT_ASSIGN = 100;
export const UNSIGNED_SHIFT_ASSIGN = 101;
export const INTEGER_LITERAL = 102;
export const FLOATING_LITERAL = 103;
export const CHARACTER_LITERAL = 104;
export const STRING_LITERAL = 105;
export const TEXT_BLOCK = 106;
export const IDENTIFIER = 107;
export const WHITE_SPACE = 108;
export const BLOCK_COMMENT = 109;
export const LINE_COMMENT = 110;
export const ASSERT = 111;
export const ENUM = 112;
export const EXPORTS = 113;
export const MODULE = 114;
export const NON_SEALED = 115;
export const OPEN = 116;
export const OPENS = 117;
export const PERMITS = 118;
export const PROVIDES = 119;
export const RECORD = 120;
export const REQUIRES = 121;
export const SEALED = 122;
export const TO = 123;
export const TRANSITIVE = 124;
export const USES = 125;
export const WHEN = 126;
export const WITH = 127;
export const YIELD = 128;
export const ANNOTATION_TYPE_AT = 129;
export const CASE_ARROW = 130;
export const STATEMENT_SWITCH = 131;
export const TRAILING_SEPARATOR = 132;
export const ANNOTATION_AHEAD = 133;
export const BRACKETS_AHEAD = 134;
export const CAST_AHEAD = 135;
export const DECLARATION_AHEAD = 136;
export const ELSE_IF_AHEAD = 137;
export const IF_END = 138;
export const LABEL_AHEAD = 139;
export const LAMBDA_AHEAD = 140;
export const LAMBDA_END = 141;
export const LENGTH_AHEAD = 142;
export const PAIRS_AHEAD = 143;
export const PATTERN_AHEAD = 144;
export const TYPE_AHEAD = 145;
export const UNTYPED_AHEAD = 146;
export const MALFORMED = 147;

export const TYPE_COUNT = 148;

export const SPELLINGS: ReadonlyMap<number, string> = new Map([
  [1, "abstract"],
  [2, "boolean"],
  [3, "break"],
  [4, "byte"],
  [5, "case"],
  [6, "catch"],
  [7, "char"],
  [8, "class"],
  [9, "const"],
  [10, "continue"],
  [11, "default"],
  [12, "do"],
  [13, "double"],
  [14, "else"],
  [15, "extends"],
  [16, "false"],
  [17, "final"],
  [18, "finally"],
  [19, "float"],
  [20, "for"],
  [21, "goto"],
  [22, "if"],
  [23, "implements"],
  [24, "import"],
  [25, "instanceof"],
  [26, "int"],
  [27, "interface"],
  [28, "long"],
  [29, "native"],
  [30, "new"],
  [31, "null"],
  [32, "package"],
  [33, "private"],
  [34, "protected"],
  [35, "public"],
  [36, "return"],
  [37, "short"],
  [38, "static"],
  [39, "strictfp"],
  [40, "super"],
  [41, "switch"],
  [42, "synchronized"],
  [43, "this"],
  [44, "throw"],
  [45, "throws"],
  [46, "transient"],
  [47, "true"],
  [48, "try"],
  [49, "void"],
  [50, "volatile"],
  [51, "while"],
  [52, "("],
  [53, ")"],
  [54, "{"],
  [55, "}"],
  [56, "["],
  [57, "]"],
  [58, ";"],
  [59, ","],
  [60, "."],
  [61, "..."],
  [62, "@"],
  [63, "::"],
  [64, "?"],
  [65, ":"],
  [66, "->"],
  [67, "!"],
  [68, "~"],
  [69, "++"],
  [70, "--"],
  [71, "||"],
  [72, "&&"],
  [73, "|"],
  [74, "^"],
  [75, "&"],
  [76, "=="],
  [77, "!="],
  [78, "<"],
  [79, ">"],
  [80, "<="],
  [81, ">="],
  [82, "<<"],
  [83, ">>"],
  [84, ">>>"],
  [85, "+"],
  [86, "-"],
  [87, "*"],
  [88, "/"],
  [89, "%"],
  [90, "="],
  [91, "+="],
  [92, "-="],
  [93, "*="],
  [94, "/="],
  [95, "%="],
  [96, "&="],
  [97, "|="],
  [98, "^="],
  [99, "<<="],
  [100, ">>="],
  [101, ">>>="],
]);
