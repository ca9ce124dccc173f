package typeinsert.plugin;

import java.io.File;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Function;

/** Finds the typeinsert executable: by a setting, else as an artifact for this system, else on the PATH. */
public final class Executable {
    private static final String SYSTEM = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    private static final boolean ON_WINDOWS = SYSTEM.startsWith("windows");

    private Executable() {}

    /**
     * @param setting null if the user has named none
     * @param artifact from a classifier to the file of that artifact, or to null
     */
    public static File find(File setting, String version, Function<String, File> artifact, String path)
            throws IOException {
        if (setting != null) {
            if (!setting.isFile()) throw new IOException("typeinsert.executable is " + setting + ", which is no file");
            return setting;
        }
        File resolved = artifact.apply(classifier());
        if (resolved != null) {
            // A repository keeps no file modes.
            if (resolved.canExecute() || resolved.setExecutable(true, false)) return resolved;
            throw new IOException("Cannot make " + resolved + " executable");
        }
        String[] names = ON_WINDOWS ? new String[] {"typeinsert.exe", "typeinsert.cmd"} : new String[] {"typeinsert"};
        for (String folder : (path == null ? "" : path).split(File.pathSeparator)) {
            for (String name : names) {
                File file = new File(folder, name);
                if (file.isAbsolute() && file.isFile() && file.canExecute()) return file;
            }
        }
        throw new IOException("Found no typeinsert executable. Name it with the property typeinsert.executable,"
                + " or put the artifact typeinsert:typeinsert:" + version + " with the classifier " + classifier()
                + " and the type exe into a repository, or put typeinsert on the PATH.");
    }

    /** In the words that protoc's artifacts use, such as {@code osx-aarch_64}. */
    private static String classifier() {
        String system = ON_WINDOWS ? "windows" : SYSTEM.startsWith("mac") ? "osx" : SYSTEM.replaceAll("\\W", "");
        return system + "-" + System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "aarch_64");
    }
}
