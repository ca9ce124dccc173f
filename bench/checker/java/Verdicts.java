import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.*;

/**
 * `Verdicts TREE CLASSES JOBS OUT` compiles mutated files, each alone against the tree's classes, in one JVM.
 * A job is a line of key, path, start, end and replacement, with tabs between. Each appends to OUT its key and, if
 * javac rejects the file, the line, code and message of the first error.
 */
final class Verdicts {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    public static void main(String[] args) throws IOException {
        Path tree = Path.of(args[0]);
        Path classes = Path.of(args[1]);
        if (!Files.exists(classes)) compileTree(tree, classes);
        // javac looks for the enclosing module, if there is one, in the output folder.
        var options = Sources.options("-d", classes.toString(), "-cp", classes.toString());
        var files = discardingOutput(JAVAC.getStandardFileManager(null, null, null));
        for (String job : Files.readAllLines(Path.of(args[2]))) {
            String[] parts = job.split("\t", -1);
            Path path = tree.resolve(parts[1]);
            var text = new StringBuilder(Files.readString(path));
            text.replace(Integer.parseInt(parts[2]), Integer.parseInt(parts[3]), parts[4]);
            var diagnostics = new DiagnosticCollector<JavaFileObject>();
            JAVAC.getTask(null, files, diagnostics, options, null, List.of(source(path.toUri(), text))).call();
            String verdict = Sources.errors(diagnostics).stream().findFirst().map(Verdicts::describe).orElse("");
            Files.writeString(Path.of(args[3]), parts[0] + verdict + "\n", CREATE, APPEND);
        }
    }

    private static void compileTree(Path tree, Path classes) throws IOException {
        Path partial = Files.createTempDirectory(classes.getParent(), "partial");
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        var files = JAVAC.getStandardFileManager(diagnostics, null, null);
        var sources = files.getJavaFileObjectsFromPaths(Sources.under(tree));
        JAVAC.getTask(null, files, diagnostics, Sources.options("-d", partial.toString()), null, sources).call();
        Sources.exitOnErrors(diagnostics);
        Files.move(partial, classes);
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error) {
        String code = error.getCode().replace("compiler.err.", "");
        return "\t" + error.getLineNumber() + "\t" + code + "\t" + error.getMessage(null).replaceAll("\\s+", " ");
    }

    private static JavaFileObject source(URI uri, CharSequence text) {
        return new SimpleJavaFileObject(uri, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    /** Classes are still generated, since javac finds some clashes only while it erases. */
    private static JavaFileManager discardingOutput(JavaFileManager files) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("discarded:/class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return OutputStream.nullOutputStream();
                    }
                };
            }
        };
    }
}
