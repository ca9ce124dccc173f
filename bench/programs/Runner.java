import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.Collectors;
import javax.tools.*;

/**
 * Compiles and runs batches of one-file programs, in memory. Each line of stdin is a batch: texts in Base64, joined by commas.
 * A program's package is named after its place in the batch.
 * Each line of stdout has, in the same form, "ran" and what the program printed, or "rejected" and javac's first error.
 */
public class Runner {
    private static final int PATIENCE_SECONDS = 20;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager PLATFORM = JAVAC.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8);

    /** Programs that are compiled together each get a package, on their first line so that lines keep their numbers. */
    private static final class Source extends SimpleJavaFileObject {
        final String packageName, text;
        String outcome;

        Source(String packageName, String text) {
            super(URI.create("memory:///" + packageName + "/Main.java"), Kind.SOURCE);
            this.packageName = packageName;
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreErrors) {
            return "package " + packageName + "; " + text;
        }
    }

    public static void main(String[] args) throws Exception {
        PrintStream answers = System.out;
        BufferedReader batches = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        for (String batch; (batch = batches.readLine()) != null; ) {
            List<Source> sources = new ArrayList<>();
            for (String text : batch.split(",")) {
                sources.add(new Source("p" + sources.size(), new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8)));
            }
            compileAndRun(sources);
            answers.println(sources.stream().map(each -> Base64.getEncoder().encodeToString(each.outcome.getBytes(StandardCharsets.UTF_8)))
                .collect(Collectors.joining(",")));
        }
        System.exit(0);
    }

    /** One error stops javac from writing any class, so the rest are compiled again. A batch that crashes javac is halved. */
    private static void compileAndRun(List<Source> sources) throws InterruptedException {
        if (sources.isEmpty()) return;
        Map<String, ByteArrayOutputStream> classes = new HashMap<>();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        if (compile(sources, classes, found)) {
            for (Source source : sources) source.outcome = "ran\n" + run(source.packageName, classes);
            return;
        }
        for (Diagnostic<? extends JavaFileObject> each : found.getDiagnostics()) {
            if (each.getKind() == Diagnostic.Kind.ERROR && each.getSource() instanceof Source source && source.outcome == null) {
                source.outcome = "rejected\nline " + each.getLineNumber() + ": " + each.getMessage(Locale.ROOT);
            }
        }
        List<Source> rest = sources.stream().filter(source -> source.outcome == null).toList();
        if (rest.size() < sources.size()) {
            compileAndRun(rest);
        } else if (rest.size() == 1) {
            rest.get(0).outcome = "rejected\njavac crashes";
        } else {
            compileAndRun(rest.subList(0, rest.size() / 2));
            compileAndRun(rest.subList(rest.size() / 2, rest.size()));
        }
    }

    private static boolean compile(List<Source> sources, Map<String, ByteArrayOutputStream> classes, DiagnosticListener<JavaFileObject> found) {
        JavaFileManager files = new ForwardingJavaFileManager<>(PLATFORM) {
            @Override
            public JavaFileObject getJavaFileForOutput(Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:///" + name), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, absent -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        List<String> flags = List.of("-proc:none", "-nowarn", "-Xmaxerrs", "999999", "-XDshould-stop.ifError=FLOW");
        try {
            return JAVAC.getTask(new StringWriter(), files, found, flags, null, sources).call();
        } catch (RuntimeException | StackOverflowError crash) {
            return false;
        }
    }

    private static String run(String packageName, Map<String, ByteArrayOutputStream> classes) throws InterruptedException {
        ClassLoader loader = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) throw new ClassNotFoundException(name);
                byte[] bytes = classes.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        FutureTask<Object> main = new FutureTask<>(
            () -> loader.loadClass(packageName + ".Main").getMethod("main", String[].class).invoke(null, (Object) new String[0]));
        new Thread(main).start();
        try {
            main.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failed) {
            Throwable thrown = failed.getCause() instanceof InvocationTargetException call ? call.getCause() : failed.getCause();
            System.out.println("threw " + thrown.getClass().getName());
        } catch (TimeoutException endless) {
            return "does not end";
        }
        return printed.toString(StandardCharsets.UTF_8).replace(packageName + ".", "").replaceAll("@\\p{XDigit}+", "@");
    }
}
