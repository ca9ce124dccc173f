import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;

/** What both halves of the comparison with javac share. */
final class Sources {
    private Sources() {}

    static List<Path> under(Path tree) throws IOException {
        try (Stream<Path> paths = Files.walk(tree)) {
            return paths.filter(path -> path.toString().endsWith(".java")).sorted().toList();
        }
    }

    static List<String> options(String... more) {
        List<String> options = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-nowarn", "-implicit:none"));
        options.addAll(List.of(more));
        return options;
    }

    static List<Diagnostic<? extends JavaFileObject>> errors(DiagnosticCollector<JavaFileObject> collector) {
        return collector.getDiagnostics().stream().filter(d -> d.getKind() == Diagnostic.Kind.ERROR).toList();
    }

    /** A comparison means nothing unless the tree itself compiles. */
    static void exitOnErrors(DiagnosticCollector<JavaFileObject> collector) {
        var errors = errors(collector);
        errors.stream().limit(10).forEach(System.err::println);
        if (!errors.isEmpty()) System.exit(1);
    }
}
