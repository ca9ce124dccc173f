package typeinsert.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.CompileOptions;
import org.gradle.api.tasks.compile.JavaCompile;
import typeinsert.plugin.BuildModel;

/** Describes one project's source sets. Ask only once the project is configured. */
final class JavaProject {
    private final Project project;

    JavaProject(Project project) {
        this.project = project;
    }

    SourceSetContainer sourceSets() {
        return project.getExtensions().getByType(SourceSetContainer.class);
    }

    JavaCompile compilerOf(SourceSet set) {
        return (JavaCompile) project.getTasks().getByName(set.getCompileJavaTaskName());
    }

    File untypedFolder() {
        return project.file(BuildModel.UNTYPED_FOLDER);
    }

    File typedFolder() {
        return new File(buildFolder(project), "generated/sources/typeinsert/java/main");
    }

    /** What generate has written stands for the untyped sources. */
    String wholeModel() {
        BuildModel model = new BuildModel(true);
        model.addOutputFolder(buildFolder(project));
        model.addOutputFolder(untypedFolder());
        for (SourceSet set : sourceSets()) add(model, set, allRoots(set));
        return model.toJson();
    }

    String modelToGenerate(SourceSet main) {
        BuildModel model = new BuildModel(false);
        model.addOutputFolder(buildFolder(project));
        add(model, main, rootsToGenerate(main));
        return model.toJson();
    }

    Set<File> allRoots(SourceSet set) {
        Set<File> roots = declaredRoots(set);
        File processed = compilerOf(set).getOptions().getGeneratedSourceOutputDirectory().getAsFile().getOrNull();
        if (processed != null) roots.add(processed);
        return roots;
    }

    Set<File> rootsToGenerate(SourceSet main) {
        Set<File> roots = declaredRoots(main);
        roots.remove(typedFolder());
        roots.add(untypedFolder());
        return roots;
    }

    /** typeinsert looks in them for the classes that a container or a mapper reads. */
    Set<File> writtenResources(SourceSet set) {
        Set<File> folders = new LinkedHashSet<>(set.getResources().getSrcDirs());
        folders.removeIf(folder -> folder.toPath().startsWith(buildFolder(project).toPath()));
        return folders;
    }

    /** The tasks that make a source set's sources: those that its folders name, and those that its compiler waits for. */
    List<Object> generatorsOf(SourceSet set, Task asker) {
        List<Object> generators = new ArrayList<>(compilerOf(set).getDependsOn());
        generators.addAll(set.getAllJava().getSourceDirectories().getBuildDependencies().getDependencies(asker));
        generators.remove(asker);
        return generators;
    }

    /** The class paths, less what this build makes. As plain files, they have nothing compiled. */
    Set<File> libraries() {
        Set<File> built = new LinkedHashSet<>();
        for (Project each : project.getRootProject().getAllprojects()) built.add(buildFolder(each));
        Set<File> libraries = new LinkedHashSet<>();
        for (SourceSet set : sourceSets()) libraries.addAll(compilerOf(set).getClasspath().getFiles());
        libraries.removeIf(library -> {
            File folder = library;
            while (folder != null && !built.contains(folder)) folder = folder.getParentFile();
            return folder != null;
        });
        return libraries;
    }

    /** Of Java, and of the other languages. */
    private Set<File> declaredRoots(SourceSet set) {
        Set<File> roots = new LinkedHashSet<>(set.getAllSource().getSrcDirs());
        roots.removeAll(set.getResources().getSrcDirs());
        roots.addAll(set.getJava().getSrcDirs());
        return roots;
    }

    private void add(BuildModel model, SourceSet set, Set<File> roots) {
        JavaCompile compiler = compilerOf(set);
        CompileOptions options = compiler.getOptions();
        List<String> arguments = new ArrayList<>(options.getCompilerArgs().size());
        // A Groovy script may have put its own kind of string into the list.
        for (Object argument : options.getCompilerArgs()) arguments.add(argument.toString());
        if (options.getRelease().isPresent()) Collections.addAll(arguments, "--release", options.getRelease().get().toString());
        else if (!arguments.contains("--release")) Collections.addAll(arguments, "-source", compiler.getSourceCompatibility());

        Set<File> outputs = new LinkedHashSet<>(set.getOutput().getFiles());
        Task jar = project.getTasks().findByName(set.getJarTaskName());
        if (jar != null) outputs.addAll(jar.getOutputs().getFiles().getFiles());

        Map<String, Object> entry = model.addSourceSet(
                project.getPath(), set.getName(), project.getProjectDir(), roots, set.getJava().getExcludes());
        entry.put("classpath", compiler.getClasspath().getFiles());
        entry.put("outputs", outputs);
        entry.put("encoding", options.getEncoding());
        entry.put("compilerArgs", arguments);
    }

    private static File buildFolder(Project project) {
        return project.getLayout().getBuildDirectory().get().getAsFile();
    }
}
