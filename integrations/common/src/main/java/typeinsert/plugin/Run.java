package typeinsert.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** One finished run of typeinsert. */
public final class Run {
    /** Holds what it printed on stdout, byte for byte, such as a patch. */
    private final File report;

    private final int exitCode;
    private final String output;

    /** @param directory where it runs, and from where it names files */
    public Run(File executable, File directory, Collection<File> models, boolean trust, List<String> arguments, File report)
            throws IOException {
        List<String> command = new ArrayList<>();
        command.add(executable.getPath());
        for (File model : models) command.add("--build-model=" + model);
        if (trust) command.add("--trust");
        command.addAll(arguments);

        File messages = new File(report + ".log");
        Files.createDirectories(report.getParentFile().toPath());
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.redirectOutput(report).redirectError(messages).start();
        process.getOutputStream().close();
        try {
            this.exitCode = process.waitFor();
        } catch (InterruptedException interrupted) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("typeinsert was interrupted");
        }
        this.report = report;
        this.output = (read(report) + read(messages)).trim();
    }

    /** The report, and then the messages. */
    public String output() {
        return output;
    }

    public boolean succeeded() {
        return exitCode == 0;
    }

    /** Why the build fails, with the output, as the end of a log is all that many people read. */
    public String failure(Goal goal, String writeCommand) {
        String headline = exitCode != 1
                ? "typeinsert could not run (exit code " + exitCode + ")."
                : goal == Goal.CHECK && report.length() > 0
                        ? "typeinsert found types to write. `" + writeCommand + "` writes them."
                        : "typeinsert found errors in the sources.";
        return headline + System.lineSeparator() + output;
    }

    public static String read(File file) throws IOException {
        return new String(Files.readAllBytes(file.toPath()), UTF_8);
    }

    public static File write(File file, String text) throws IOException {
        Files.createDirectories(file.getParentFile().toPath());
        return Files.write(file.toPath(), text.getBytes(UTF_8)).toFile();
    }
}
