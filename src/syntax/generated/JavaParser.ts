// Generated from grammar/ by `npm run generate`. Do not edit.
// @ts-nocheck
// Generated from JavaParser.g4 by ANTLR 4.13.1

import * as antlr from "antlr4ng";
import { Token } from "antlr4ng";

// for running tests with parameters, TODO: discuss strategy for typed parameters in CI
// eslint-disable-next-line no-unused-vars
type int = number;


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


export class JavaParser extends ParserBase {
    public static readonly RULE_compilationUnit = 0;
    public static readonly RULE_topLevel = 1;
    public static readonly RULE_importDeclaration = 2;
    public static readonly RULE_importedName = 3;
    public static readonly RULE_dottedName = 4;
    public static readonly RULE_dottedNames = 5;
    public static readonly RULE_moduleDeclaration = 6;
    public static readonly RULE_directive = 7;
    public static readonly RULE_modifiers = 8;
    public static readonly RULE_classDeclaration = 9;
    public static readonly RULE_typeParameters = 10;
    public static readonly RULE_typeParameter = 11;
    public static readonly RULE_classBody = 12;
    public static readonly RULE_enumBody = 13;
    public static readonly RULE_enumConstant = 14;
    public static readonly RULE_member = 15;
    public static readonly RULE_declaration = 16;
    public static readonly RULE_methodRest = 17;
    public static readonly RULE_body = 18;
    public static readonly RULE_fieldRest = 19;
    public static readonly RULE_fieldInitializer = 20;
    public static readonly RULE_initializer = 21;
    public static readonly RULE_declarator = 22;
    public static readonly RULE_parameters = 23;
    public static readonly RULE_parameter = 24;
    public static readonly RULE_annotations = 25;
    public static readonly RULE_annotation = 26;
    public static readonly RULE_elementValue = 27;
    public static readonly RULE_type = 28;
    public static readonly RULE_annotatedType = 29;
    public static readonly RULE_primitiveType = 30;
    public static readonly RULE_classType = 31;
    public static readonly RULE_qualifiedSegment = 32;
    public static readonly RULE_annotatedClassType = 33;
    public static readonly RULE_classTypes = 34;
    public static readonly RULE_typeArguments = 35;
    public static readonly RULE_typeArgument = 36;
    public static readonly RULE_dimensions = 37;
    public static readonly RULE_bracketPair = 38;
    public static readonly RULE_block = 39;
    public static readonly RULE_blockStatements = 40;
    public static readonly RULE_localDeclaration = 41;
    public static readonly RULE_localVariables = 42;
    public static readonly RULE_statement = 43;
    public static readonly RULE_ifStatement = 44;
    public static readonly RULE_forStatement = 45;
    public static readonly RULE_statementExpressions = 46;
    public static readonly RULE_tryStatement = 47;
    public static readonly RULE_resource = 48;
    public static readonly RULE_catchClause = 49;
    public static readonly RULE_catchParameter = 50;
    public static readonly RULE_switchBlock = 51;
    public static readonly RULE_switchCase = 52;
    public static readonly RULE_caseLabel = 53;
    public static readonly RULE_ruleBody = 54;
    public static readonly RULE_pattern = 55;
    public static readonly RULE_typeOrPattern = 56;
    public static readonly RULE_expression = 57;
    public static readonly RULE_binaryRest = 58;
    public static readonly RULE_operation = 59;
    public static readonly RULE_typeTest = 60;
    public static readonly RULE_operand = 61;
    public static readonly RULE_primary = 62;
    public static readonly RULE_typeOperand = 63;
    public static readonly RULE_typeSuffix = 64;
    public static readonly RULE_suffix = 65;
    public static readonly RULE_reference = 66;
    public static readonly RULE_genericConstructorCall = 67;
    public static readonly RULE_argumentList = 68;
    public static readonly RULE_creation = 69;
    public static readonly RULE_arrayCreation = 70;
    public static readonly RULE_arrayInitializer = 71;
    public static readonly RULE_castType = 72;
    public static readonly RULE_lambda = 73;
    public static readonly RULE_lambdaParameters = 74;
    public static readonly RULE_lambdaParameter = 75;

    public static readonly literalNames = [
        null, "'abstract'", "'boolean'", "'break'", "'byte'", "'case'", 
        "'catch'", "'char'", "'class'", "'const'", "'continue'", "'default'", 
        "'do'", "'double'", "'else'", "'extends'", "'false'", "'final'", 
        "'finally'", "'float'", "'for'", "'goto'", "'if'", "'implements'", 
        "'import'", "'instanceof'", "'int'", "'interface'", "'long'", "'native'", 
        "'new'", "'null'", "'package'", "'private'", "'protected'", "'public'", 
        "'return'", "'short'", "'static'", "'strictfp'", "'super'", "'switch'", 
        "'synchronized'", "'this'", "'throw'", "'throws'", "'transient'", 
        "'true'", "'try'", "'void'", "'volatile'", "'while'", "'('", "')'", 
        "'{'", "'}'", "'['", "']'", "';'", "','", "'.'", "'...'", "'@'", 
        "'::'", "'?'", "':'", "'->'", "'!'", "'~'", "'++'", "'--'", "'||'", 
        "'&&'", "'|'", "'^'", "'&'", "'=='", "'!='", "'<'", "'>'", "'<='", 
        "'>='", "'<<'", "'>>'", "'>>>'", "'+'", "'-'", "'*'", "'/'", "'%'", 
        "'='", "'+='", "'-='", "'*='", "'/='", "'%='", "'&='", "'|='", "'^='", 
        "'<<='", "'>>='", "'>>>='"
    ];

    public static readonly symbolicNames = [
        null, "ABSTRACT", "BOOLEAN", "BREAK", "BYTE", "CASE", "CATCH", "CHAR", 
        "CLASS", "CONST", "CONTINUE", "DEFAULT", "DO", "DOUBLE", "ELSE", 
        "EXTENDS", "FALSE", "FINAL", "FINALLY", "FLOAT", "FOR", "GOTO", 
        "IF", "IMPLEMENTS", "IMPORT", "INSTANCEOF", "INT", "INTERFACE", 
        "LONG", "NATIVE", "NEW", "NULL", "PACKAGE", "PRIVATE", "PROTECTED", 
        "PUBLIC", "RETURN", "SHORT", "STATIC", "STRICTFP", "SUPER", "SWITCH", 
        "SYNCHRONIZED", "THIS", "THROW", "THROWS", "TRANSIENT", "TRUE", 
        "TRY", "VOID", "VOLATILE", "WHILE", "LPAREN", "RPAREN", "LBRACE", 
        "RBRACE", "LBRACKET", "RBRACKET", "SEMICOLON", "COMMA", "DOT", "ELLIPSIS", 
        "AT", "COLONS", "QUESTION", "COLON", "ARROW", "NOT", "TILDE", "INCREMENT", 
        "DECREMENT", "OR", "AND", "BAR", "CARET", "AMPERSAND", "EQUAL", 
        "NOT_EQUAL", "LESS", "GREATER", "LESS_EQUAL", "GREATER_EQUAL", "SHIFT_LEFT", 
        "SHIFT_RIGHT", "UNSIGNED_SHIFT", "PLUS", "MINUS", "STAR", "SLASH", 
        "PERCENT", "ASSIGN", "PLUS_ASSIGN", "MINUS_ASSIGN", "STAR_ASSIGN", 
        "SLASH_ASSIGN", "PERCENT_ASSIGN", "AMPERSAND_ASSIGN", "BAR_ASSIGN", 
        "CARET_ASSIGN", "SHIFT_LEFT_ASSIGN", "SHIFT_RIGHT_ASSIGN", "UNSIGNED_SHIFT_ASSIGN", 
        "INTEGER_LITERAL", "FLOATING_LITERAL", "CHARACTER_LITERAL", "STRING_LITERAL", 
        "TEXT_BLOCK", "IDENTIFIER", "WHITE_SPACE", "BLOCK_COMMENT", "LINE_COMMENT", 
        "ASSERT", "ENUM", "EXPORTS", "MODULE", "NON_SEALED", "OPEN", "OPENS", 
        "PERMITS", "PROVIDES", "RECORD", "REQUIRES", "SEALED", "TO", "TRANSITIVE", 
        "USES", "WHEN", "WITH", "YIELD", "ANNOTATION_TYPE_AT", "CASE_ARROW", 
        "STATEMENT_SWITCH", "TRAILING_SEPARATOR", "ANNOTATION_AHEAD", "BRACKETS_AHEAD", 
        "CAST_AHEAD", "DECLARATION_AHEAD", "ELSE_IF_AHEAD", "IF_END", "LABEL_AHEAD", 
        "LAMBDA_AHEAD", "LAMBDA_END", "LENGTH_AHEAD", "PAIRS_AHEAD", "PATTERN_AHEAD", 
        "TYPE_AHEAD", "UNTYPED_AHEAD", "MALFORMED"
    ];
    public static readonly ruleNames = [
        "compilationUnit", "topLevel", "importDeclaration", "importedName", 
        "dottedName", "dottedNames", "moduleDeclaration", "directive", "modifiers", 
        "classDeclaration", "typeParameters", "typeParameter", "classBody", 
        "enumBody", "enumConstant", "member", "declaration", "methodRest", 
        "body", "fieldRest", "fieldInitializer", "initializer", "declarator", 
        "parameters", "parameter", "annotations", "annotation", "elementValue", 
        "type", "annotatedType", "primitiveType", "classType", "qualifiedSegment", 
        "annotatedClassType", "classTypes", "typeArguments", "typeArgument", 
        "dimensions", "bracketPair", "block", "blockStatements", "localDeclaration", 
        "localVariables", "statement", "ifStatement", "forStatement", "statementExpressions", 
        "tryStatement", "resource", "catchClause", "catchParameter", "switchBlock", 
        "switchCase", "caseLabel", "ruleBody", "pattern", "typeOrPattern", 
        "expression", "binaryRest", "operation", "typeTest", "operand", 
        "primary", "typeOperand", "typeSuffix", "suffix", "reference", "genericConstructorCall", 
        "argumentList", "creation", "arrayCreation", "arrayInitializer", 
        "castType", "lambda", "lambdaParameters", "lambdaParameter",
    ];

    public get grammarFileName(): string { return "JavaParser.g4"; }
    public get literalNames(): (string | null)[] { return JavaParser.literalNames; }
    public get symbolicNames(): (string | null)[] { return JavaParser.symbolicNames; }
    public get ruleNames(): string[] { return JavaParser.ruleNames; }

    protected createFailedPredicateException(predicate?: string, message?: string): antlr.FailedPredicateException {
        return new antlr.FailedPredicateException(this, predicate, message);
    }

    public constructor(input: TokenStream) {
        super(input);
    }
    public compilationUnit(): void {
        this.enter(JavaParser.RULE_compilationUnit);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            while ((((_la) & ~0x1F) === 0 && ((1 << _la) & 1024076182) !== 0) || ((((_la - 32)) & ~0x1F) === 0 && ((1 << (_la - 32)) & 1141261551) !== 0) || _la === 78 || _la === 107 || ((((_la - 112)) & ~0x1F) === 0 && ((1 << (_la - 112)) & 132381) !== 0) || _la === 146) {
                {
                switch (this.tokenStream.LA(1)) {
                case 1 /* ABSTRACT */:
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 8 /* CLASS */:
                case 11 /* DEFAULT */:
                case 13 /* DOUBLE */:
                case 17 /* FINAL */:
                case 19 /* FLOAT */:
                case 24 /* IMPORT */:
                case 26 /* INT */:
                case 27 /* INTERFACE */:
                case 28 /* LONG */:
                case 29 /* NATIVE */:
                case 32 /* PACKAGE */:
                case 33 /* PRIVATE */:
                case 34 /* PROTECTED */:
                case 35 /* PUBLIC */:
                case 37 /* SHORT */:
                case 38 /* STATIC */:
                case 39 /* STRICTFP */:
                case 42 /* SYNCHRONIZED */:
                case 46 /* TRANSIENT */:
                case 49 /* VOID */:
                case 50 /* VOLATILE */:
                case 62 /* AT */:
                case 78 /* LESS */:
                case 107 /* IDENTIFIER */:
                case 112 /* ENUM */:
                case 114 /* MODULE */:
                case 115 /* NON_SEALED */:
                case 116 /* OPEN */:
                case 120 /* RECORD */:
                case 122 /* SEALED */:
                case 129 /* ANNOTATION_TYPE_AT */:
                case 146 /* UNTYPED_AHEAD */:
                    {
                    this.topLevel();
                    }
                    break;
                case 58 /* SEMICOLON */:
                    {
                    this.match(58 /* SEMICOLON */);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.match(-1 /* EOF */);
            }
        this.exitRule();
    }
    public topLevel(): void {
        let _m;
        let _n;
        let _d;
        this.enter(JavaParser.RULE_topLevel);
            switch (this.tokenStream.LA(1)) {
            case 24 /* IMPORT */:
                {
                this.importDeclaration();
                }
                break;
            case 1 /* ABSTRACT */:
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 8 /* CLASS */:
            case 11 /* DEFAULT */:
            case 13 /* DOUBLE */:
            case 17 /* FINAL */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 27 /* INTERFACE */:
            case 28 /* LONG */:
            case 29 /* NATIVE */:
            case 32 /* PACKAGE */:
            case 33 /* PRIVATE */:
            case 34 /* PROTECTED */:
            case 35 /* PUBLIC */:
            case 37 /* SHORT */:
            case 38 /* STATIC */:
            case 39 /* STRICTFP */:
            case 42 /* SYNCHRONIZED */:
            case 46 /* TRANSIENT */:
            case 49 /* VOID */:
            case 50 /* VOLATILE */:
            case 62 /* AT */:
            case 78 /* LESS */:
            case 107 /* IDENTIFIER */:
            case 112 /* ENUM */:
            case 114 /* MODULE */:
            case 115 /* NON_SEALED */:
            case 116 /* OPEN */:
            case 120 /* RECORD */:
            case 122 /* SEALED */:
            case 129 /* ANNOTATION_TYPE_AT */:
            case 146 /* UNTYPED_AHEAD */:
                {
                _m = this.modifiers();
                this.mark.module();
                switch (this.tokenStream.LA(1)) {
                case 32 /* PACKAGE */:
                    {
                    this.match(32 /* PACKAGE */);
                    _n = this.dottedName();
                    this.match(58 /* SEMICOLON */);
                    this.unit.addPackage(_m, _n);
                    }
                    break;
                case 114 /* MODULE */:
                case 116 /* OPEN */:
                    {
                    this.moduleDeclaration(_m);
                    }
                    break;
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 8 /* CLASS */:
                case 13 /* DOUBLE */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 27 /* INTERFACE */:
                case 28 /* LONG */:
                case 37 /* SHORT */:
                case 49 /* VOID */:
                case 78 /* LESS */:
                case 107 /* IDENTIFIER */:
                case 112 /* ENUM */:
                case 120 /* RECORD */:
                case 129 /* ANNOTATION_TYPE_AT */:
                case 146 /* UNTYPED_AHEAD */:
                    {
                    _d = this.declaration(_m, "");
                    this.unit.addMember(_d);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
    }
    public importDeclaration(): void {
        let form = "type";
        let _n;
        this.enter(JavaParser.RULE_importDeclaration);
            {
            this.match(24 /* IMPORT */);
            this.mark.moduleImport();
            switch (this.tokenStream.LA(1)) {
            case 38 /* STATIC */:
                {
                this.match(38 /* STATIC */);
                form =  "static";
                }
                break;
            case 114 /* MODULE */:
                {
                this.match(114 /* MODULE */);
                form =  "module";
                }
                break;
            case 107 /* IDENTIFIER */:
                break;
            default:
                break;
            }
            _n = this.importedName();
            this.match(58 /* SEMICOLON */);
            this.unit.addImport(form, _n);
            }
        this.exitRule();
    }
    public importedName(): string {
        let name;
        let _i;
        this.enter(JavaParser.RULE_importedName);
        let _la: number;
            {
            _i = this.match(107 /* IDENTIFIER */);
            name =  (_i?.text ?? '');
            _la = this.tokenStream.LA(1);
            while (_la === 60) {
                {
                {
                this.match(60 /* DOT */);
                _i = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 87 || _la === 107)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                name += "." + (_i?.text ?? '');
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return name;
    }
    public dottedName(): string {
        let name;
        let _i;
        this.enter(JavaParser.RULE_dottedName);
        let _la: number;
            {
            _i = this.match(107 /* IDENTIFIER */);
            name =  (_i?.text ?? '');
            _la = this.tokenStream.LA(1);
            while (_la === 60) {
                {
                {
                this.match(60 /* DOT */);
                _i = this.match(107 /* IDENTIFIER */);
                name += "." + (_i?.text ?? '');
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return name;
    }
    public dottedNames(): List<string> {
        let names = NONE;
        let _n;
        this.enter(JavaParser.RULE_dottedNames);
        let _la: number;
            {
            _n = this.dottedName();
            names =  [_n];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _n = this.dottedName();
                names =  append(names, _n);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return names;
    }
    public moduleDeclaration(head: Modifiers): void {
        let directives = NONE;
        let _n;
        let _d;
        this.enter(JavaParser.RULE_moduleDeclaration);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 116) {
                {
                this.match(116 /* OPEN */);
                }
            }

            this.match(114 /* MODULE */);
            _n = this.dottedName();
            this.match(54 /* LBRACE */);
            this.mark.directive();
            _la = this.tokenStream.LA(1);
            while (((((_la - 113)) & ~0x1F) === 0 && ((1 << (_la - 113)) & 4433) !== 0)) {
                {
                {
                _d = this.directive();
                directives =  append(directives, _d); this.mark.directive();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.match(55 /* RBRACE */);
            this.unit.addModule(head!, _n, directives);
            }
        this.exitRule();
    }
    public directive(): ModuleDirective {
        let node;
        let transitive = false;
        let _k;
        let _n;
        let _t;
        this.enter(JavaParser.RULE_directive);
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 121 /* REQUIRES */:
                {
                _k = this.match(121 /* REQUIRES */);
                this.mark.transitive();
                _la = this.tokenStream.LA(1);
                while (_la === 38 || _la === 124) {
                    {
                    {
                    switch (this.tokenStream.LA(1)) {
                    case 124 /* TRANSITIVE */:
                        {
                        this.match(124 /* TRANSITIVE */);
                        transitive =  true;
                        }
                        break;
                    case 38 /* STATIC */:
                        {
                        this.match(38 /* STATIC */);
                        }
                        break;
                    default:
                        throw this.noAlternative();
                    }
                    this.mark.transitive();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                _n = this.dottedName();
                }
                break;
            case 113 /* EXPORTS */:
            case 117 /* OPENS */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 113 || _la === 117)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _n = this.dottedName();
                this.mark.keyword("to");
                _la = this.tokenStream.LA(1);
                if (_la === 123) {
                    {
                    this.match(123 /* TO */);
                    _t = this.dottedNames();
                    }
                }

                }
                break;
            case 125 /* USES */:
                {
                _k = this.match(125 /* USES */);
                _n = this.dottedName();
                }
                break;
            case 119 /* PROVIDES */:
                {
                _k = this.match(119 /* PROVIDES */);
                _n = this.dottedName();
                this.mark.keyword("with");
                this.match(127 /* WITH */);
                _t = this.dottedNames();
                }
                break;
            default:
                throw this.noAlternative();
            }
            this.match(58 /* SEMICOLON */);
            node =  this.unit.directive(_k, transitive, _n, _t);
            }
        this.exitRule();
        return node;
    }
    public modifiers(): Modifiers {
        let node;
        let _k;
        let _a;
        this.enter(JavaParser.RULE_modifiers);
        node =  new Modifiers(this.start); this.mark.modifier();
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            while ((((_la) & ~0x1F) === 0 && ((1 << _la) & 537004034) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 537010791) !== 0) || _la === 115 || _la === 122) {
                {
                {
                switch (this.tokenStream.LA(1)) {
                case 1 /* ABSTRACT */:
                case 11 /* DEFAULT */:
                case 17 /* FINAL */:
                case 29 /* NATIVE */:
                case 33 /* PRIVATE */:
                case 34 /* PROTECTED */:
                case 35 /* PUBLIC */:
                case 38 /* STATIC */:
                case 39 /* STRICTFP */:
                case 42 /* SYNCHRONIZED */:
                case 46 /* TRANSIENT */:
                case 50 /* VOLATILE */:
                case 115 /* NON_SEALED */:
                case 122 /* SEALED */:
                    {
                    _k = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 537004034) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 139879) !== 0) || _la === 115 || _la === 122)) {
                        throw this.noAlternative();
                    }
                    else {
                        this.consume();
                    }
                    node.add(_k);
                    }
                    break;
                case 62 /* AT */:
                    {
                    _a = this.annotation();
                    node.annotations = append(node.annotations, _a);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                this.mark.modifier();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return node;
    }
    public classDeclaration(head: Modifiers): ClassDeclaration {
        let node;
        let _k;
        let _n;
        let _p;
        let _s;
        let _i;
        let _e;
        let _b;
        let _c;
        let _u;
        this.enter(JavaParser.RULE_classDeclaration);
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 8 /* CLASS */:
                {
                _k = this.match(8 /* CLASS */);
                _n = this.match(107 /* IDENTIFIER */);
                _la = this.tokenStream.LA(1);
                if (_la === 78) {
                    {
                    _p = this.typeParameters();
                    }
                }

                _la = this.tokenStream.LA(1);
                if (_la === 15) {
                    {
                    this.match(15 /* EXTENDS */);
                    _s = this.annotatedClassType();
                    }
                }

                _la = this.tokenStream.LA(1);
                if (_la === 23) {
                    {
                    this.match(23 /* IMPLEMENTS */);
                    _i = this.classTypes();
                    }
                }

                this.mark.keyword("permits");
                _la = this.tokenStream.LA(1);
                if (_la === 118) {
                    {
                    this.match(118 /* PERMITS */);
                    _e = this.classTypes();
                    }
                }

                _b = this.classBody((_n?.text ?? ''));
                }
                break;
            case 27 /* INTERFACE */:
                {
                _k = this.match(27 /* INTERFACE */);
                _n = this.match(107 /* IDENTIFIER */);
                _la = this.tokenStream.LA(1);
                if (_la === 78) {
                    {
                    _p = this.typeParameters();
                    }
                }

                _la = this.tokenStream.LA(1);
                if (_la === 15) {
                    {
                    this.match(15 /* EXTENDS */);
                    _i = this.classTypes();
                    }
                }

                this.mark.keyword("permits");
                _la = this.tokenStream.LA(1);
                if (_la === 118) {
                    {
                    this.match(118 /* PERMITS */);
                    _e = this.classTypes();
                    }
                }

                _b = this.classBody("");
                }
                break;
            case 120 /* RECORD */:
                {
                _k = this.match(120 /* RECORD */);
                _n = this.match(107 /* IDENTIFIER */);
                _la = this.tokenStream.LA(1);
                if (_la === 78) {
                    {
                    _p = this.typeParameters();
                    }
                }

                _c = this.parameters();
                _la = this.tokenStream.LA(1);
                if (_la === 23) {
                    {
                    this.match(23 /* IMPLEMENTS */);
                    _i = this.classTypes();
                    }
                }

                _b = this.classBody((_n?.text ?? ''));
                }
                break;
            case 112 /* ENUM */:
                {
                _k = this.match(112 /* ENUM */);
                _n = this.match(107 /* IDENTIFIER */);
                _la = this.tokenStream.LA(1);
                if (_la === 23) {
                    {
                    this.match(23 /* IMPLEMENTS */);
                    _i = this.classTypes();
                    }
                }

                _u = this.enumBody((_n?.text ?? ''));
                }
                break;
            case 129 /* ANNOTATION_TYPE_AT */:
                {
                _k = this.match(129 /* ANNOTATION_TYPE_AT */);
                this.match(27 /* INTERFACE */);
                _n = this.match(107 /* IDENTIFIER */);
                _b = this.classBody("");
                }
                break;
            default:
                throw this.noAlternative();
            }

                    node =  this.declarations.namedClass(head!, _k, _n, {
                        typeParameters: _p, components: _c, superclass: _s, interfaces: _i, permits: _e,
                    }, _b ?? _u);
                  
            }
        this.exitRule();
        return node;
    }
    public typeParameters(): List<TypeParameter> {
        let nodes = NONE;
        let _p;
        this.enter(JavaParser.RULE_typeParameters);
        let _la: number;
            {
            this.match(78 /* LESS */);
            _p = this.typeParameter();
            nodes =  [_p];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _p = this.typeParameter();
                nodes =  append(nodes, _p);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.match(79 /* GREATER */);
            }
        this.exitRule();
        return nodes;
    }
    public typeParameter(): TypeParameter {
        let node;
        let bounds = NONE;
        let _n;
        let _b;
        this.enter(JavaParser.RULE_typeParameter);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            while (_la === 62) {
                {
                {
                this.annotation();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            _n = this.match(107 /* IDENTIFIER */);
            _la = this.tokenStream.LA(1);
            if (_la === 15) {
                {
                this.match(15 /* EXTENDS */);
                _b = this.annotatedClassType();
                bounds =  [_b];
                _la = this.tokenStream.LA(1);
                while (_la === 75) {
                    {
                    {
                    this.match(75 /* AMPERSAND */);
                    _b = this.annotatedClassType();
                    bounds =  append(bounds, _b);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            node =  this.types.parameter(_n, bounds);
            }
        this.exitRule();
        return node;
    }
    public classBody(owner: string): ClassBody {
        let node;
        let list = NONE;
        let _m;
        this.enter(JavaParser.RULE_classBody);
        let _la: number;
            {
            this.match(54 /* LBRACE */);
            _la = this.tokenStream.LA(1);
            while ((((_la) & ~0x1F) === 0 && ((1 << _la) & 1007298966) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 572727927) !== 0) || _la === 78 || _la === 107 || ((((_la - 112)) & ~0x1F) === 0 && ((1 << (_la - 112)) & 132361) !== 0) || _la === 146) {
                {
                switch (this.tokenStream.LA(1)) {
                case 1 /* ABSTRACT */:
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 8 /* CLASS */:
                case 11 /* DEFAULT */:
                case 13 /* DOUBLE */:
                case 17 /* FINAL */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 27 /* INTERFACE */:
                case 28 /* LONG */:
                case 29 /* NATIVE */:
                case 33 /* PRIVATE */:
                case 34 /* PROTECTED */:
                case 35 /* PUBLIC */:
                case 37 /* SHORT */:
                case 38 /* STATIC */:
                case 39 /* STRICTFP */:
                case 42 /* SYNCHRONIZED */:
                case 46 /* TRANSIENT */:
                case 49 /* VOID */:
                case 50 /* VOLATILE */:
                case 54 /* LBRACE */:
                case 62 /* AT */:
                case 78 /* LESS */:
                case 107 /* IDENTIFIER */:
                case 112 /* ENUM */:
                case 115 /* NON_SEALED */:
                case 120 /* RECORD */:
                case 122 /* SEALED */:
                case 129 /* ANNOTATION_TYPE_AT */:
                case 146 /* UNTYPED_AHEAD */:
                    {
                    _m = this.member(owner!);
                    list =  append(list, _m);
                    }
                    break;
                case 58 /* SEMICOLON */:
                    {
                    this.match(58 /* SEMICOLON */);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.match(55 /* RBRACE */);
            node =  this.declarations.classBody(list);
            }
        this.exitRule();
        return node;
    }
    public enumBody(owner: string): ClassBody {
        let node;
        let list = NONE;
        let _c;
        let _m;
        this.enter(JavaParser.RULE_enumBody);
        let _la: number;
            {
            this.match(54 /* LBRACE */);
            switch (this.tokenStream.LA(1)) {
            case 62 /* AT */:
            case 107 /* IDENTIFIER */:
                {
                _c = this.enumConstant();
                list =  [_c]; this.mark.lastConstant();
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _c = this.enumConstant();
                    list =  append(list, _c); this.mark.lastConstant();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                _la = this.tokenStream.LA(1);
                if (_la === 132) {
                    {
                    this.match(132 /* TRAILING_SEPARATOR */);
                    }
                }

                }
                break;
            case 59 /* COMMA */:
                {
                this.match(59 /* COMMA */);
                }
                break;
            case 55 /* RBRACE */:
            case 58 /* SEMICOLON */:
                break;
            default:
                break;
            }
            _la = this.tokenStream.LA(1);
            if (_la === 58) {
                {
                this.match(58 /* SEMICOLON */);
                _la = this.tokenStream.LA(1);
                while ((((_la) & ~0x1F) === 0 && ((1 << _la) & 1007298966) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 572727927) !== 0) || _la === 78 || _la === 107 || ((((_la - 112)) & ~0x1F) === 0 && ((1 << (_la - 112)) & 132361) !== 0) || _la === 146) {
                    {
                    switch (this.tokenStream.LA(1)) {
                    case 1 /* ABSTRACT */:
                    case 2 /* BOOLEAN */:
                    case 4 /* BYTE */:
                    case 7 /* CHAR */:
                    case 8 /* CLASS */:
                    case 11 /* DEFAULT */:
                    case 13 /* DOUBLE */:
                    case 17 /* FINAL */:
                    case 19 /* FLOAT */:
                    case 26 /* INT */:
                    case 27 /* INTERFACE */:
                    case 28 /* LONG */:
                    case 29 /* NATIVE */:
                    case 33 /* PRIVATE */:
                    case 34 /* PROTECTED */:
                    case 35 /* PUBLIC */:
                    case 37 /* SHORT */:
                    case 38 /* STATIC */:
                    case 39 /* STRICTFP */:
                    case 42 /* SYNCHRONIZED */:
                    case 46 /* TRANSIENT */:
                    case 49 /* VOID */:
                    case 50 /* VOLATILE */:
                    case 54 /* LBRACE */:
                    case 62 /* AT */:
                    case 78 /* LESS */:
                    case 107 /* IDENTIFIER */:
                    case 112 /* ENUM */:
                    case 115 /* NON_SEALED */:
                    case 120 /* RECORD */:
                    case 122 /* SEALED */:
                    case 129 /* ANNOTATION_TYPE_AT */:
                    case 146 /* UNTYPED_AHEAD */:
                        {
                        _m = this.member(owner!);
                        list =  append(list, _m);
                        }
                        break;
                    case 58 /* SEMICOLON */:
                        {
                        this.match(58 /* SEMICOLON */);
                        }
                        break;
                    default:
                        throw this.noAlternative();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.match(55 /* RBRACE */);
            node =  this.declarations.classBody(list);
            }
        this.exitRule();
        return node;
    }
    public enumConstant(): EnumConstant {
        let node;
        let _a;
        let _n;
        let _r;
        let _b;
        this.enter(JavaParser.RULE_enumConstant);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            _n = this.match(107 /* IDENTIFIER */);
            _la = this.tokenStream.LA(1);
            if (_la === 52) {
                {
                _r = this.argumentList();
                }
            }

            _la = this.tokenStream.LA(1);
            if (_la === 54) {
                {
                _b = this.classBody("");
                }
            }

            node =  this.declarations.enumConstant(_a, _n, _r, _b);
            }
        this.exitRule();
        return node;
    }
    public member(owner: string): Member {
        let node;
        let _m;
        let _b;
        let _d;
        this.enter(JavaParser.RULE_member);
            {
            _m = this.modifiers();
            switch (this.tokenStream.LA(1)) {
            case 54 /* LBRACE */:
                {
                _b = this.body();
                node =  this.declarations.initializer(_m, _b);
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 8 /* CLASS */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 27 /* INTERFACE */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 78 /* LESS */:
            case 107 /* IDENTIFIER */:
            case 112 /* ENUM */:
            case 120 /* RECORD */:
            case 129 /* ANNOTATION_TYPE_AT */:
            case 146 /* UNTYPED_AHEAD */:
                {
                _d = this.declaration(_m, owner!);
                node =  _d;
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public declaration(head: Modifiers, owner: string): Member {
        let node;
        let _c;
        let _p;
        let _a;
        let _t;
        let _n;
        let _m;
        let _b;
        let _v;
        this.enter(JavaParser.RULE_declaration);
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 8 /* CLASS */:
            case 27 /* INTERFACE */:
            case 112 /* ENUM */:
            case 120 /* RECORD */:
            case 129 /* ANNOTATION_TYPE_AT */:
                {
                _c = this.classDeclaration(head!);
                node =  _c;
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 78 /* LESS */:
            case 107 /* IDENTIFIER */:
            case 146 /* UNTYPED_AHEAD */:
                {
                _la = this.tokenStream.LA(1);
                if (_la === 78) {
                    {
                    _p = this.typeParameters();
                    _la = this.tokenStream.LA(1);
                    while (_la === 62) {
                        {
                        {
                        _a = this.annotation();
                        head!.annotations = append(head!.annotations, _a);
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.mark.untyped();
                switch (this.tokenStream.LA(1)) {
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 13 /* DOUBLE */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 28 /* LONG */:
                case 37 /* SHORT */:
                case 49 /* VOID */:
                case 107 /* IDENTIFIER */:
                    {
                    _t = this.type_(NONE);
                    }
                    break;
                case 146 /* UNTYPED_AHEAD */:
                    {
                    this.match(146 /* UNTYPED_AHEAD */);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                _n = this.match(107 /* IDENTIFIER */);
                this.mark.brackets();
                switch (this.tokenStream.LA(1)) {
                case 52 /* LPAREN */:
                    {
                    _m = this.methodRest();
                    node =  this.declarations.method(head!, _p, _t, _n, _m, owner!);
                    }
                    break;
                case 54 /* LBRACE */:
                    {
                    _b = this.body();
                    node =  this.declarations.compactConstructor(head!, _t, _n, _b, owner!);
                    }
                    break;
                case 58 /* SEMICOLON */:
                case 59 /* COMMA */:
                case 90 /* ASSIGN */:
                case 134 /* BRACKETS_AHEAD */:
                    {
                    _v = this.fieldRest(head!, _t, _n);
                    this.match(58 /* SEMICOLON */);
                    node =  this.declarations.fields(head!, _p, _v);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public methodRest(): MethodRest {
        let node;
        let _p;
        let _d;
        let _t;
        let _b;
        let _v;
        this.enter(JavaParser.RULE_methodRest);
        let _la: number;
            {
            _p = this.parameters();
            this.mark.brackets();
            _la = this.tokenStream.LA(1);
            if (_la === 134) {
                {
                _d = this.dimensions();
                }
            }

            _la = this.tokenStream.LA(1);
            if (_la === 45) {
                {
                this.match(45 /* THROWS */);
                _t = this.classTypes();
                }
            }

            switch (this.tokenStream.LA(1)) {
            case 54 /* LBRACE */:
                {
                _b = this.body();
                }
                break;
            case 11 /* DEFAULT */:
            case 58 /* SEMICOLON */:
                {
                _la = this.tokenStream.LA(1);
                if (_la === 11) {
                    {
                    this.match(11 /* DEFAULT */);
                    _v = this.elementValue();
                    }
                }

                this.match(58 /* SEMICOLON */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            node =  {parameters: _p, dimensions: _d?.length ?? 0, throws: _t ?? NONE, body: _b, defaultValue: _v};
            }
        this.exitRule();
        return node;
    }
    public body(): Block {
        let node;
        let _s;
        this.enter(JavaParser.RULE_body);
            {
            this.match(54 /* LBRACE */);
            _s = this.blockStatements();
            this.match(55 /* RBRACE */);
            node =  this.statements.block(_s);
            }
        this.exitRule();
        return node;
    }
    public fieldRest(head: Modifiers, written: TypeNode, first: Lexeme): List<Variable> {
        let nodes;
        let _d;
        let _i;
        let _v;
        this.enter(JavaParser.RULE_fieldRest);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 134) {
                {
                _d = this.dimensions();
                }
            }

            _la = this.tokenStream.LA(1);
            if (_la === 90) {
                {
                this.match(90 /* ASSIGN */);
                _i = this.fieldInitializer();
                }
            }

            nodes =  [this.variables.declarator(head!, written!, first!, _d, _i)];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _v = this.declarator(head!, written!);
                nodes =  append(nodes, _v);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return nodes;
    }
    public fieldInitializer(): Expression {
        let node;
        let _i;
        this.enter(JavaParser.RULE_fieldInitializer);
            {
            _i = this.initializer();
            node =  _i;
            }
        this.exitRule();
        return node;
    }
    public initializer(): Expression {
        let node;
        let _e;
        let _a;
        this.enter(JavaParser.RULE_initializer);
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                node =  _e;
                }
                break;
            case 54 /* LBRACE */:
                {
                _a = this.arrayInitializer();
                node =  _a;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public declarator(head: Modifiers, written: TypeNode): Variable {
        let node;
        let _n;
        let _d;
        let _i;
        this.enter(JavaParser.RULE_declarator);
        let _la: number;
            {
            _n = this.match(107 /* IDENTIFIER */);
            this.mark.brackets();
            _la = this.tokenStream.LA(1);
            if (_la === 134) {
                {
                _d = this.dimensions();
                }
            }

            _la = this.tokenStream.LA(1);
            if (_la === 90) {
                {
                this.match(90 /* ASSIGN */);
                _i = this.initializer();
                }
            }

            node =  this.variables.declarator(head!, written!, _n, _d, _i);
            }
        this.exitRule();
        return node;
    }
    public parameters(): List<Variable> {
        let nodes = NONE;
        let _p;
        this.enter(JavaParser.RULE_parameters);
        let _la: number;
            {
            this.match(52 /* LPAREN */);
            _la = this.tokenStream.LA(1);
            if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 873080982) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 805511799) !== 0) || ((((_la - 107)) & ~0x1F) === 0 && ((1 << (_la - 107)) & 33025) !== 0) || _la === 146) {
                {
                _p = this.parameter();
                if (_p) nodes =  [_p];
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _p = this.parameter();
                    nodes =  this.variables.addParameter(nodes, _p);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.match(53 /* RPAREN */);
            }
        this.exitRule();
        return nodes;
    }
    public parameter(): Variable {
        let node;
        let _m;
        let _t;
        let _v;
        let _n;
        let _k;
        let _d;
        this.enter(JavaParser.RULE_parameter);
        let _la: number;
            {
            _m = this.modifiers();
            this.mark.untyped();
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 107 /* IDENTIFIER */:
                {
                _t = this.type_(NONE);
                _la = this.tokenStream.LA(1);
                if (_la === 61 || _la === 62) {
                    {
                    _la = this.tokenStream.LA(1);
                    while (_la === 62) {
                        {
                        {
                        this.annotation();
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    _v = this.match(61 /* ELLIPSIS */);
                    }
                }

                }
                break;
            case 61 /* ELLIPSIS */:
                {
                _v = this.match(61 /* ELLIPSIS */);
                }
                break;
            case 146 /* UNTYPED_AHEAD */:
                {
                this.match(146 /* UNTYPED_AHEAD */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            switch (this.tokenStream.LA(1)) {
            case 43 /* THIS */:
                {
                this.match(43 /* THIS */);
                }
                break;
            case 107 /* IDENTIFIER */:
                {
                _n = this.match(107 /* IDENTIFIER */);
                this.mark.brackets();
                switch (this.tokenStream.LA(1)) {
                case 60 /* DOT */:
                    {
                    _la = this.tokenStream.LA(1);
                    do {
                        {
                        {
                        this.match(60 /* DOT */);
                        _k = this.tokenStream.LT(1);
                        _la = this.tokenStream.LA(1);
                        if(!(_la === 43 || _la === 107)) {
                            throw this.noAlternative();
                        }
                        else {
                            this.consume();
                        }
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    } while (_la === 60);
                    this.variables.checkReceiver(_k);
                    }
                    break;
                case 53 /* RPAREN */:
                case 59 /* COMMA */:
                case 134 /* BRACKETS_AHEAD */:
                    {
                    _la = this.tokenStream.LA(1);
                    if (_la === 134) {
                        {
                        _d = this.dimensions();
                        }
                    }

                    node =  this.variables.parameter(_m, _t, _v, _n, _d);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public annotations(): List<Annotation> {
        let nodes = NONE;
        let _a;
        this.enter(JavaParser.RULE_annotations);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            do {
                {
                {
                _a = this.annotation();
                nodes =  append(nodes, _a);
                }
                }
                _la = this.tokenStream.LA(1);
            } while (_la === 62);
            }
        this.exitRule();
        return nodes;
    }
    public annotation(): Annotation {
        let node;
        let written;
        let elements = NONE;
        let _n;
        let _v;
        this.enter(JavaParser.RULE_annotation);
        let _la: number;
            {
            this.match(62 /* AT */);
            _n = this.match(107 /* IDENTIFIER */);
            written =  this.types.segment(undefined, NONE, _n, undefined);
            _la = this.tokenStream.LA(1);
            while (_la === 60) {
                {
                {
                this.match(60 /* DOT */);
                _n = this.match(107 /* IDENTIFIER */);
                written =  this.types.segment(written, NONE, _n, undefined); this.link();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            _la = this.tokenStream.LA(1);
            if (_la === 52) {
                {
                this.match(52 /* LPAREN */);
                this.mark.elementPairs();
                switch (this.tokenStream.LA(1)) {
                case 143 /* PAIRS_AHEAD */:
                    {
                    this.match(143 /* PAIRS_AHEAD */);
                    _n = this.match(107 /* IDENTIFIER */);
                    this.match(90 /* ASSIGN */);
                    _v = this.elementValue();
                    elements =  [{name: (_n?.text ?? ''), value: _v}];
                    _la = this.tokenStream.LA(1);
                    while (_la === 59) {
                        {
                        {
                        this.match(59 /* COMMA */);
                        _n = this.match(107 /* IDENTIFIER */);
                        this.match(90 /* ASSIGN */);
                        _v = this.elementValue();
                        elements =  append(elements, {name: (_n?.text ?? ''), value: _v});
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    }
                    break;
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 13 /* DOUBLE */:
                case 16 /* FALSE */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 28 /* LONG */:
                case 30 /* NEW */:
                case 31 /* NULL */:
                case 37 /* SHORT */:
                case 40 /* SUPER */:
                case 41 /* SWITCH */:
                case 43 /* THIS */:
                case 47 /* TRUE */:
                case 49 /* VOID */:
                case 52 /* LPAREN */:
                case 54 /* LBRACE */:
                case 62 /* AT */:
                case 67 /* NOT */:
                case 68 /* TILDE */:
                case 69 /* INCREMENT */:
                case 70 /* DECREMENT */:
                case 85 /* PLUS */:
                case 86 /* MINUS */:
                case 102 /* INTEGER_LITERAL */:
                case 103 /* FLOATING_LITERAL */:
                case 104 /* CHARACTER_LITERAL */:
                case 105 /* STRING_LITERAL */:
                case 106 /* TEXT_BLOCK */:
                case 107 /* IDENTIFIER */:
                case 133 /* ANNOTATION_AHEAD */:
                case 135 /* CAST_AHEAD */:
                case 140 /* LAMBDA_AHEAD */:
                case 145 /* TYPE_AHEAD */:
                    {
                    _v = this.elementValue();
                    elements =  [{name: "value", value: _v}];
                    }
                    break;
                case 53 /* RPAREN */:
                    break;
                default:
                    break;
                }
                this.match(53 /* RPAREN */);
                }
            }

            node =  this.declarations.annotation(written, elements);
            }
        this.exitRule();
        return node;
    }
    public elementValue(): ElementValue {
        let node;
        let values = NONE;
        let _a;
        let _e;
        let _v;
        this.enter(JavaParser.RULE_elementValue);
        this.mark.annotation();
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 133 /* ANNOTATION_AHEAD */:
                {
                this.match(133 /* ANNOTATION_AHEAD */);
                _a = this.annotation();
                node =  _a;
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                node =  _e;
                }
                break;
            case 54 /* LBRACE */:
                {
                this.match(54 /* LBRACE */);
                switch (this.tokenStream.LA(1)) {
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 13 /* DOUBLE */:
                case 16 /* FALSE */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 28 /* LONG */:
                case 30 /* NEW */:
                case 31 /* NULL */:
                case 37 /* SHORT */:
                case 40 /* SUPER */:
                case 41 /* SWITCH */:
                case 43 /* THIS */:
                case 47 /* TRUE */:
                case 49 /* VOID */:
                case 52 /* LPAREN */:
                case 54 /* LBRACE */:
                case 62 /* AT */:
                case 67 /* NOT */:
                case 68 /* TILDE */:
                case 69 /* INCREMENT */:
                case 70 /* DECREMENT */:
                case 85 /* PLUS */:
                case 86 /* MINUS */:
                case 102 /* INTEGER_LITERAL */:
                case 103 /* FLOATING_LITERAL */:
                case 104 /* CHARACTER_LITERAL */:
                case 105 /* STRING_LITERAL */:
                case 106 /* TEXT_BLOCK */:
                case 107 /* IDENTIFIER */:
                case 133 /* ANNOTATION_AHEAD */:
                case 135 /* CAST_AHEAD */:
                case 140 /* LAMBDA_AHEAD */:
                case 145 /* TYPE_AHEAD */:
                    {
                    _v = this.elementValue();
                    values =  [_v]; this.mark.lastElement();
                    _la = this.tokenStream.LA(1);
                    while (_la === 59) {
                        {
                        {
                        this.match(59 /* COMMA */);
                        _v = this.elementValue();
                        values =  append(values, _v); this.mark.lastElement();
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    _la = this.tokenStream.LA(1);
                    if (_la === 132) {
                        {
                        this.match(132 /* TRAILING_SEPARATOR */);
                        }
                    }

                    }
                    break;
                case 59 /* COMMA */:
                    {
                    this.match(59 /* COMMA */);
                    }
                    break;
                case 55 /* RBRACE */:
                    break;
                default:
                    break;
                }
                this.match(55 /* RBRACE */);
                node =  this.declarations.elementArray(values);
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public type_(leading: List<Annotation>): TypeNode {
        let node;
        let _p;
        let _c;
        let _d;
        this.enter(JavaParser.RULE_type);
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
                {
                _p = this.primitiveType(leading!);
                node =  _p;
                }
                break;
            case 107 /* IDENTIFIER */:
                {
                _c = this.classType(leading!);
                node =  _c;
                }
                break;
            default:
                throw this.noAlternative();
            }
            _la = this.tokenStream.LA(1);
            if (_la === 134) {
                {
                _d = this.dimensions();
                node =  this.types.array(node, _d);
                }
            }

            }
        this.exitRule();
        return node;
    }
    public annotatedType(): TypeNode {
        let node;
        let _a;
        let _t;
        this.enter(JavaParser.RULE_annotatedType);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            _t = this.type_(_a ?? NONE);
            node =  _t;
            }
        this.exitRule();
        return node;
    }
    public primitiveType(leading: List<Annotation>): TypeNode {
        let node;
        let _k;
        this.enter(JavaParser.RULE_primitiveType);
        let _la: number;
            {
            _k = this.tokenStream.LT(1);
            _la = this.tokenStream.LA(1);
            if(!((((_la) & ~0x1F) === 0 && ((1 << _la) & 336076948) !== 0) || _la === 37 || _la === 49)) {
                throw this.noAlternative();
            }
            else {
                this.consume();
            }
            node =  this.types.primitive(leading!, _k); this.mark.brackets();
            }
        this.exitRule();
        return node;
    }
    public classType(leading: List<Annotation>): ClassTypeNode {
        let node;
        let _n;
        let _r;
        let _s;
        this.enter(JavaParser.RULE_classType);
        let _la: number;
            {
            _n = this.match(107 /* IDENTIFIER */);
            _la = this.tokenStream.LA(1);
            if (_la === 78) {
                {
                _r = this.typeArguments();
                }
            }

            node =  this.types.segment(undefined, leading!, _n, _r);
            _la = this.tokenStream.LA(1);
            while (_la === 60) {
                {
                {
                _s = this.qualifiedSegment(node);
                node =  _s; this.link();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.mark.brackets();
            }
        this.exitRule();
        return node;
    }
    public qualifiedSegment(qualifier: ClassTypeNode): ClassTypeNode {
        let node;
        let _a;
        let _n;
        let _r;
        this.enter(JavaParser.RULE_qualifiedSegment);
        let _la: number;
            {
            this.match(60 /* DOT */);
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            _n = this.match(107 /* IDENTIFIER */);
            _la = this.tokenStream.LA(1);
            if (_la === 78) {
                {
                _r = this.typeArguments();
                }
            }

            node =  this.types.segment(qualifier!, _a ?? NONE, _n, _r);
            }
        this.exitRule();
        return node;
    }
    public annotatedClassType(): ClassTypeNode {
        let node;
        let _a;
        let _t;
        this.enter(JavaParser.RULE_annotatedClassType);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            _t = this.classType(_a ?? NONE);
            node =  _t;
            }
        this.exitRule();
        return node;
    }
    public classTypes(): List<ClassTypeNode> {
        let nodes;
        let _t;
        this.enter(JavaParser.RULE_classTypes);
        let _la: number;
            {
            _t = this.annotatedClassType();
            nodes =  [_t];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _t = this.annotatedClassType();
                nodes =  append(nodes, _t);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return nodes;
    }
    public typeArguments(): List<TypeNode> {
        let nodes = NONE;
        let _t;
        this.enter(JavaParser.RULE_typeArguments);
        let _la: number;
            {
            this.match(78 /* LESS */);
            _la = this.tokenStream.LA(1);
            if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 336076948) !== 0) || ((((_la - 37)) & ~0x1F) === 0 && ((1 << (_la - 37)) & 167776257) !== 0) || _la === 107) {
                {
                _t = this.typeArgument();
                nodes =  [_t];
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _t = this.typeArgument();
                    nodes =  append(nodes, _t);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.mark.closingAngle();
            this.match(79 /* GREATER */);
            if (nodes === NONE) this.checkDiamond();
            }
        this.exitRule();
        return nodes;
    }
    public typeArgument(): TypeNode {
        let node;
        let _a;
        let _t;
        let _k;
        let _b;
        this.enter(JavaParser.RULE_typeArgument);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 107 /* IDENTIFIER */:
                {
                _t = this.type_(_a ?? NONE);
                node =  this.types.notVoid(_t);
                }
                break;
            case 64 /* QUESTION */:
                {
                this.match(64 /* QUESTION */);
                _la = this.tokenStream.LA(1);
                if (_la === 15 || _la === 40) {
                    {
                    _k = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!(_la === 15 || _la === 40)) {
                        throw this.noAlternative();
                    }
                    else {
                        this.consume();
                    }
                    _b = this.annotatedType();
                    }
                }

                node =  this.types.wildcard(_a ?? NONE, _k, _b);
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public dimensions(): List<BracketPair> {
        let pairs = NONE;
        let _p;
        this.enter(JavaParser.RULE_dimensions);
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            do {
                {
                {
                _p = this.bracketPair();
                pairs =  append(pairs, _p); this.link(); this.mark.brackets();
                }
                }
                _la = this.tokenStream.LA(1);
            } while (_la === 134);
            }
        this.exitRule();
        return pairs;
    }
    public bracketPair(): BracketPair {
        let node;
        let _a;
        this.enter(JavaParser.RULE_bracketPair);
        let _la: number;
            {
            this.match(134 /* BRACKETS_AHEAD */);
            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            this.match(56 /* LBRACKET */);
            this.match(57 /* RBRACKET */);
            node =  {annotations: _a ?? NONE, end: this.end};
            }
        this.exitRule();
        return node;
    }
    public block(): Block {
        let node;
        let _s;
        this.enter(JavaParser.RULE_block);
            {
            this.match(54 /* LBRACE */);
            _s = this.blockStatements();
            this.match(55 /* RBRACE */);
            node =  this.statements.block(_s);
            }
        this.exitRule();
        return node;
    }
    public blockStatements(): List<Statement> {
        let nodes = NONE;
        let _d;
        let _s;
        this.enter(JavaParser.RULE_blockStatements);
        this.mark.declaration();
        let _la: number;
            {
            _la = this.tokenStream.LA(1);
            while ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3562615964) !== 0) || ((((_la - 36)) & ~0x1F) === 0 && ((1 << (_la - 36)) & 2219162099) !== 0) || ((((_la - 68)) & ~0x1F) === 0 && ((1 << (_la - 68)) & 394247) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 603980351) !== 0) || ((((_la - 135)) & ~0x1F) === 0 && ((1 << (_la - 135)) & 1075) !== 0)) {
                {
                {
                switch (this.tokenStream.LA(1)) {
                case 136 /* DECLARATION_AHEAD */:
                    {
                    _d = this.localDeclaration();
                    nodes =  append(nodes, _d);
                    }
                    break;
                case 2 /* BOOLEAN */:
                case 3 /* BREAK */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 10 /* CONTINUE */:
                case 12 /* DO */:
                case 13 /* DOUBLE */:
                case 16 /* FALSE */:
                case 19 /* FLOAT */:
                case 20 /* FOR */:
                case 22 /* IF */:
                case 26 /* INT */:
                case 28 /* LONG */:
                case 30 /* NEW */:
                case 31 /* NULL */:
                case 36 /* RETURN */:
                case 37 /* SHORT */:
                case 40 /* SUPER */:
                case 41 /* SWITCH */:
                case 42 /* SYNCHRONIZED */:
                case 43 /* THIS */:
                case 44 /* THROW */:
                case 47 /* TRUE */:
                case 48 /* TRY */:
                case 49 /* VOID */:
                case 51 /* WHILE */:
                case 52 /* LPAREN */:
                case 54 /* LBRACE */:
                case 58 /* SEMICOLON */:
                case 62 /* AT */:
                case 67 /* NOT */:
                case 68 /* TILDE */:
                case 69 /* INCREMENT */:
                case 70 /* DECREMENT */:
                case 78 /* LESS */:
                case 85 /* PLUS */:
                case 86 /* MINUS */:
                case 102 /* INTEGER_LITERAL */:
                case 103 /* FLOATING_LITERAL */:
                case 104 /* CHARACTER_LITERAL */:
                case 105 /* STRING_LITERAL */:
                case 106 /* TEXT_BLOCK */:
                case 107 /* IDENTIFIER */:
                case 111 /* ASSERT */:
                case 128 /* YIELD */:
                case 131 /* STATEMENT_SWITCH */:
                case 135 /* CAST_AHEAD */:
                case 139 /* LABEL_AHEAD */:
                case 140 /* LAMBDA_AHEAD */:
                case 145 /* TYPE_AHEAD */:
                    {
                    _s = this.statement();
                    nodes =  append(nodes, _s);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                this.mark.declaration();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return nodes;
    }
    public localDeclaration(): Statement {
        let node;
        let _m;
        let _c;
        let _v;
        this.enter(JavaParser.RULE_localDeclaration);
            {
            this.match(136 /* DECLARATION_AHEAD */);
            _m = this.modifiers();
            switch (this.tokenStream.LA(1)) {
            case 8 /* CLASS */:
            case 27 /* INTERFACE */:
            case 112 /* ENUM */:
            case 120 /* RECORD */:
            case 129 /* ANNOTATION_TYPE_AT */:
                {
                _c = this.classDeclaration(_m);
                node =  _c;
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 107 /* IDENTIFIER */:
            case 146 /* UNTYPED_AHEAD */:
                {
                _v = this.localVariables(_m);
                this.match(58 /* SEMICOLON */);
                node =  this.variables.declaration(_m, _v);
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public localVariables(head: Modifiers): List<Variable> {
        let nodes;
        let written;
        let _t;
        let _v;
        this.enter(JavaParser.RULE_localVariables);
        let _la: number;
            {
            this.mark.untyped();
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 107 /* IDENTIFIER */:
                {
                _t = this.type_(NONE);
                written =  this.variables.localType(_t);
                }
                break;
            case 146 /* UNTYPED_AHEAD */:
                {
                this.match(146 /* UNTYPED_AHEAD */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            _v = this.declarator(head!, written);
            nodes =  [this.variables.local(_v)];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _v = this.declarator(head!, written);
                nodes =  append(nodes, this.variables.local(_v));
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return nodes;
    }
    public statement(): Statement {
        let node;
        let _e;
        let _b;
        let _i;
        let _f;
        let _t;
        let _k;
        let _n;
        let _s;
        let _c;
        let _d;
        let _g;
        this.enter(JavaParser.RULE_statement);
        this.mark.statement();
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                this.match(58 /* SEMICOLON */);
                node =  this.statements.expression(_e);
                }
                break;
            case 54 /* LBRACE */:
                {
                _b = this.block();
                node =  _b;
                }
                break;
            case 22 /* IF */:
                {
                _i = this.ifStatement();
                node =  _i;
                }
                break;
            case 20 /* FOR */:
                {
                _f = this.forStatement();
                node =  _f;
                }
                break;
            case 48 /* TRY */:
                {
                _t = this.tryStatement();
                node =  _t;
                }
                break;
            case 36 /* RETURN */:
                {
                this.match(36 /* RETURN */);
                _la = this.tokenStream.LA(1);
                if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3557367956) !== 0) || ((((_la - 37)) & ~0x1F) === 0 && ((1 << (_la - 37)) & 3254817881) !== 0) || ((((_la - 69)) & ~0x1F) === 0 && ((1 << (_la - 69)) & 196611) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 63) !== 0) || ((((_la - 135)) & ~0x1F) === 0 && ((1 << (_la - 135)) & 1057) !== 0)) {
                    {
                    _e = this.expression();
                    }
                }

                this.match(58 /* SEMICOLON */);
                node =  this.statements.return(_e);
                }
                break;
            case 44 /* THROW */:
            case 128 /* YIELD */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 44 || _la === 128)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _e = this.expression();
                this.match(58 /* SEMICOLON */);
                node =  this.statements.value(_k, _e);
                }
                break;
            case 3 /* BREAK */:
            case 10 /* CONTINUE */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 3 || _la === 10)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _la = this.tokenStream.LA(1);
                if (_la === 107) {
                    {
                    _n = this.match(107 /* IDENTIFIER */);
                    }
                }

                this.match(58 /* SEMICOLON */);
                node =  this.statements.jump(_k, _n);
                }
                break;
            case 51 /* WHILE */:
                {
                this.match(51 /* WHILE */);
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                _s = this.statement();
                node =  this.statements.loop("while", _e, _s);
                }
                break;
            case 12 /* DO */:
                {
                this.match(12 /* DO */);
                _s = this.statement();
                this.match(51 /* WHILE */);
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                this.match(58 /* SEMICOLON */);
                node =  this.statements.loop("do", _e, _s);
                }
                break;
            case 131 /* STATEMENT_SWITCH */:
                {
                this.match(131 /* STATEMENT_SWITCH */);
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                _c = this.switchBlock(false);
                node =  this.statements.switch(_e, _c);
                }
                break;
            case 42 /* SYNCHRONIZED */:
                {
                this.match(42 /* SYNCHRONIZED */);
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                _b = this.block();
                node =  this.statements.synchronized(_e, _b);
                }
                break;
            case 111 /* ASSERT */:
                {
                this.match(111 /* ASSERT */);
                _e = this.expression();
                _la = this.tokenStream.LA(1);
                if (_la === 65) {
                    {
                    this.match(65 /* COLON */);
                    _d = this.expression();
                    }
                }

                this.match(58 /* SEMICOLON */);
                node =  this.statements.assert(_e, _d);
                }
                break;
            case 139 /* LABEL_AHEAD */:
                {
                this.match(139 /* LABEL_AHEAD */);
                _n = this.match(107 /* IDENTIFIER */);
                this.match(65 /* COLON */);
                _s = this.statement();
                node =  this.statements.labeled(_n, _s);
                }
                break;
            case 78 /* LESS */:
                {
                _g = this.genericConstructorCall();
                this.match(58 /* SEMICOLON */);
                node =  this.statements.expression(_g);
                }
                break;
            case 58 /* SEMICOLON */:
                {
                this.match(58 /* SEMICOLON */);
                node =  this.statements.empty();
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public ifStatement(): Statement {
        let node;
        let branches;
        let _c;
        let _s;
        let _o;
        this.enter(JavaParser.RULE_ifStatement);
        let _la: number;
            {
            this.match(22 /* IF */);
            this.match(52 /* LPAREN */);
            _c = this.expression();
            this.match(53 /* RPAREN */);
            _s = this.statement();
            branches =  [{condition: _c, body: _s}]; this.mark.afterBranch();
            _la = this.tokenStream.LA(1);
            while (_la === 137) {
                {
                {
                this.match(137 /* ELSE_IF_AHEAD */);
                this.match(14 /* ELSE */);
                this.match(22 /* IF */);
                this.match(52 /* LPAREN */);
                _c = this.expression();
                this.match(53 /* RPAREN */);
                _s = this.statement();
                branches =  append(branches, {condition: _c, body: _s}); this.mark.afterBranch();
                }
                }
                _la = this.tokenStream.LA(1);
            }
            switch (this.tokenStream.LA(1)) {
            case 14 /* ELSE */:
                {
                this.match(14 /* ELSE */);
                _o = this.statement();
                }
                break;
            case 138 /* IF_END */:
                {
                this.match(138 /* IF_END */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            node =  this.statements.if(branches, _o);
            }
        this.exitRule();
        return node;
    }
    public forStatement(): Statement {
        let node;
        let initializers = NONE;
        let _m;
        let _v;
        let _i;
        let _c;
        let _u;
        let _s;
        let _k;
        this.enter(JavaParser.RULE_forStatement);
        let _la: number;
            {
            this.match(20 /* FOR */);
            this.match(52 /* LPAREN */);
            this.mark.loopVariable();
            switch (this.tokenStream.LA(1)) {
            case 136 /* DECLARATION_AHEAD */:
                {
                this.match(136 /* DECLARATION_AHEAD */);
                _m = this.modifiers();
                _v = this.localVariables(_m);
                initializers =  [this.variables.declaration(_m, _v)];
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _i = this.statementExpressions();
                initializers =  this.statements.initializers(_i);
                }
                break;
            case 58 /* SEMICOLON */:
            case 65 /* COLON */:
                break;
            default:
                break;
            }
            switch (this.tokenStream.LA(1)) {
            case 58 /* SEMICOLON */:
                {
                this.match(58 /* SEMICOLON */);
                _la = this.tokenStream.LA(1);
                if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3557367956) !== 0) || ((((_la - 37)) & ~0x1F) === 0 && ((1 << (_la - 37)) & 3254817881) !== 0) || ((((_la - 69)) & ~0x1F) === 0 && ((1 << (_la - 69)) & 196611) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 63) !== 0) || ((((_la - 135)) & ~0x1F) === 0 && ((1 << (_la - 135)) & 1057) !== 0)) {
                    {
                    _c = this.expression();
                    }
                }

                this.match(58 /* SEMICOLON */);
                _la = this.tokenStream.LA(1);
                if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3557367956) !== 0) || ((((_la - 37)) & ~0x1F) === 0 && ((1 << (_la - 37)) & 3254817881) !== 0) || ((((_la - 69)) & ~0x1F) === 0 && ((1 << (_la - 69)) & 196611) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 63) !== 0) || ((((_la - 135)) & ~0x1F) === 0 && ((1 << (_la - 135)) & 1057) !== 0)) {
                    {
                    _u = this.statementExpressions();
                    }
                }

                this.match(53 /* RPAREN */);
                _s = this.statement();
                node =  this.statements.for(initializers, _c, _u, _s);
                }
                break;
            case 65 /* COLON */:
                {
                _k = this.match(65 /* COLON */);
                _c = this.expression();
                this.match(53 /* RPAREN */);
                _s = this.statement();
                node =  this.statements.forEach(initializers, _k, _c, _s);
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public statementExpressions(): List<Expression> {
        let nodes;
        let _e;
        this.enter(JavaParser.RULE_statementExpressions);
        let _la: number;
            {
            _e = this.expression();
            nodes =  [this.statements.checkEffect(_e)];
            _la = this.tokenStream.LA(1);
            while (_la === 59) {
                {
                {
                this.match(59 /* COMMA */);
                _e = this.expression();
                nodes =  append(nodes, this.statements.checkEffect(_e));
                }
                }
                _la = this.tokenStream.LA(1);
            }
            }
        this.exitRule();
        return nodes;
    }
    public tryStatement(): Statement {
        let node;
        let resources = NONE;
        let catches = NONE;
        let _r;
        let _b;
        let _c;
        let _f;
        this.enter(JavaParser.RULE_tryStatement);
        let _la: number;
            {
            this.match(48 /* TRY */);
            _la = this.tokenStream.LA(1);
            if (_la === 52) {
                {
                this.match(52 /* LPAREN */);
                _r = this.resource();
                resources =  [_r]; this.mark.lastResource();
                _la = this.tokenStream.LA(1);
                while (_la === 58) {
                    {
                    {
                    this.match(58 /* SEMICOLON */);
                    _r = this.resource();
                    resources =  append(resources, _r); this.mark.lastResource();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                _la = this.tokenStream.LA(1);
                if (_la === 132) {
                    {
                    this.match(132 /* TRAILING_SEPARATOR */);
                    }
                }

                this.match(53 /* RPAREN */);
                }
            }

            _b = this.block();
            _la = this.tokenStream.LA(1);
            while (_la === 6) {
                {
                {
                _c = this.catchClause();
                catches =  append(catches, _c);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            _la = this.tokenStream.LA(1);
            if (_la === 18) {
                {
                this.match(18 /* FINALLY */);
                _f = this.block();
                }
            }

            node =  this.statements.try(resources, _b, catches, _f);
            }
        this.exitRule();
        return node;
    }
    public resource(): Node {
        let node;
        let _m;
        let _v;
        let _e;
        this.enter(JavaParser.RULE_resource);
        this.mark.resource();
            switch (this.tokenStream.LA(1)) {
            case 136 /* DECLARATION_AHEAD */:
                {
                this.match(136 /* DECLARATION_AHEAD */);
                _m = this.modifiers();
                _v = this.localVariables(_m);
                node =  this.variables.resource(_m, _v);
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                node =  _e;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public catchClause(): Catch {
        let node;
        let _p;
        let _b;
        this.enter(JavaParser.RULE_catchClause);
            {
            this.match(6 /* CATCH */);
            this.match(52 /* LPAREN */);
            _p = this.catchParameter();
            this.match(53 /* RPAREN */);
            _b = this.block();
            node =  this.statements.catch(_p, _b);
            }
        this.exitRule();
        return node;
    }
    public catchParameter(): Variable {
        let node;
        let caught;
        let _m;
        let _c;
        let _t;
        let _n;
        this.enter(JavaParser.RULE_catchParameter);
        let _la: number;
            {
            _m = this.modifiers();
            _c = this.classType(NONE);
            caught =  [_c];
            _la = this.tokenStream.LA(1);
            while (_la === 73) {
                {
                {
                this.match(73 /* BAR */);
                _t = this.annotatedClassType();
                caught =  append(caught, _t);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            _n = this.match(107 /* IDENTIFIER */);
            node =  this.variables.binding(_m, this.types.compound("unionType", caught), _n);
            }
        this.exitRule();
        return node;
    }
    public switchBlock(yields: boolean): List<Case> {
        let nodes = NONE;
        let _c;
        this.enter(JavaParser.RULE_switchBlock);
        let _la: number;
            {
            this.match(54 /* LBRACE */);
            _la = this.tokenStream.LA(1);
            while (_la === 5 || _la === 11) {
                {
                {
                _c = this.switchCase(yields!);
                nodes =  this.statements.addCase(nodes, _c);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            this.match(55 /* RBRACE */);
            }
        this.exitRule();
        return nodes;
    }
    public switchCase(yields: boolean): Case {
        let node;
        let labels = NONE;
        let _k;
        let _l;
        let _g;
        let _s;
        let _r;
        this.enter(JavaParser.RULE_switchCase);
        this.mark.caseArrow();
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 11 /* DEFAULT */:
                {
                _k = this.match(11 /* DEFAULT */);
                }
                break;
            case 5 /* CASE */:
                {
                this.match(5 /* CASE */);
                this.mark.pattern();
                _l = this.caseLabel();
                labels =  [_l];
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    this.mark.pattern();
                    switch (this.tokenStream.LA(1)) {
                    case 2 /* BOOLEAN */:
                    case 4 /* BYTE */:
                    case 7 /* CHAR */:
                    case 13 /* DOUBLE */:
                    case 16 /* FALSE */:
                    case 19 /* FLOAT */:
                    case 26 /* INT */:
                    case 28 /* LONG */:
                    case 30 /* NEW */:
                    case 31 /* NULL */:
                    case 37 /* SHORT */:
                    case 40 /* SUPER */:
                    case 41 /* SWITCH */:
                    case 43 /* THIS */:
                    case 47 /* TRUE */:
                    case 49 /* VOID */:
                    case 52 /* LPAREN */:
                    case 62 /* AT */:
                    case 67 /* NOT */:
                    case 68 /* TILDE */:
                    case 69 /* INCREMENT */:
                    case 70 /* DECREMENT */:
                    case 85 /* PLUS */:
                    case 86 /* MINUS */:
                    case 102 /* INTEGER_LITERAL */:
                    case 103 /* FLOATING_LITERAL */:
                    case 104 /* CHARACTER_LITERAL */:
                    case 105 /* STRING_LITERAL */:
                    case 106 /* TEXT_BLOCK */:
                    case 107 /* IDENTIFIER */:
                    case 135 /* CAST_AHEAD */:
                    case 140 /* LAMBDA_AHEAD */:
                    case 144 /* PATTERN_AHEAD */:
                    case 145 /* TYPE_AHEAD */:
                        {
                        _l = this.caseLabel();
                        labels =  append(labels, _l);
                        }
                        break;
                    case 11 /* DEFAULT */:
                        {
                        _k = this.match(11 /* DEFAULT */);
                        }
                        break;
                    default:
                        throw this.noAlternative();
                    }
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                this.mark.keyword("when");
                _la = this.tokenStream.LA(1);
                if (_la === 126) {
                    {
                    this.match(126 /* WHEN */);
                    _g = this.expression();
                    }
                }

                }
                break;
            default:
                throw this.noAlternative();
            }
            switch (this.tokenStream.LA(1)) {
            case 65 /* COLON */:
                {
                this.match(65 /* COLON */);
                _s = this.blockStatements();
                node =  this.statements.case(labels, _k, _g, false, _s);
                }
                break;
            case 130 /* CASE_ARROW */:
                {
                this.match(130 /* CASE_ARROW */);
                _r = this.ruleBody(yields!);
                node =  this.statements.case(labels, _k, _g, true, [_r]);
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public caseLabel(): Node {
        let node;
        let _p;
        let _e;
        this.enter(JavaParser.RULE_caseLabel);
            switch (this.tokenStream.LA(1)) {
            case 144 /* PATTERN_AHEAD */:
                {
                this.match(144 /* PATTERN_AHEAD */);
                _p = this.pattern();
                node =  _p;
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                node =  _e;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public ruleBody(yields: boolean): Statement {
        let node;
        let _b;
        let _k;
        let _e;
        this.enter(JavaParser.RULE_ruleBody);
            switch (this.tokenStream.LA(1)) {
            case 54 /* LBRACE */:
                {
                _b = this.block();
                node =  _b;
                }
                break;
            case 44 /* THROW */:
                {
                _k = this.match(44 /* THROW */);
                _e = this.expression();
                this.match(58 /* SEMICOLON */);
                node =  this.statements.value(_k, _e);
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                this.match(58 /* SEMICOLON */);
                node =  yields! ? this.statements.result(_e) : this.statements.expression(_e);
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public pattern(): Pattern {
        let node;
        let _n;
        let _t;
        this.enter(JavaParser.RULE_pattern);
        this.mark.unnamedPattern();
            switch (this.tokenStream.LA(1)) {
            case 146 /* UNTYPED_AHEAD */:
                {
                this.match(146 /* UNTYPED_AHEAD */);
                _n = this.match(107 /* IDENTIFIER */);
                node =  this.variables.unnamedPattern(_n);
                }
                break;
            case 1 /* ABSTRACT */:
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 11 /* DEFAULT */:
            case 13 /* DOUBLE */:
            case 17 /* FINAL */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 29 /* NATIVE */:
            case 33 /* PRIVATE */:
            case 34 /* PROTECTED */:
            case 35 /* PUBLIC */:
            case 37 /* SHORT */:
            case 38 /* STATIC */:
            case 39 /* STRICTFP */:
            case 42 /* SYNCHRONIZED */:
            case 46 /* TRANSIENT */:
            case 49 /* VOID */:
            case 50 /* VOLATILE */:
            case 62 /* AT */:
            case 107 /* IDENTIFIER */:
            case 115 /* NON_SEALED */:
            case 122 /* SEALED */:
                {
                _t = this.typeOrPattern();
                node =  this.variables.checkPattern(_t);
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public typeOrPattern(): Node {
        let node;
        let components = NONE;
        let _m;
        let _t;
        let _n;
        let _p;
        this.enter(JavaParser.RULE_typeOrPattern);
        let _la: number;
            {
            _m = this.modifiers();
            _t = this.type_(NONE);
            node =  _t;
            switch (this.tokenStream.LA(1)) {
            case 107 /* IDENTIFIER */:
                {
                _n = this.match(107 /* IDENTIFIER */);
                node =  this.variables.typePattern(_m, _t, _n);
                }
                break;
            case 52 /* LPAREN */:
                {
                this.match(52 /* LPAREN */);
                _la = this.tokenStream.LA(1);
                if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 873080982) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 537076343) !== 0) || ((((_la - 107)) & ~0x1F) === 0 && ((1 << (_la - 107)) & 33025) !== 0) || _la === 146) {
                    {
                    _p = this.pattern();
                    components =  [_p];
                    _la = this.tokenStream.LA(1);
                    while (_la === 59) {
                        {
                        {
                        this.match(59 /* COMMA */);
                        _p = this.pattern();
                        components =  append(components, _p);
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    }
                }

                this.match(53 /* RPAREN */);
                node =  this.variables.recordPattern(_t, components);
                }
                break;
            case 25 /* INSTANCEOF */:
            case 53 /* RPAREN */:
            case 55 /* RBRACE */:
            case 57 /* RBRACKET */:
            case 58 /* SEMICOLON */:
            case 59 /* COMMA */:
            case 64 /* QUESTION */:
            case 65 /* COLON */:
            case 71 /* OR */:
            case 72 /* AND */:
            case 73 /* BAR */:
            case 74 /* CARET */:
            case 75 /* AMPERSAND */:
            case 76 /* EQUAL */:
            case 77 /* NOT_EQUAL */:
            case 90 /* ASSIGN */:
            case 91 /* PLUS_ASSIGN */:
            case 92 /* MINUS_ASSIGN */:
            case 93 /* STAR_ASSIGN */:
            case 94 /* SLASH_ASSIGN */:
            case 95 /* PERCENT_ASSIGN */:
            case 96 /* AMPERSAND_ASSIGN */:
            case 97 /* BAR_ASSIGN */:
            case 98 /* CARET_ASSIGN */:
            case 99 /* SHIFT_LEFT_ASSIGN */:
            case 100 /* SHIFT_RIGHT_ASSIGN */:
            case 101 /* UNSIGNED_SHIFT_ASSIGN */:
            case 126 /* WHEN */:
            case 130 /* CASE_ARROW */:
            case 132 /* TRAILING_SEPARATOR */:
            case 141 /* LAMBDA_END */:
                break;
            default:
                break;
            }
            }
        this.exitRule();
        return node;
    }
    public expression(): Expression {
        let node;
        let _o;
        let _b;
        let _t;
        let _f;
        let _k;
        let _v;
        this.enter(JavaParser.RULE_expression);
        let _la: number;
            {
            _o = this.operand();
            node =  _o;
            _la = this.tokenStream.LA(1);
            if (_la === 25 || ((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 524287) !== 0)) {
                {
                _b = this.binaryRest(node);
                node =  _b;
                }
            }

            switch (this.tokenStream.LA(1)) {
            case 64 /* QUESTION */:
                {
                this.match(64 /* QUESTION */);
                _t = this.expression();
                this.match(65 /* COLON */);
                _f = this.expression();
                node =  this.expressions.conditional(node, _t, _f);
                }
                break;
            case 90 /* ASSIGN */:
            case 91 /* PLUS_ASSIGN */:
            case 92 /* MINUS_ASSIGN */:
            case 93 /* STAR_ASSIGN */:
            case 94 /* SLASH_ASSIGN */:
            case 95 /* PERCENT_ASSIGN */:
            case 96 /* AMPERSAND_ASSIGN */:
            case 97 /* BAR_ASSIGN */:
            case 98 /* CARET_ASSIGN */:
            case 99 /* SHIFT_LEFT_ASSIGN */:
            case 100 /* SHIFT_RIGHT_ASSIGN */:
            case 101 /* UNSIGNED_SHIFT_ASSIGN */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(((((_la - 90)) & ~0x1F) === 0 && ((1 << (_la - 90)) & 4095) !== 0))) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _v = this.expression();
                node =  this.expressions.assign(node, _k, _v);
                }
                break;
            case 53 /* RPAREN */:
            case 55 /* RBRACE */:
            case 57 /* RBRACKET */:
            case 58 /* SEMICOLON */:
            case 59 /* COMMA */:
            case 65 /* COLON */:
            case 126 /* WHEN */:
            case 130 /* CASE_ARROW */:
            case 132 /* TRAILING_SEPARATOR */:
            case 141 /* LAMBDA_END */:
                break;
            default:
                break;
            }
            }
        this.exitRule();
        return node;
    }
    public binaryRest(first: Expression): Expression {
        let node;
        let run;
        this.enter(JavaParser.RULE_binaryRest);
        run =  new OperatorRun(first!, this);
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 71 /* OR */:
            case 72 /* AND */:
            case 73 /* BAR */:
            case 74 /* CARET */:
            case 75 /* AMPERSAND */:
            case 76 /* EQUAL */:
            case 77 /* NOT_EQUAL */:
            case 78 /* LESS */:
            case 79 /* GREATER */:
            case 80 /* LESS_EQUAL */:
            case 81 /* GREATER_EQUAL */:
            case 82 /* SHIFT_LEFT */:
            case 83 /* SHIFT_RIGHT */:
            case 84 /* UNSIGNED_SHIFT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 87 /* STAR */:
            case 88 /* SLASH */:
            case 89 /* PERCENT */:
                {
                _la = this.tokenStream.LA(1);
                do {
                    {
                    {
                    this.operation(run);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                } while (((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 524287) !== 0));
                _la = this.tokenStream.LA(1);
                while (_la === 25) {
                    {
                    {
                    this.typeTest(run);
                    this.link();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
                break;
            case 25 /* INSTANCEOF */:
                {
                _la = this.tokenStream.LA(1);
                do {
                    {
                    {
                    this.typeTest(run);
                    this.link();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                } while (_la === 25);
                }
                break;
            default:
                throw this.noAlternative();
            }
            node =  run.finish();
            }
        this.exitRule();
        return node;
    }
    public operation(run: OperatorRun): void {
        let _k;
        let _o;
        this.enter(JavaParser.RULE_operation);
        let _la: number;
            {
            _k = this.tokenStream.LT(1);
            _la = this.tokenStream.LA(1);
            if(!(((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 524287) !== 0))) {
                throw this.noAlternative();
            }
            else {
                this.consume();
            }
            _o = this.operand();
            run!.add(_k, _o);
            }
        this.exitRule();
    }
    public typeTest(run: OperatorRun): void {
        let _t;
        let _k;
        let _o;
        this.enter(JavaParser.RULE_typeTest);
        let _la: number;
            {
            this.match(25 /* INSTANCEOF */);
            _t = this.typeOrPattern();
            run!.test(_t);
            _la = this.tokenStream.LA(1);
            if (((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 127) !== 0)) {
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 127) !== 0))) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _o = this.operand();
                run!.add(_k, _o);
                _la = this.tokenStream.LA(1);
                while (((((_la - 71)) & ~0x1F) === 0 && ((1 << (_la - 71)) & 524287) !== 0)) {
                    {
                    {
                    this.operation(run!);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            }
        this.exitRule();
    }
    public operand(): Expression {
        let node;
        let _n;
        let _a;
        let _k;
        let _p;
        let _s;
        let _o;
        let _t;
        let _l;
        this.enter(JavaParser.RULE_operand);
        this.mark.operand();
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 145 /* TYPE_AHEAD */:
                {
                switch (this.tokenStream.LA(1)) {
                case 107 /* IDENTIFIER */:
                    {
                    _n = this.match(107 /* IDENTIFIER */);
                    _la = this.tokenStream.LA(1);
                    if (_la === 52) {
                        {
                        _a = this.argumentList();
                        }
                    }

                    node =  this.expressions.member(undefined, NONE, _n, _a);
                    }
                    break;
                case 16 /* FALSE */:
                case 31 /* NULL */:
                case 47 /* TRUE */:
                case 102 /* INTEGER_LITERAL */:
                case 103 /* FLOATING_LITERAL */:
                case 104 /* CHARACTER_LITERAL */:
                case 105 /* STRING_LITERAL */:
                case 106 /* TEXT_BLOCK */:
                    {
                    _k = this.tokenStream.LT(1);
                    _la = this.tokenStream.LA(1);
                    if(!(((((_la - 16)) & ~0x1F) === 0 && ((1 << (_la - 16)) & 2147516417) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 31) !== 0))) {
                        throw this.noAlternative();
                    }
                    else {
                        this.consume();
                    }
                    node =  this.expressions.literal(_k);
                    }
                    break;
                case 2 /* BOOLEAN */:
                case 4 /* BYTE */:
                case 7 /* CHAR */:
                case 13 /* DOUBLE */:
                case 19 /* FLOAT */:
                case 26 /* INT */:
                case 28 /* LONG */:
                case 30 /* NEW */:
                case 37 /* SHORT */:
                case 40 /* SUPER */:
                case 41 /* SWITCH */:
                case 43 /* THIS */:
                case 49 /* VOID */:
                case 52 /* LPAREN */:
                case 62 /* AT */:
                case 145 /* TYPE_AHEAD */:
                    {
                    _p = this.primary();
                    node =  _p;
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                _la = this.tokenStream.LA(1);
                while (((((_la - 56)) & ~0x1F) === 0 && ((1 << (_la - 56)) & 24721) !== 0)) {
                    {
                    {
                    _s = this.suffix(node);
                    node =  _s; this.link();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
                break;
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(((((_la - 67)) & ~0x1F) === 0 && ((1 << (_la - 67)) & 786447) !== 0))) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _o = this.operand();
                node =  this.expressions.prefix(_k, _o);
                }
                break;
            case 135 /* CAST_AHEAD */:
                {
                this.match(135 /* CAST_AHEAD */);
                this.match(52 /* LPAREN */);
                _t = this.castType();
                _k = this.match(53 /* RPAREN */);
                _o = this.operand();
                node =  this.expressions.cast(_t, _k, _o);
                }
                break;
            case 140 /* LAMBDA_AHEAD */:
                {
                _l = this.lambda();
                node =  _l;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public primary(): Expression {
        let node;
        let _e;
        let _k;
        let _a;
        let _c;
        let _b;
        let _t;
        this.enter(JavaParser.RULE_primary);
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 52 /* LPAREN */:
                {
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                node =  this.expressions.parenthesized(_e);
                }
                break;
            case 40 /* SUPER */:
            case 43 /* THIS */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 40 || _la === 43)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                _la = this.tokenStream.LA(1);
                if (_la === 52) {
                    {
                    _a = this.argumentList();
                    }
                }

                node =  this.expressions.self(undefined, NONE, _k, _a);
                }
                break;
            case 30 /* NEW */:
                {
                _c = this.creation(undefined);
                node =  _c;
                }
                break;
            case 41 /* SWITCH */:
                {
                this.match(41 /* SWITCH */);
                this.match(52 /* LPAREN */);
                _e = this.expression();
                this.match(53 /* RPAREN */);
                this.mark.enterSwitchExpression();
                _b = this.switchBlock(true);
                node =  this.expressions.switch(_e, _b); this.mark.leaveSwitchExpression();
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 62 /* AT */:
            case 145 /* TYPE_AHEAD */:
                {
                _t = this.typeOperand();
                node =  _t;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public typeOperand(): Expression {
        let node;
        let written;
        let _p;
        let _d;
        let _s;
        let _c;
        let _r;
        let _a;
        let _t;
        this.enter(JavaParser.RULE_typeOperand);
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
                {
                _p = this.primitiveType(NONE);
                written =  _p;
                _la = this.tokenStream.LA(1);
                if (_la === 134) {
                    {
                    _d = this.dimensions();
                    written =  this.types.array(written, _d);
                    }
                }

                _s = this.typeSuffix(written);
                node =  _s;
                }
                break;
            case 145 /* TYPE_AHEAD */:
                {
                this.match(145 /* TYPE_AHEAD */);
                _c = this.classType(NONE);
                switch (this.tokenStream.LA(1)) {
                case 134 /* BRACKETS_AHEAD */:
                    {
                    _d = this.dimensions();
                    _s = this.typeSuffix(this.types.array(_c, _d));
                    node =  _s;
                    }
                    break;
                case 63 /* COLONS */:
                    {
                    _r = this.reference(_c);
                    node =  _r;
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            case 62 /* AT */:
                {
                _a = this.annotations();
                _t = this.type_(_a);
                _r = this.reference(_t);
                node =  _r;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public typeSuffix(written: TypeNode): Expression {
        let node;
        let _r;
        this.enter(JavaParser.RULE_typeSuffix);
            switch (this.tokenStream.LA(1)) {
            case 60 /* DOT */:
                {
                this.match(60 /* DOT */);
                this.match(8 /* CLASS */);
                node =  this.expressions.classLiteral(written!);
                }
                break;
            case 63 /* COLONS */:
                {
                _r = this.reference(written!);
                node =  _r;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public suffix(target: Expression): Expression {
        let node;
        let _t;
        let _n;
        let _a;
        let _k;
        let _c;
        let _e;
        let _r;
        this.enter(JavaParser.RULE_suffix);
        let _la: number;
            switch (this.tokenStream.LA(1)) {
            case 60 /* DOT */:
                {
                this.match(60 /* DOT */);
                switch (this.tokenStream.LA(1)) {
                case 40 /* SUPER */:
                case 43 /* THIS */:
                case 78 /* LESS */:
                case 107 /* IDENTIFIER */:
                    {
                    _la = this.tokenStream.LA(1);
                    if (_la === 78) {
                        {
                        _t = this.typeArguments();
                        }
                    }

                    switch (this.tokenStream.LA(1)) {
                    case 107 /* IDENTIFIER */:
                        {
                        _n = this.match(107 /* IDENTIFIER */);
                        _la = this.tokenStream.LA(1);
                        if (_la === 52) {
                            {
                            _a = this.argumentList();
                            }
                        }

                        node =  this.expressions.member(target!, _t ?? NONE, _n, _a);
                        }
                        break;
                    case 40 /* SUPER */:
                    case 43 /* THIS */:
                        {
                        _k = this.tokenStream.LT(1);
                        _la = this.tokenStream.LA(1);
                        if(!(_la === 40 || _la === 43)) {
                            throw this.noAlternative();
                        }
                        else {
                            this.consume();
                        }
                        _la = this.tokenStream.LA(1);
                        if (_la === 52) {
                            {
                            _a = this.argumentList();
                            }
                        }

                        node =  this.expressions.self(target!, _t ?? NONE, _k, _a);
                        }
                        break;
                    default:
                        throw this.noAlternative();
                    }
                    }
                    break;
                case 8 /* CLASS */:
                    {
                    this.match(8 /* CLASS */);
                    node =  this.expressions.classLiteral(this.types.fromName(target!));
                    }
                    break;
                case 30 /* NEW */:
                    {
                    _c = this.creation(target!);
                    node =  _c;
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            case 56 /* LBRACKET */:
                {
                this.match(56 /* LBRACKET */);
                _e = this.expression();
                this.match(57 /* RBRACKET */);
                node =  this.expressions.index(target!, _e);
                }
                break;
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
                {
                _k = this.tokenStream.LT(1);
                _la = this.tokenStream.LA(1);
                if(!(_la === 69 || _la === 70)) {
                    throw this.noAlternative();
                }
                else {
                    this.consume();
                }
                node =  this.expressions.postfix(target!, _k);
                }
                break;
            case 63 /* COLONS */:
                {
                _r = this.reference(target!);
                node =  _r;
                }
                break;
            default:
                throw this.noAlternative();
            }
        this.exitRule();
        return node;
    }
    public reference(target: Node): Expression {
        let node;
        let _t;
        let _n;
        this.enter(JavaParser.RULE_reference);
        let _la: number;
            {
            this.match(63 /* COLONS */);
            _la = this.tokenStream.LA(1);
            if (_la === 78) {
                {
                _t = this.typeArguments();
                }
            }

            _n = this.tokenStream.LT(1);
            _la = this.tokenStream.LA(1);
            if(!(_la === 30 || _la === 107)) {
                throw this.noAlternative();
            }
            else {
                this.consume();
            }
            node =  this.expressions.reference(target!, _t ?? NONE, _n);
            }
        this.exitRule();
        return node;
    }
    public genericConstructorCall(): Expression {
        let node;
        let _t;
        let _k;
        let _a;
        this.enter(JavaParser.RULE_genericConstructorCall);
        let _la: number;
            {
            _t = this.typeArguments();
            _k = this.tokenStream.LT(1);
            _la = this.tokenStream.LA(1);
            if(!(_la === 40 || _la === 43)) {
                throw this.noAlternative();
            }
            else {
                this.consume();
            }
            _a = this.argumentList();
            node =  this.expressions.self(undefined, _t, _k, _a);
            }
        this.exitRule();
        return node;
    }
    public argumentList(): List<Expression> {
        let nodes = NONE;
        let _e;
        this.enter(JavaParser.RULE_argumentList);
        let _la: number;
            {
            this.match(52 /* LPAREN */);
            _la = this.tokenStream.LA(1);
            if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 3557367956) !== 0) || ((((_la - 37)) & ~0x1F) === 0 && ((1 << (_la - 37)) & 3254817881) !== 0) || ((((_la - 69)) & ~0x1F) === 0 && ((1 << (_la - 69)) & 196611) !== 0) || ((((_la - 102)) & ~0x1F) === 0 && ((1 << (_la - 102)) & 63) !== 0) || ((((_la - 135)) & ~0x1F) === 0 && ((1 << (_la - 135)) & 1057) !== 0)) {
                {
                _e = this.expression();
                nodes =  [_e];
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _e = this.expression();
                    nodes =  append(nodes, _e);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.match(53 /* RPAREN */);
            }
        this.exitRule();
        return nodes;
    }
    public creation(outer: Expression): Expression {
        let node;
        let _k;
        let _t;
        let _a;
        let _p;
        let _r;
        let _c;
        let _l;
        let _b;
        this.enter(JavaParser.RULE_creation);
        let _la: number;
            {
            _k = this.match(30 /* NEW */);
            _la = this.tokenStream.LA(1);
            if (_la === 78) {
                {
                _t = this.typeArguments();
                }
            }

            _la = this.tokenStream.LA(1);
            if (_la === 62) {
                {
                _a = this.annotations();
                }
            }

            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
                {
                _p = this.primitiveType(_a ?? NONE);
                this.mark.length();
                _r = this.arrayCreation(_k, _p);
                node =  _r;
                }
                break;
            case 107 /* IDENTIFIER */:
                {
                _c = this.classType(_a ?? NONE);
                this.mark.length();
                switch (this.tokenStream.LA(1)) {
                case 134 /* BRACKETS_AHEAD */:
                case 142 /* LENGTH_AHEAD */:
                    {
                    _r = this.arrayCreation(_k, _c);
                    node =  _r;
                    }
                    break;
                case 52 /* LPAREN */:
                    {
                    _l = this.argumentList();
                    _la = this.tokenStream.LA(1);
                    if (_la === 54) {
                        {
                        _b = this.classBody("");
                        }
                    }

                    node =  this.expressions.new(outer!, _t ?? NONE, _c, _l, _b);
                    }
                    break;
                default:
                    throw this.noAlternative();
                }
                }
                break;
            default:
                throw this.noAlternative();
            }
            }
        this.exitRule();
        return node;
    }
    public arrayCreation(keyword: Lexeme, element: TypeNode): Expression {
        let node;
        let lengths = NONE;
        let _d;
        let _i;
        let _e;
        this.enter(JavaParser.RULE_arrayCreation);
        let _la: number;
            {
            switch (this.tokenStream.LA(1)) {
            case 134 /* BRACKETS_AHEAD */:
                {
                _d = this.dimensions();
                _i = this.arrayInitializer();
                }
                break;
            case 142 /* LENGTH_AHEAD */:
                {
                _la = this.tokenStream.LA(1);
                do {
                    {
                    {
                    this.match(142 /* LENGTH_AHEAD */);
                    _la = this.tokenStream.LA(1);
                    while (_la === 62) {
                        {
                        {
                        this.annotation();
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    this.match(56 /* LBRACKET */);
                    _e = this.expression();
                    this.match(57 /* RBRACKET */);
                    lengths =  append(lengths, _e); this.mark.brackets(); this.mark.length();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                } while (_la === 142);
                _la = this.tokenStream.LA(1);
                if (_la === 134) {
                    {
                    _d = this.dimensions();
                    }
                }

                }
                break;
            default:
                throw this.noAlternative();
            }
            node =  this.expressions.newArray(keyword!, element!, lengths, _d, _i);
            }
        this.exitRule();
        return node;
    }
    public arrayInitializer(): Expression {
        let node;
        let elements = NONE;
        let _e;
        this.enter(JavaParser.RULE_arrayInitializer);
        let _la: number;
            {
            this.match(54 /* LBRACE */);
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 54 /* LBRACE */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.initializer();
                elements =  [_e]; this.mark.lastElement();
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _e = this.initializer();
                    elements =  append(elements, _e); this.mark.lastElement();
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                _la = this.tokenStream.LA(1);
                if (_la === 132) {
                    {
                    this.match(132 /* TRAILING_SEPARATOR */);
                    }
                }

                }
                break;
            case 59 /* COMMA */:
                {
                this.match(59 /* COMMA */);
                }
                break;
            case 55 /* RBRACE */:
                break;
            default:
                break;
            }
            this.match(55 /* RBRACE */);
            node =  this.expressions.arrayInitializer(elements);
            }
        this.exitRule();
        return node;
    }
    public castType(): TypeNode {
        let node;
        let parts;
        let _t;
        this.enter(JavaParser.RULE_castType);
        let _la: number;
            {
            _t = this.annotatedType();
            parts =  [_t];
            _la = this.tokenStream.LA(1);
            while (_la === 75) {
                {
                {
                this.match(75 /* AMPERSAND */);
                _t = this.annotatedType();
                parts =  append(parts, _t);
                }
                }
                _la = this.tokenStream.LA(1);
            }
            node =  this.types.compound("intersectionType", parts);
            }
        this.exitRule();
        return node;
    }
    public lambda(): Expression {
        let node;
        let _n;
        let _p;
        let _b;
        let _e;
        this.enter(JavaParser.RULE_lambda);
            {
            this.match(140 /* LAMBDA_AHEAD */);
            switch (this.tokenStream.LA(1)) {
            case 107 /* IDENTIFIER */:
                {
                _n = this.match(107 /* IDENTIFIER */);
                }
                break;
            case 52 /* LPAREN */:
                {
                _p = this.lambdaParameters();
                }
                break;
            default:
                throw this.noAlternative();
            }
            this.match(66 /* ARROW */);
            switch (this.tokenStream.LA(1)) {
            case 54 /* LBRACE */:
                {
                _b = this.block();
                }
                break;
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 16 /* FALSE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 30 /* NEW */:
            case 31 /* NULL */:
            case 37 /* SHORT */:
            case 40 /* SUPER */:
            case 41 /* SWITCH */:
            case 43 /* THIS */:
            case 47 /* TRUE */:
            case 49 /* VOID */:
            case 52 /* LPAREN */:
            case 62 /* AT */:
            case 67 /* NOT */:
            case 68 /* TILDE */:
            case 69 /* INCREMENT */:
            case 70 /* DECREMENT */:
            case 85 /* PLUS */:
            case 86 /* MINUS */:
            case 102 /* INTEGER_LITERAL */:
            case 103 /* FLOATING_LITERAL */:
            case 104 /* CHARACTER_LITERAL */:
            case 105 /* STRING_LITERAL */:
            case 106 /* TEXT_BLOCK */:
            case 107 /* IDENTIFIER */:
            case 135 /* CAST_AHEAD */:
            case 140 /* LAMBDA_AHEAD */:
            case 145 /* TYPE_AHEAD */:
                {
                _e = this.expression();
                this.mark.lambdaEnd();
                this.match(141 /* LAMBDA_END */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            node =  this.expressions.lambda(_p ?? [this.variables.bareParameter(_n)], _p !== undefined, _b ?? _e);
            }
        this.exitRule();
        return node;
    }
    public lambdaParameters(): List<Variable> {
        let nodes = NONE;
        let _p;
        this.enter(JavaParser.RULE_lambdaParameters);
        let _la: number;
            {
            this.match(52 /* LPAREN */);
            _la = this.tokenStream.LA(1);
            if ((((_la) & ~0x1F) === 0 && ((1 << _la) & 873080982) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & 537076343) !== 0) || ((((_la - 107)) & ~0x1F) === 0 && ((1 << (_la - 107)) & 33025) !== 0) || _la === 146) {
                {
                _p = this.lambdaParameter();
                nodes =  [_p];
                _la = this.tokenStream.LA(1);
                while (_la === 59) {
                    {
                    {
                    this.match(59 /* COMMA */);
                    _p = this.lambdaParameter();
                    nodes =  append(nodes, _p);
                    }
                    }
                    _la = this.tokenStream.LA(1);
                }
                }
            }

            this.match(53 /* RPAREN */);
            }
        this.exitRule();
        return nodes;
    }
    public lambdaParameter(): Variable {
        let node;
        let _m;
        let _t;
        let _v;
        let _n;
        let _d;
        this.enter(JavaParser.RULE_lambdaParameter);
        let _la: number;
            {
            _m = this.modifiers();
            this.mark.untyped();
            switch (this.tokenStream.LA(1)) {
            case 2 /* BOOLEAN */:
            case 4 /* BYTE */:
            case 7 /* CHAR */:
            case 13 /* DOUBLE */:
            case 19 /* FLOAT */:
            case 26 /* INT */:
            case 28 /* LONG */:
            case 37 /* SHORT */:
            case 49 /* VOID */:
            case 107 /* IDENTIFIER */:
                {
                _t = this.type_(NONE);
                _la = this.tokenStream.LA(1);
                if (_la === 61 || _la === 62) {
                    {
                    _la = this.tokenStream.LA(1);
                    while (_la === 62) {
                        {
                        {
                        this.annotation();
                        }
                        }
                        _la = this.tokenStream.LA(1);
                    }
                    _v = this.match(61 /* ELLIPSIS */);
                    }
                }

                }
                break;
            case 146 /* UNTYPED_AHEAD */:
                {
                this.match(146 /* UNTYPED_AHEAD */);
                }
                break;
            default:
                throw this.noAlternative();
            }
            _n = this.match(107 /* IDENTIFIER */);
            this.mark.brackets();
            _la = this.tokenStream.LA(1);
            if (_la === 134) {
                {
                _d = this.dimensions();
                }
            }

            node =  this.variables.lambdaParameter(_m, _t, _v, _n, _d);
            }
        this.exitRule();
        return node;
    }



    private static readonly vocabulary = new antlr.Vocabulary(JavaParser.literalNames, JavaParser.symbolicNames, []);

    public override get vocabulary(): antlr.Vocabulary {
        return JavaParser.vocabulary;
    }

}

