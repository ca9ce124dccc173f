import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles the `src` of each folder below one, runs its Main, and leaves `errors`, `warnings` and `stdout` beside it. */
public class RunAll {
    public static void main(String[] args) throws Exception {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);
        try (Stream<Path> folders = Files.list(Path.of(args[0]))) {
            for (Path folder : folders.toList()) {
                Path classes = Files.createDirectory(folder.resolve("classes"));
                var found = new DiagnosticCollector<JavaFileObject>();
                List<String> flags = List.of("-proc:none", "-Xlint:rawtypes,unchecked,-removal", "-d", classes.toString(), "-cp", classes.toString());
                boolean compiled = javac.getTask(null, files, found, flags, null, files.getJavaFileObjectsFromPaths(sourcesOf(folder))).call();
                write(folder.resolve("errors"), found, Diagnostic.Kind.ERROR::equals);
                write(folder.resolve("warnings"), found, kind -> kind.name().endsWith("WARNING"));
                Files.writeString(folder.resolve("stdout"), compiled ? run(classes) : "");
            }
        }
    }

    private static List<Path> sourcesOf(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder.resolve("src"))) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static void write(Path file, DiagnosticCollector<JavaFileObject> found, Predicate<Diagnostic.Kind> wanted) throws IOException {
        Files.write(file, found.getDiagnostics().stream()
                .filter(each -> wanted.test(each.getKind()))
                .map(each -> each.getLineNumber() + ": " + each.getMessage(Locale.ROOT).replaceAll("\\s+", " "))
                .toList());
    }

    private static String run(Path classes) throws Exception {
        if (!Files.exists(classes.resolve("Main.class"))) return "";
        var printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Method main = loader.loadClass("Main").getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        } catch (NoSuchMethodException none) {
            return "";
        } catch (InvocationTargetException thrown) {
            System.out.println("threw " + thrown.getCause().getClass().getName());
        }
        return printed.toString(StandardCharsets.UTF_8);
    }
}
