package typeinsert.plugin;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** The goals that run on all modules at once, and the flags of each goal. */
public enum Goal {
    CHECK("--check"),
    DIFF(),
    WRITE("--write");

    private final List<String> flags;

    Goal(String... flags) {
        this.flags = Arrays.asList(flags);
    }

    /** @param modules their folders, of which the outermost are named */
    public List<String> arguments(List<String> userFlags, Collection<File> modules) {
        List<String> arguments = new ArrayList<>(flags);
        arguments.addAll(userFlags);
        for (File module : new TreeSet<>(modules)) {
            File parent = module.getParentFile();
            while (parent != null && !modules.contains(parent)) parent = parent.getParentFile();
            if (parent == null) arguments.add(module.getPath());
        }
        return arguments;
    }

    /** Whatever the settings choose for the Java sources, each untyped source needs its missing types. */
    public static List<String> generateArguments(File untyped, File output) {
        return Arrays.asList(
                "--no-filters", "--codemod=missing-types", "--format=text", "--out-dir=" + output, untyped.getPath());
    }

    /** The words of a property such as {@code --api closed}, which may be null. */
    public static List<String> words(String text) {
        boolean isEmpty = text == null || text.trim().isEmpty();
        return isEmpty ? new ArrayList<>() : Arrays.asList(text.trim().split("\\s+"));
    }
}
