package typeinsert.plugin;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A build model, or one project's part of it. docs/build-model.md has the format. */
public final class BuildModel {
    /** Below a module's folder: the untyped sources that {@code generate} types. */
    public static final String UNTYPED_FOLDER = "src/main/jav";

    private final List<Map<String, Object>> sourceSets = new ArrayList<>();
    private final List<File> outputFolders = new ArrayList<>();
    private final boolean hasOtherUsers;

    /** @param hasOtherUsers whether typeinsert also reads the code that lies in no source set */
    public BuildModel(boolean hasOtherUsers) {
        this.hasOtherUsers = hasOtherUsers;
    }

    /** Returns the new source set, for the caller to put its other keys. */
    public Map<String, Object> addSourceSet(
            String module, String name, File directory, Collection<File> roots, Collection<String> excludes) {
        List<Map<String, Object>> sourceRoots = new ArrayList<>();
        for (File root : roots) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("directory", root);
            entry.put("excludes", excludes);
            sourceRoots.add(entry);
        }
        Map<String, Object> set = new LinkedHashMap<>();
        set.put("name", name.equals("main") ? module : module + " (" + name + ")");
        set.put("module", module);
        set.put("directory", directory);
        set.put("sourceRoots", sourceRoots);
        sourceSets.add(set);
        return set;
    }

    public void addOutputFolder(File folder) {
        outputFolders.add(folder);
    }

    public String toJson() {
        Map<String, Object> model = new LinkedHashMap<>();
        model.put("version", 1);
        model.put("sourceSets", sourceSets);
        model.put("outputFolders", outputFolders);
        model.put("hasOtherUsers", hasOtherUsers);
        return json(model) + "\n";
    }

    private static String json(Object value) {
        if (value instanceof Map) {
            return ((Map<?, ?>) value).entrySet().stream()
                    .map(entry -> json(entry.getKey()) + ": " + json(entry.getValue()))
                    .collect(Collectors.joining(",\n", "{", "}"));
        }
        if (value instanceof Collection) {
            return ((Collection<?>) value).stream().map(BuildModel::json).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value == null || value instanceof Boolean || value instanceof Integer) return String.valueOf(value);
        StringBuilder text = new StringBuilder("\"");
        for (char c : value.toString().toCharArray()) {
            if (c < ' ' || c == '"' || c == '\\') text.append(String.format("\\u%04x", (int) c));
            else text.append(c);
        }
        return text.append('"').toString();
    }
}
