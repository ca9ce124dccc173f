// The tokens of Java (JLS chapter 3), after unicode escapes are translated.
//
// This grammar numbers the tokens and is the reference for src/syntax/scan/scanner.ts, which does the work at run time
// and is tested against it. Contextual keywords are identifiers here, and so are `enum`, `assert` and `_`, which old
// code uses as names.

lexer grammar JavaLexer;

// §3.9 Keywords, and the literals of §3.10.3 and §3.10.8

ABSTRACT: 'abstract';
BOOLEAN: 'boolean';
BREAK: 'break';
BYTE: 'byte';
CASE: 'case';
CATCH: 'catch';
CHAR: 'char';
CLASS: 'class';
CONST: 'const';
CONTINUE: 'continue';
DEFAULT: 'default';
DO: 'do';
DOUBLE: 'double';
ELSE: 'else';
EXTENDS: 'extends';
FALSE: 'false';
FINAL: 'final';
FINALLY: 'finally';
FLOAT: 'float';
FOR: 'for';
GOTO: 'goto';
IF: 'if';
IMPLEMENTS: 'implements';
IMPORT: 'import';
INSTANCEOF: 'instanceof';
INT: 'int';
INTERFACE: 'interface';
LONG: 'long';
NATIVE: 'native';
NEW: 'new';
NULL: 'null';
PACKAGE: 'package';
PRIVATE: 'private';
PROTECTED: 'protected';
PUBLIC: 'public';
RETURN: 'return';
SHORT: 'short';
STATIC: 'static';
STRICTFP: 'strictfp';
SUPER: 'super';
SWITCH: 'switch';
SYNCHRONIZED: 'synchronized';
THIS: 'this';
THROW: 'throw';
THROWS: 'throws';
TRANSIENT: 'transient';
TRUE: 'true';
TRY: 'try';
VOID: 'void';
VOLATILE: 'volatile';
WHILE: 'while';

// §3.11 Separators and §3.12 Operators

LPAREN: '(';
RPAREN: ')';
LBRACE: '{';
RBRACE: '}';
LBRACKET: '[';
RBRACKET: ']';
SEMICOLON: ';';
COMMA: ',';
DOT: '.';
ELLIPSIS: '...';
AT: '@';
COLONS: '::';
QUESTION: '?';
COLON: ':';
ARROW: '->';
NOT: '!';
TILDE: '~';
INCREMENT: '++';
DECREMENT: '--';
OR: '||';
AND: '&&';
BAR: '|';
CARET: '^';
AMPERSAND: '&';
EQUAL: '==';
NOT_EQUAL: '!=';
LESS: '<';
GREATER: '>';
LESS_EQUAL: '<=';
GREATER_EQUAL: '>=';
SHIFT_LEFT: '<<';
SHIFT_RIGHT: '>>';
UNSIGNED_SHIFT: '>>>';
PLUS: '+';
MINUS: '-';
STAR: '*';
SLASH: '/';
PERCENT: '%';
ASSIGN: '=';
PLUS_ASSIGN: '+=';
MINUS_ASSIGN: '-=';
STAR_ASSIGN: '*=';
SLASH_ASSIGN: '/=';
PERCENT_ASSIGN: '%=';
AMPERSAND_ASSIGN: '&=';
BAR_ASSIGN: '|=';
CARET_ASSIGN: '^=';
SHIFT_LEFT_ASSIGN: '<<=';
SHIFT_RIGHT_ASSIGN: '>>=';
UNSIGNED_SHIFT_ASSIGN: '>>>=';

// §3.10 Literals

INTEGER_LITERAL: ('0' | [1-9] ('_'* Digits)? | '0' [xX] HexDigits | '0' ('_'* [0-7])+ | '0' [bB] [01] ('_'* [01])*) [lL]?;

FLOATING_LITERAL
    : (Digits '.' Digits? | '.' Digits) Exponent? [fFdD]?
    | Digits (Exponent [fFdD]? | [fFdD])
    | '0' [xX] (HexDigits '.'? | HexDigits? '.' HexDigits) [pP] [+-]? Digits [fFdD]?
    ;

CHARACTER_LITERAL: '\'' (~['\\\r\n] | Escape) '\'';
STRING_LITERAL: '"' (~["\\\r\n] | Escape)* '"';
TEXT_BLOCK: '"""' [ \t\f]* [\r\n] (~[\\] | Escape | '\\' [\r\n])*? '"""';

fragment Digits: [0-9] ('_'* [0-9])*;
fragment HexDigits: [0-9a-fA-F] ('_'* [0-9a-fA-F])*;
fragment Exponent: [eE] [+-]? Digits;
fragment Escape: '\\' ([bstnfr"'\\] | [0-3]? [0-7]? [0-7]);

// §3.8 Identifiers

IDENTIFIER: Letter (Letter | [\p{Nd}\p{Mn}\p{Mc}] | Ignorable)*;

fragment Letter: [\p{L}\p{Nl}\p{Sc}\p{Pc}];
fragment Ignorable: [\u0000-\u0008\u000E-\u001B\u007F-\u009F\p{Cf}];

// §3.6 White space and §3.7 Comments

WHITE_SPACE: [ \t\f\r\n]+ -> skip;
BLOCK_COMMENT: '/*' .*? '*/' -> skip;
LINE_COMMENT: '//' ~[\r\n]* -> skip;
