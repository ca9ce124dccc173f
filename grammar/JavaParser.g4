// Java 1.0 to 25 (JLS chapter 19) and the untyped dialect.
//
// Every decision here is LL(1), so the generated parser never simulates its ATN; `npm run generate` fails otherwise.
// Where Java needs more than one token to decide, a `this.mark` action looks ahead (src/syntax/marker.ts) and either
// turns an identifier into a contextual keyword or puts a mark, a token of no width, before the next token.
//
// No parse tree is kept. The other actions hand each finished construct to a builder (src/syntax/build), which makes a
// node that spans from the start of the current rule to the last token read.

parser grammar JavaParser;

options {
    tokenVocab = JavaLexer;
    superClass = ParserBase;
}

tokens {
    // Contextual keywords
    ASSERT, ENUM, EXPORTS, MODULE, NON_SEALED, OPEN, OPENS, PERMITS, PROVIDES, RECORD, REQUIRES, SEALED, TO, TRANSITIVE,
    USES, WHEN, WITH, YIELD,

    // Tokens that are told apart by where they stand
    ANNOTATION_TYPE_AT, CASE_ARROW, STATEMENT_SWITCH, TRAILING_SEPARATOR,

    // Marks
    ANNOTATION_AHEAD, BRACKETS_AHEAD, CAST_AHEAD, DECLARATION_AHEAD, ELSE_IF_AHEAD, IF_END, LABEL_AHEAD, LAMBDA_AHEAD,
    LAMBDA_END, LENGTH_AHEAD, PAIRS_AHEAD, PATTERN_AHEAD, TYPE_AHEAD, UNTYPED_AHEAD,

    // What the scanner could not read. No rule takes it.
    MALFORMED
}

@header {
import type { ClassBody, ElementPair, MethodRest } from "../build/declarations.ts";
import { append, NONE, type List } from "../../util/lists.ts";
import { Modifiers } from "../build/modifiers.ts";
import { OperatorRun } from "../build/operator-run.ts";
import type { Branch } from "../build/statements.ts";
import type { BracketPair } from "../build/types.ts";
import { ParserBase } from "../parser-base.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import type { TokenStream } from "../scan/token-stream.ts";
import type {
    Annotation, Block, Case, Catch, ClassDeclaration, ClassTypeNode, ElementValue, EnumConstant, Expression, Member,
    ModuleDirective, Node, Pattern, Statement, TypeNode, TypeParameter, Variable,
} from "../tree.ts";
}

// §7 Packages and modules

compilationUnit
    : (topLevel | ';')* EOF
    ;

// The order of these is checked by the builder, which can say what is wrong with it.
topLevel
    : importDeclaration
    | m=modifiers {this.mark.module();}
      ( 'package' n=dottedName ';'          {this.unit.addPackage($m.node, $n.name);}
      | moduleDeclaration[$m.node]
      | d=declaration[$m.node, ""]             {this.unit.addMember($d.node);}
      )
    ;

importDeclaration locals [string form = "type"]
    : 'import' {this.mark.moduleImport();}
      ('static' {$form = "static";} | MODULE {$form = "module";})?
      n=importedName ';'                    {this.unit.addImport($form, $n.name);}
    ;

importedName returns [string name]
    : i=IDENTIFIER                          {$name = $i.text;}
      ('.' i=(IDENTIFIER | '*')             {$name += "." + $i.text;})*
    ;

dottedName returns [string name]
    : i=IDENTIFIER                          {$name = $i.text;}
      ('.' i=IDENTIFIER                     {$name += "." + $i.text;})*
    ;

dottedNames returns [List<string> names = NONE]
    : n=dottedName                          {$names = [$n.name];}
      (',' n=dottedName                     {$names = append($names, $n.name);})*
    ;

moduleDeclaration[Modifiers head] locals [List<ModuleDirective> directives = NONE]
    : OPEN? MODULE n=dottedName '{' {this.mark.directive();}
      (d=directive {$directives = append($directives, $d.node); this.mark.directive();})*
      '}'                                   {this.unit.addModule($head, $n.name, $directives);}
    ;

directive returns [ModuleDirective node] locals [boolean transitive = false]
    : ( k=REQUIRES {this.mark.transitive();}
        ((TRANSITIVE {$transitive = true;} | 'static') {this.mark.transitive();})* n=dottedName
      | k=(EXPORTS | OPENS) n=dottedName {this.mark.keyword("to");} (TO t=dottedNames)?
      | k=USES n=dottedName
      | k=PROVIDES n=dottedName {this.mark.keyword("with");} WITH t=dottedNames
      ) ';'                                 {$node = this.unit.directive($k, $transitive, $n.name, $t.names);}
    ;

// §8 Classes and §9 Interfaces

modifiers returns [Modifiers node]
@init {$node = new Modifiers(this.start); this.mark.modifier();}
    : ( ( k=( 'public' | 'protected' | 'private' | 'static' | 'abstract' | 'final' | 'native' | 'synchronized'
            | 'transient' | 'volatile' | 'strictfp' | 'default' | SEALED | NON_SEALED
            )                               {$node.add($k);}
        | a=annotation                      {$node.annotations = append($node.annotations, $a.node);}
        ) {this.mark.modifier();}
      )*
    ;

classDeclaration[Modifiers head] returns [ClassDeclaration node]
    : ( k='class' n=IDENTIFIER p=typeParameters? ('extends' s=annotatedClassType)? ('implements' i=classTypes)?
        {this.mark.keyword("permits");} (PERMITS e=classTypes)? b=classBody[$n.text]
      | k='interface' n=IDENTIFIER p=typeParameters? ('extends' i=classTypes)?
        {this.mark.keyword("permits");} (PERMITS e=classTypes)? b=classBody[""]
      | k=RECORD n=IDENTIFIER p=typeParameters? c=parameters ('implements' i=classTypes)? b=classBody[$n.text]
      | k=ENUM n=IDENTIFIER ('implements' i=classTypes)? u=enumBody[$n.text]
      | k=ANNOTATION_TYPE_AT 'interface' n=IDENTIFIER b=classBody[""]
      ) {
        $node = this.declarations.namedClass($head, $k, $n, {
            typeParameters: $p.nodes, components: $c.nodes, superclass: $s.node, interfaces: $i.nodes, permits: $e.nodes,
        }, $b.node ?? $u.node);
      }
    ;

typeParameters returns [List<TypeParameter> nodes = NONE]
    : '<' p=typeParameter                   {$nodes = [$p.node];}
      (',' p=typeParameter                  {$nodes = append($nodes, $p.node);})*
      '>'
    ;

typeParameter returns [TypeParameter node] locals [List<ClassTypeNode> bounds = NONE]
    : annotation* n=IDENTIFIER
      ( 'extends' b=annotatedClassType      {$bounds = [$b.node];}
        ('&' b=annotatedClassType           {$bounds = append($bounds, $b.node);})*
      )?                                    {$node = this.types.parameter($n, $bounds);}
    ;

// `owner` is the name that a constructor would have, or "" where there can be none.
classBody[string owner] returns [ClassBody node] locals [List<Member> list = NONE]
    : '{' (m=member[$owner] {$list = append($list, $m.node);} | ';')* '}'
                                            {$node = this.declarations.classBody($list);}
    ;

enumBody[string owner] returns [ClassBody node] locals [List<Member> list = NONE]
    : '{'
      ( c=enumConstant                      {$list = [$c.node]; this.mark.lastConstant();}
        (',' c=enumConstant                 {$list = append($list, $c.node); this.mark.lastConstant();})*
        TRAILING_SEPARATOR?
      | ','
      )?
      (';' (m=member[$owner] {$list = append($list, $m.node);} | ';')*)?
      '}'                                   {$node = this.declarations.classBody($list);}
    ;

enumConstant returns [EnumConstant node]
    : a=annotations? n=IDENTIFIER r=argumentList? b=classBody[""]?
                                            {$node = this.declarations.enumConstant($a.nodes, $n, $r.nodes, $b.node);}
    ;

member[string owner] returns [Member node]
    : m=modifiers
      ( b=body                              {$node = this.declarations.initializer($m.node, $b.node);}
      | d=declaration[$m.node, $owner]      {$node = $d.node;}
      )
    ;

// The dialect: a field or a method may lack its type. A constructor starts the same way.
declaration[Modifiers head, string owner] returns [Member node]
    : c=classDeclaration[$head]             {$node = $c.node;}
    | (p=typeParameters (a=annotation {$head.annotations = append($head.annotations, $a.node);})*)?
      {this.mark.untyped();} (t=type[NONE] | UNTYPED_AHEAD) n=IDENTIFIER {this.mark.brackets();}
      ( m=methodRest
        {$node = this.declarations.method($head, $p.nodes, $t.node, $n, $m.node, $owner);}
      | b=body
        {$node = this.declarations.compactConstructor($head, $t.node, $n, $b.node, $owner);}
      | v=fieldRest[$head, $t.node, $n] ';' {$node = this.declarations.fields($head, $p.nodes, $v.nodes);}
      )
    ;

methodRest returns [MethodRest node]
    : p=parameters {this.mark.brackets();} d=dimensions? ('throws' t=classTypes)?
      (b=body | ('default' v=elementValue)? ';')
        {$node = {parameters: $p.nodes, dimensions: $d.pairs?.length ?? 0, throws: $t.nodes ?? NONE, body: $b.node, defaultValue: $v.node};}
    ;

// The block of a method or initializer, which a parser may put off or recover from.
body returns [Block node]
    : '{' s=blockStatements '}'                  {$node = this.statements.block($s.nodes);}
    ;

fieldRest[Modifiers head, TypeNode written, Lexeme first] returns [List<Variable> nodes]
    : d=dimensions? ('=' i=fieldInitializer)?
        {$nodes = [this.variables.declarator($head, $written, $first, $d.pairs, $i.node)];}
      (',' v=declarator[$head, $written]    {$nodes = append($nodes, $v.node);})*
    ;

// Apart from `initializer`, so that a parser can recover from it and keep the field.
fieldInitializer returns [Expression node]
    : i=initializer                         {$node = $i.node;}
    ;

initializer returns [Expression node]
    : e=expression                          {$node = $e.node;}
    | a=arrayInitializer                    {$node = $a.node;}
    ;

declarator[Modifiers head, TypeNode written] returns [Variable node]
    : n=IDENTIFIER {this.mark.brackets();} d=dimensions? ('=' i=initializer)?
                                            {$node = this.variables.declarator($head, $written, $n, $d.pairs, $i.node);}
    ;

parameters returns [List<Variable> nodes = NONE]
    : '('
      ( p=parameter                         {if ($p.node) $nodes = [$p.node];}
        (',' p=parameter                    {$nodes = this.variables.addParameter($nodes, $p.node);})*
      )?
      ')'
    ;

// A receiver parameter, `Type this` or `Type Outer.this`, gives no node.
parameter returns [Variable node]
    : m=modifiers {this.mark.untyped();} (t=type[NONE] (annotation* v='...')? | v='...' | UNTYPED_AHEAD)
      ( 'this'
      | n=IDENTIFIER {this.mark.brackets();}
        ( ('.' k=(IDENTIFIER | 'this'))+    {this.variables.checkReceiver($k);}
        | d=dimensions?                     {$node = this.variables.parameter($m.node, $t.node, $v, $n, $d.pairs);}
        )
      )
    ;

// §9.7 Annotations

annotations returns [List<Annotation> nodes = NONE]
    : (a=annotation                         {$nodes = append($nodes, $a.node);})+
    ;

annotation returns [Annotation node] locals [ClassTypeNode written, List<ElementPair> elements = NONE]
    : '@' n=IDENTIFIER                      {$written = this.types.segment(undefined, NONE, $n, undefined);}
      ('.' n=IDENTIFIER                     {$written = this.types.segment($written, NONE, $n, undefined); this.link();})*
      ( '(' {this.mark.elementPairs();}
        ( PAIRS_AHEAD n=IDENTIFIER '=' v=elementValue
                                            {$elements = [{name: $n.text, value: $v.node}];}
          (',' n=IDENTIFIER '=' v=elementValue
                                            {$elements = append($elements, {name: $n.text, value: $v.node});})*
        | v=elementValue                    {$elements = [{name: "value", value: $v.node}];}
        )?
        ')'
      )?                                    {$node = this.declarations.annotation($written, $elements);}
    ;

elementValue returns [ElementValue node] locals [List<ElementValue> values = NONE]
@init {this.mark.annotation();}
    : ANNOTATION_AHEAD a=annotation         {$node = $a.node;}
    | e=expression                          {$node = $e.node;}
    | '{'
      ( v=elementValue                      {$values = [$v.node]; this.mark.lastElement();}
        (',' v=elementValue                 {$values = append($values, $v.node); this.mark.lastElement();})*
        TRAILING_SEPARATOR?
      | ','
      )?
      '}'                                   {$node = this.declarations.elementArray($values);}
    ;

// §4 Types. Annotations before a type are read by the caller, because they may be modifiers.

type[List<Annotation> leading] returns [TypeNode node]
    : (p=primitiveType[$leading] {$node = $p.node;} | c=classType[$leading] {$node = $c.node;})
      (d=dimensions                         {$node = this.types.array($node, $d.pairs);})?
    ;

annotatedType returns [TypeNode node]
    : a=annotations? t=type[$a.nodes ?? NONE]       {$node = $t.node;}
    ;

// `void` counts as one; the builders refuse it where it cannot stand.
primitiveType[List<Annotation> leading] returns [TypeNode node]
    : k=('boolean' | 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double' | 'void')
                                            {$node = this.types.primitive($leading, $k); this.mark.brackets();}
    ;

classType[List<Annotation> leading] returns [ClassTypeNode node]
    : n=IDENTIFIER r=typeArguments?         {$node = this.types.segment(undefined, $leading, $n, $r.nodes);}
      (s=qualifiedSegment[$node]            {$node = $s.node; this.link();})*
      {this.mark.brackets();}
    ;

qualifiedSegment[ClassTypeNode qualifier] returns [ClassTypeNode node]
    : '.' a=annotations? n=IDENTIFIER r=typeArguments?
                                            {$node = this.types.segment($qualifier, $a.nodes ?? NONE, $n, $r.nodes);}
    ;

annotatedClassType returns [ClassTypeNode node]
    : a=annotations? t=classType[$a.nodes ?? NONE]  {$node = $t.node;}
    ;

classTypes returns [List<ClassTypeNode> nodes]
    : t=annotatedClassType                  {$nodes = [$t.node];}
      (',' t=annotatedClassType             {$nodes = append($nodes, $t.node);})*
    ;

// Empty for a diamond.
typeArguments returns [List<TypeNode> nodes = NONE]
    : '<'
      ( t=typeArgument                      {$nodes = [$t.node];}
        (',' t=typeArgument                 {$nodes = append($nodes, $t.node);})*
      )?
      {this.mark.closingAngle();} '>'       {if ($nodes === NONE) this.checkDiamond();}
    ;

typeArgument returns [TypeNode node]
    : a=annotations?
      ( t=type[$a.nodes ?? NONE]            {$node = this.types.notVoid($t.node);}
      | '?' (k=('extends' | 'super') b=annotatedType)?
                                            {$node = this.types.wildcard($a.nodes ?? NONE, $k, $b.node);}
      )
    ;

dimensions returns [List<BracketPair> pairs = NONE]
    : (p=bracketPair                        {$pairs = append($pairs, $p.node); this.link(); this.mark.brackets();})+
    ;

bracketPair returns [BracketPair node]
    : BRACKETS_AHEAD a=annotations? '[' ']' {$node = {annotations: $a.nodes ?? NONE, end: this.end};}
    ;

// §14 Blocks, statements and patterns

block returns [Block node]
    : '{' s=blockStatements '}'                  {$node = this.statements.block($s.nodes);}
    ;

blockStatements returns [List<Statement> nodes = NONE]
@init {this.mark.declaration();}
    : ( ( d=localDeclaration                {$nodes = append($nodes, $d.node);}
        | s=statement                       {$nodes = append($nodes, $s.node);}
        ) {this.mark.declaration();}
      )*
    ;

localDeclaration returns [Statement node]
    : DECLARATION_AHEAD m=modifiers
      ( c=classDeclaration[$m.node]         {$node = $c.node;}
      | v=localVariables[$m.node] ';'              {$node = this.variables.declaration($m.node, $v.nodes);}
      )
    ;

// The dialect: a local may lack its type, and `var` needs no initializer.
localVariables[Modifiers head] returns [List<Variable> nodes] locals [TypeNode written]
    : {this.mark.untyped();} (t=type[NONE] {$written = this.variables.localType($t.node);} | UNTYPED_AHEAD)
      v=declarator[$head, $written]         {$nodes = [this.variables.local($v.node)];}
      (',' v=declarator[$head, $written]    {$nodes = append($nodes, this.variables.local($v.node));})*
    ;

statement returns [Statement node]
@init {this.mark.statement();}
    : e=expression ';'                      {$node = this.statements.expression($e.node);}
    | b=block                               {$node = $b.node;}
    | i=ifStatement                         {$node = $i.node;}
    | f=forStatement                        {$node = $f.node;}
    | t=tryStatement                        {$node = $t.node;}
    | 'return' e=expression? ';'            {$node = this.statements.return($e.node);}
    | k=('throw' | YIELD) e=expression ';'  {$node = this.statements.value($k, $e.node);}
    | k=('break' | 'continue') n=IDENTIFIER? ';'
                                            {$node = this.statements.jump($k, $n);}
    | 'while' '(' e=expression ')' s=statement
                                            {$node = this.statements.loop("while", $e.node, $s.node);}
    | 'do' s=statement 'while' '(' e=expression ')' ';'
                                            {$node = this.statements.loop("do", $e.node, $s.node);}
    | STATEMENT_SWITCH '(' e=expression ')' c=switchBlock[false]
                                            {$node = this.statements.switch($e.node, $c.nodes);}
    | 'synchronized' '(' e=expression ')' b=block
                                            {$node = this.statements.synchronized($e.node, $b.node);}
    | ASSERT e=expression (':' d=expression)? ';'
                                            {$node = this.statements.assert($e.node, $d.node);}
    | LABEL_AHEAD n=IDENTIFIER ':' s=statement
                                            {$node = this.statements.labeled($n, $s.node);}
    | g=genericConstructorCall ';'          {$node = this.statements.expression($g.node);}
    | ';'                                   {$node = this.statements.empty();}
    ;

// A chain of `else if` is a loop, so its length costs no stack. IF_END gives each `else` to the nearest `if`.
ifStatement returns [Statement node] locals [List<Branch> branches]
    : 'if' '(' c=expression ')' s=statement {$branches = [{condition: $c.node, body: $s.node}]; this.mark.afterBranch();}
      ( ELSE_IF_AHEAD 'else' 'if' '(' c=expression ')' s=statement
        {$branches = append($branches, {condition: $c.node, body: $s.node}); this.mark.afterBranch();}
      )*
      ('else' o=statement | IF_END)         {$node = this.statements.if($branches, $o.node);}
    ;

forStatement returns [Statement node] locals [List<Statement> initializers = NONE]
    : 'for' '(' {this.mark.loopVariable();}
      ( DECLARATION_AHEAD m=modifiers v=localVariables[$m.node]
                                            {$initializers = [this.variables.declaration($m.node, $v.nodes)];}
      | i=statementExpressions              {$initializers = this.statements.initializers($i.nodes);}
      )?
      ( ';' c=expression? ';' u=statementExpressions? ')' s=statement
                                            {$node = this.statements.for($initializers, $c.node, $u.nodes, $s.node);}
      | k=':' c=expression ')' s=statement  {$node = this.statements.forEach($initializers, $k, $c.node, $s.node);}
      )
    ;

statementExpressions returns [List<Expression> nodes]
    : e=expression                          {$nodes = [this.statements.checkEffect($e.node)];}
      (',' e=expression                     {$nodes = append($nodes, this.statements.checkEffect($e.node));})*
    ;

tryStatement returns [Statement node] locals [List<Node> resources = NONE, List<Catch> catches = NONE]
    : 'try'
      ( '(' r=resource                      {$resources = [$r.node]; this.mark.lastResource();}
        (';' r=resource                     {$resources = append($resources, $r.node); this.mark.lastResource();})*
        TRAILING_SEPARATOR? ')'
      )?
      b=block
      (c=catchClause                        {$catches = append($catches, $c.node);})*
      ('finally' f=block)?                  {$node = this.statements.try($resources, $b.node, $catches, $f.node);}
    ;

resource returns [Node node]
@init {this.mark.resource();}
    : DECLARATION_AHEAD m=modifiers v=localVariables[$m.node]
                                            {$node = this.variables.resource($m.node, $v.nodes);}
    | e=expression                          {$node = $e.node;}
    ;

catchClause returns [Catch node]
    : 'catch' '(' p=catchParameter ')' b=block      {$node = this.statements.catch($p.node, $b.node);}
    ;

catchParameter returns [Variable node] locals [List<TypeNode> caught]
    : m=modifiers c=classType[NONE]         {$caught = [$c.node];}
      ('|' t=annotatedClassType             {$caught = append($caught, $t.node);})*
      n=IDENTIFIER
        {$node = this.variables.binding($m.node, this.types.compound("unionType", $caught), $n);}
    ;

switchBlock[boolean yields] returns [List<Case> nodes = NONE]
    : '{' (c=switchCase[$yields]            {$nodes = this.statements.addCase($nodes, $c.node);})* '}'
    ;

switchCase[boolean yields] returns [Case node] locals [List<Node> labels = NONE]
@init {this.mark.caseArrow();}
    : ( k='default'
      | 'case' {this.mark.pattern();} l=caseLabel {$labels = [$l.node];}
        (',' {this.mark.pattern();} (l=caseLabel {$labels = append($labels, $l.node);} | k='default'))*
        {this.mark.keyword("when");} (WHEN g=expression)?
      )
      ( ':' s=blockStatements                    {$node = this.statements.case($labels, $k, $g.node, false, $s.nodes);}
      | CASE_ARROW r=ruleBody[$yields]      {$node = this.statements.case($labels, $k, $g.node, true, [$r.node]);}
      )
    ;

caseLabel returns [Node node]
    : PATTERN_AHEAD p=pattern               {$node = $p.node;}
    | e=expression                          {$node = $e.node;}
    ;

ruleBody[boolean yields] returns [Statement node]
    : b=block                               {$node = $b.node;}
    | k='throw' e=expression ';'            {$node = this.statements.value($k, $e.node);}
    | e=expression ';'
        {$node = $yields ? this.statements.result($e.node) : this.statements.expression($e.node);}
    ;

pattern returns [Pattern node]
@init {this.mark.unnamedPattern();}
    : UNTYPED_AHEAD n=IDENTIFIER            {$node = this.variables.unnamedPattern($n);}
    | t=typeOrPattern                       {$node = this.variables.checkPattern($t.node);}
    ;

typeOrPattern returns [Node node] locals [List<Pattern> components = NONE]
    : m=modifiers t=type[NONE]              {$node = $t.node;}
      ( n=IDENTIFIER                        {$node = this.variables.typePattern($m.node, $t.node, $n);}
      | '('
        ( p=pattern                         {$components = [$p.node];}
          (',' p=pattern                    {$components = append($components, $p.node);})*
        )?
        ')'                                 {$node = this.variables.recordPattern($t.node, $components);}
      )?
    ;

// §15 Expressions

expression returns [Expression node]
    : o=operand                             {$node = $o.node;}
      (b=binaryRest[$node]                  {$node = $b.node;})?
      ( '?' t=expression ':' f=expression   {$node = this.expressions.conditional($node, $t.node, $f.node);}
      | k=('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '>>>=')
        v=expression                        {$node = this.expressions.assign($node, $k, $v.node);}
      )?
    ;

// Operators are read as one flat run, and the builder applies their precedence. What follows `instanceof Type` is never
// `<`, since booleans have no order, which leaves `<` to the type's arguments.
binaryRest[Expression first] returns [Expression node] locals [OperatorRun run]
@init {$run = new OperatorRun($first, this);}
    : (operation[$run]+ (typeTest[$run] {this.link();})* | (typeTest[$run] {this.link();})+)
                                            {$node = $run.finish();}
    ;

operation[OperatorRun run]
    : k=( '||' | '&&' | '|' | '^' | '&' | '==' | '!=' | '<' | '>' | '<=' | '>=' | '<<' | '>>' | '>>>'
        | '+' | '-' | '*' | '/' | '%'
        ) o=operand                         {$run.add($k, $o.node);}
    ;

typeTest[OperatorRun run]
    : 'instanceof' t=typeOrPattern          {$run.test($t.node);}
      (k=('||' | '&&' | '|' | '^' | '&' | '==' | '!=') o=operand {$run.add($k, $o.node);} operation[$run]*)?
    ;

operand returns [Expression node]
@init {this.mark.operand();}
    : ( n=IDENTIFIER a=argumentList?        {$node = this.expressions.member(undefined, NONE, $n, $a.nodes);}
      | k=( INTEGER_LITERAL | FLOATING_LITERAL | CHARACTER_LITERAL | STRING_LITERAL | TEXT_BLOCK
          | 'true' | 'false' | 'null'
          )                                 {$node = this.expressions.literal($k);}
      | p=primary                           {$node = $p.node;}
      )
      (s=suffix[$node]                      {$node = $s.node; this.link();})*
    | k=('+' | '-' | '~' | '!' | '++' | '--') o=operand
                                            {$node = this.expressions.prefix($k, $o.node);}
    | CAST_AHEAD '(' t=castType k=')' o=operand
                                            {$node = this.expressions.cast($t.node, $k, $o.node);}
    | l=lambda                              {$node = $l.node;}
    ;

primary returns [Expression node]
    : '(' e=expression ')'                  {$node = this.expressions.parenthesized($e.node);}
    | k=('this' | 'super') a=argumentList?  {$node = this.expressions.self(undefined, NONE, $k, $a.nodes);}
    | c=creation[undefined]                 {$node = $c.node;}
    | 'switch' '(' e=expression ')' {this.mark.enterSwitchExpression();} b=switchBlock[true]
        {$node = this.expressions.switch($e.node, $b.nodes); this.mark.leaveSwitchExpression();}
    | t=typeOperand                         {$node = $t.node;}
    ;

// A class literal or a method reference whose type could not be read as a dotted name.
typeOperand returns [Expression node] locals [TypeNode written]
    : p=primitiveType[NONE]                 {$written = $p.node;}
      (d=dimensions                         {$written = this.types.array($written, $d.pairs);})?
      s=typeSuffix[$written]                {$node = $s.node;}
    | TYPE_AHEAD c=classType[NONE]
      ( d=dimensions s=typeSuffix[this.types.array($c.node, $d.pairs)]  {$node = $s.node;}
      | r=reference[$c.node]                {$node = $r.node;}
      )
    | a=annotations t=type[$a.nodes] r=reference[$t.node]               {$node = $r.node;}
    ;

typeSuffix[TypeNode written] returns [Expression node]
    : '.' 'class'                           {$node = this.expressions.classLiteral($written);}
    | r=reference[$written]                 {$node = $r.node;}
    ;

suffix[Expression target] returns [Expression node]
    : '.'
      ( t=typeArguments?
        ( n=IDENTIFIER a=argumentList?      {$node = this.expressions.member($target, $t.nodes ?? NONE, $n, $a.nodes);}
        | k=('this' | 'super') a=argumentList?
                                            {$node = this.expressions.self($target, $t.nodes ?? NONE, $k, $a.nodes);}
        )
      | 'class'                             {$node = this.expressions.classLiteral(this.types.fromName($target));}
      | c=creation[$target]                 {$node = $c.node;}
      )
    | '[' e=expression ']'                  {$node = this.expressions.index($target, $e.node);}
    | k=('++' | '--')                       {$node = this.expressions.postfix($target, $k);}
    | r=reference[$target]                  {$node = $r.node;}
    ;

reference[Node target] returns [Expression node]
    : '::' t=typeArguments? n=(IDENTIFIER | 'new')
                                            {$node = this.expressions.reference($target, $t.nodes ?? NONE, $n);}
    ;

genericConstructorCall returns [Expression node]
    : t=typeArguments k=('this' | 'super') a=argumentList
                                            {$node = this.expressions.self(undefined, $t.nodes, $k, $a.nodes);}
    ;

argumentList returns [List<Expression> nodes = NONE]
    : '('
      ( e=expression                        {$nodes = [$e.node];}
        (',' e=expression                   {$nodes = append($nodes, $e.node);})*
      )?
      ')'
    ;

creation[Expression outer] returns [Expression node]
    : k='new' t=typeArguments? a=annotations?
      ( p=primitiveType[$a.nodes ?? NONE] {this.mark.length();} r=arrayCreation[$k, $p.node] {$node = $r.node;}
      | c=classType[$a.nodes ?? NONE] {this.mark.length();}
        ( r=arrayCreation[$k, $c.node]      {$node = $r.node;}
        | l=argumentList b=classBody[""]?
        {$node = this.expressions.new($outer, $t.nodes ?? NONE, $c.node, $l.nodes, $b.node);}
        )
      )
    ;

arrayCreation[Lexeme keyword, TypeNode element] returns [Expression node] locals [List<Expression> lengths = NONE]
    : ( d=dimensions i=arrayInitializer
      | ( LENGTH_AHEAD annotation* '[' e=expression ']'
          {$lengths = append($lengths, $e.node); this.mark.brackets(); this.mark.length();}
        )+ d=dimensions?
      )
        {$node = this.expressions.newArray($keyword, $element, $lengths, $d.pairs, $i.node);}
    ;

arrayInitializer returns [Expression node] locals [List<Expression> elements = NONE]
    : '{'
      ( e=initializer                       {$elements = [$e.node]; this.mark.lastElement();}
        (',' e=initializer                  {$elements = append($elements, $e.node); this.mark.lastElement();})*
        TRAILING_SEPARATOR?
      | ','
      )?
      '}'                                   {$node = this.expressions.arrayInitializer($elements);}
    ;

castType returns [TypeNode node] locals [List<TypeNode> parts]
    : t=annotatedType                       {$parts = [$t.node];}
      ('&' t=annotatedType                  {$parts = append($parts, $t.node);})*
                                            {$node = this.types.compound("intersectionType", $parts);}
    ;

// LAMBDA_END makes the body take all that it can.
lambda returns [Expression node]
    : LAMBDA_AHEAD (n=IDENTIFIER | p=lambdaParameters) '->'
      (b=block | e=expression {this.mark.lambdaEnd();} LAMBDA_END)
        {$node = this.expressions.lambda($p.nodes ?? [this.variables.bareParameter($n)], $p.nodes !== undefined, $b.node ?? $e.node);}
    ;

lambdaParameters returns [List<Variable> nodes = NONE]
    : '('
      ( p=lambdaParameter                   {$nodes = [$p.node];}
        (',' p=lambdaParameter              {$nodes = append($nodes, $p.node);})*
      )?
      ')'
    ;

lambdaParameter returns [Variable node]
    : m=modifiers {this.mark.untyped();} (t=type[NONE] (annotation* v='...')? | UNTYPED_AHEAD)
      n=IDENTIFIER {this.mark.brackets();} d=dimensions?
        {$node = this.variables.lambdaParameter($m.node, $t.node, $v, $n, $d.pairs);}
    ;
