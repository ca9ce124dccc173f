import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.*;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.tree.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * `Dump TREE OUT` attributes a tree, and writes one file under OUT for each source. A line is `START:END`, a tab and
 * the type of the expression there; or `END`, a tab and the target of the call that ends there.
 */
final class Dump extends TreeScanner {
    private final JCCompilationUnit unit;
    private final Types types;
    private final StringBuilder lines = new StringBuilder();
    private JCTree receiver;

    private Dump(JCCompilationUnit unit, Types types) {
        this.unit = unit;
        this.types = types;
    }

    public static void main(String[] args) throws IOException {
        Path tree = Path.of(args[0]).toRealPath();
        var javac = ToolProvider.getSystemJavaCompiler();
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        var files = javac.getStandardFileManager(diagnostics, null, null);
        var options = Sources.options("-XDallowStringFolding=false", "-d", args[1]);
        var sources = files.getJavaFileObjectsFromPaths(Sources.under(tree));
        var task = (JavacTask) javac.getTask(null, files, diagnostics, options, null, sources);
        var units = task.parse();
        task.analyze();
        Sources.exitOnErrors(diagnostics);
        for (var unit : units) {
            Dump dump = new Dump((JCCompilationUnit) unit, Types.instance(((BasicJavacTask) task).getContext()));
            for (JCTree declaration : dump.unit.getTypeDecls()) dump.scan(declaration);
            Path out = Path.of(args[1]).resolve(tree.relativize(Path.of(unit.getSourceFile().toUri())) + ".tsv");
            Files.createDirectories(out.getParent());
            Files.writeString(out, dump.lines);
        }
    }

    @Override
    public void scan(JCTree tree) {
        if (tree instanceof JCExpression && isValue(tree)) {
            int start = TreeInfo.getStartPos(tree);
            int end = end(tree);
            if (end > start) lines.append(start + ":" + end + "\t" + TypeText.of(typeOf(tree)) + "\n");
        }
        super.scan(tree);
    }

    /**
     * The type after capture, which is not always the one that javac leaves on the tree: it captures a receiver only
     * while it looks up the member, and it overwrites the captured result of a call in an argument with its bound.
     */
    private Type typeOf(JCTree tree) {
        if (tree instanceof JCMethodInvocation call && call.meth.type.getReturnType() instanceof Type.CapturedType result
                && types.isSameType(types.cvarUpperBound(result), call.type)) {
            return result;
        }
        return tree == receiver ? types.capture(tree.type) : tree.type;
    }

    @Override
    public void visitSelect(JCFieldAccess access) {
        receiver = access.selected;
        super.visitSelect(access);
    }

    @Override
    public void visitApply(JCMethodInvocation call) {
        target(call, TreeInfo.symbol(call.meth));
        super.visitApply(call);
    }

    @Override
    public void visitReference(JCMemberReference reference) {
        target(reference, reference.sym);
        super.visitReference(reference);
    }

    @Override
    public void visitNewClass(JCNewClass creation) {
        target(creation, constructorOf(creation));
        super.visitNewClass(creation);
    }

    @Override
    public void visitVarDef(JCVariableDecl variable) {
        if ((variable.mods.flags & Flags.ENUM) != 0 && variable.init instanceof JCNewClass creation) {
            target(variable, constructorOf(creation));
        }
        super.visitVarDef(variable);
    }

    /** For an anonymous class, the superclass's constructor; none if it implements an interface. */
    private static Symbol constructorOf(JCNewClass creation) {
        if (creation.def == null) return creation.constructor;
        if (creation.def.implementing.nonEmpty()) return null;
        for (JCTree member : creation.def.defs) {
            if (member instanceof JCMethodDecl method && method.sym.isConstructor()) {
                var first = (JCExpressionStatement) method.body.stats.head;
                return TreeInfo.symbol(((JCMethodInvocation) first.expr).meth);
            }
        }
        return null;
    }

    /** An array's `clone` and constructor belong to a class that javac makes up, and are left out. */
    private void target(JCTree call, Symbol method) {
        if (method == null || end(call) < 0 || method.owner.getQualifiedName().contentEquals("Array")) return;
        lines.append(end(call) + "\t" + TypeText.of(method, types) + "\n");
    }

    private static boolean isValue(JCTree tree) {
        if (tree.type == null) return false;
        return switch (tree.getTag()) {
            case IDENT, SELECT -> TreeInfo.symbol(tree) instanceof Symbol.VarSymbol;
            case TYPEIDENT, TYPEARRAY, TYPEAPPLY, TYPEUNION, TYPEINTERSECTION, WILDCARD -> false;
            case ANNOTATION, TYPE_ANNOTATION, ANNOTATED_TYPE -> false;
            default -> true;
        };
    }

    /** Negative for a tree that javac added itself. */
    private int end(JCTree tree) {
        return TreeInfo.getEndPos(tree, unit.endPositions);
    }
}
