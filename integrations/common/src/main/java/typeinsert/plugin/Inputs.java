package typeinsert.plugin;

import java.io.File;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** The files whose change calls for another run. */
public final class Inputs {
    /** Ant patterns for the settings in one folder. */
    public static final List<String> SETTINGS =
            Arrays.asList(".typeinsertrc*", "typeinsert.config.*", ".config/typeinsertrc*", "package.json", "lombok.config");

    private Inputs() {}

    /** A text that changes when one of the files, or a file below one of the folders, does. */
    public static String stamp(Collection<File> files) {
        StringBuilder stamp = new StringBuilder();
        for (File file : files) {
            File[] children = file.listFiles();
            if (children == null) {
                stamp.append(file).append(' ').append(file.length()).append(' ').append(file.lastModified()).append('\n');
            } else {
                Arrays.sort(children);
                stamp.append(stamp(Arrays.asList(children)));
            }
        }
        return stamp.toString();
    }
}
