import static java.util.stream.Collectors.joining;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;

/** Spells javac's types and methods as type-text.ts spells ours. */
final class TypeText {
    private static final int MAX_DEPTH = 8;
    private static final String OBJECT = "java.lang.Object";

    private TypeText() {}

    static String of(Type type) {
        return of(type, 0);
    }

    static String of(Symbol method, Types types) {
        boolean polymorphic = (method.flags() & Flags.SIGNATURE_POLYMORPHIC) != 0;
        String parameters = polymorphic
            ? OBJECT + "[]"
            : method.baseSymbol().type.getParameterTypes().stream().map(t -> of(types.erasure(t))).collect(joining(","));
        return name(method.baseSymbol().owner) + "#" + method.name + "(" + parameters + ")";
    }

    private static String of(Type type, int depth) {
        if (depth > MAX_DEPTH) return "...";
        if (type instanceof Type.CapturedType capture) return "capture of " + of(capture.wildcard, depth);
        if (type instanceof Type.WildcardType wildcard) {
            String bound = wildcard.type == null ? OBJECT : of(wildcard.type, depth + 1);
            if (wildcard.isExtendsBound()) return bound.equals(OBJECT) ? "?" : "? extends " + bound;
            return "? super " + bound;
        }
        if (type instanceof Type.ArrayType array) return of(array.elemtype, depth) + "[]";
        if (type instanceof Type.UnionClassType union) return ofClass(union, depth);
        if (type instanceof Type.IntersectionClassType intersection) return ofClass(intersection, depth);
        return switch (type.getTag()) {
            case CLASS -> ofClass(type, depth);
            case BOT -> "null";
            default -> type.tsym == null ? type.toString() : type.tsym.name.toString();
        };
    }

    private static String ofClass(Type type, int depth) {
        if (type.tsym.type instanceof Type.IntersectionClassType declared) {
            var intersection = type instanceof Type.IntersectionClassType own ? own : declared;
            return intersection.getComponents().stream()
                .map(part -> of(part, depth)).filter(text -> !text.equals(OBJECT)).sorted().collect(joining(" & "));
        }
        Type outer = type.getEnclosingType();
        String name = type.tsym.owner instanceof Symbol.ClassSymbol && !type.tsym.name.isEmpty() && outer.isParameterized()
            ? of(outer, depth) + "." + type.tsym.name
            : name(type.tsym);
        if (type.getTypeArguments().isEmpty()) return name;
        return type.getTypeArguments().stream().map(t -> of(t, depth + 1)).collect(joining(",", name + "<", ">"));
    }

    private static String name(Symbol symbol) {
        if (symbol.name.isEmpty()) return "(anonymous)";
        if (symbol.owner instanceof Symbol.ClassSymbol) return name(symbol.owner) + "." + symbol.name;
        return symbol.getQualifiedName().toString();
    }
}
