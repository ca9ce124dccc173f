package typeinsert.gradle;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.provider.ProviderFactory;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;
import typeinsert.plugin.Executable;
import typeinsert.plugin.Goal;
import typeinsert.plugin.Inputs;

/** Gives the root project check, diff and write, which see all projects, and each project with untyped sources generate. */
public class TypeinsertPlugin implements Plugin<Project> {
    private final Map<Goal, TaskProvider<GoalTask>> goals = new EnumMap<>(Goal.class);
    private TypeinsertExtension settings;

    @Override
    public void apply(Project root) {
        if (root != root.getRootProject()) {
            throw new GradleException("Apply typeinsert to the root project, and not to " + root.getPath()
                    + ". It sees all projects from there.");
        }
        ProviderFactory providers = root.getProviders();
        settings = root.getExtensions().create("typeinsert", TypeinsertExtension.class);
        settings.getExecutable().convention(
                root.getLayout().getProjectDirectory().file(providers.gradleProperty("typeinsert.executable")));
        settings.getTrust().convention(providers.gradleProperty("typeinsert.trust").map(Boolean::valueOf).orElse(false));

        register(root, Goal.CHECK, "typeinsertCheck", "check.txt", "Fails if typeinsert would change a file.");
        register(root, Goal.DIFF, "typeinsertDiff", "types.patch", "Shows what typeinsert would change.");
        register(root, Goal.WRITE, "typeinsertWrite", "write.txt", "Writes the missing types into the sources.");
        root.allprojects(project -> project.getPluginManager().withPlugin("java-base", applied -> add(project)));
    }

    private void register(Project root, Goal goal, String name, String report, String description) {
        goals.put(goal, root.getTasks().register(name, GoalTask.class, task -> {
            configure(task, description);
            task.getGoal().set(goal);
            task.getArgs().addAll(settings.getArgs());
            task.getArgs().addAll(root.getProviders().gradleProperty("typeinsert.args").orElse("").map(Goal::words));
            task.getProjectFolders().add(root.getProjectDir());
            task.getReport().set(root.getLayout().getBuildDirectory().file("typeinsert/" + report));
            if (goal != Goal.CHECK) task.doNotTrackState("It runs for its effect");
            task.getOutputs().upToDateWhen(each -> ((GoalTask) each).getArgs().get().stream()
                    .noneMatch(flag -> flag.matches("--(since|staged|config|classpath|sourcepath|jdk)\\b.*")));
        }));
    }

    private void add(Project project) {
        JavaProject java = new JavaProject(project);
        TaskProvider<ModelTask> model = project.getTasks().register("typeinsertModel", ModelTask.class, task -> {
            task.getModel().set(project.provider(java::wholeModel));
            task.getLibraries().from(project.provider(java::libraries));
            task.getModelFile().set(project.getLayout().getBuildDirectory().file("typeinsert/build-model.json"));
            task.getStampFile().set(project.getLayout().getBuildDirectory().file("typeinsert/libraries.txt"));
        });
        goals.forEach((goal, provider) -> provider.configure(task -> {
            task.getProjectFolders().add(project.getProjectDir());
            task.getModels().from(model.flatMap(ModelTask::getModelFile));
            task.getReadFiles().from(model.flatMap(ModelTask::getStampFile), settingsOf(project));
            task.dependsOn(ofEachSet(java, set -> java.generatorsOf(set, task)));
            if (goal != Goal.CHECK) return;
            task.getReadFiles().from(ofEachSet(java, java::allRoots), ofEachSet(java, java::writtenResources));
            // It reads what annotation processors have written.
            task.mustRunAfter(ofEachSet(java, java::compilerOf));
        }));
        project.getTasks().named("check", check -> check.dependsOn(goals.get(Goal.CHECK)));
        if (java.untypedFolder().isDirectory()) {
            java.sourceSets().all(set -> {
                if (SourceSet.isMain(set)) addGenerate(project, java, set);
            });
        }
    }

    private void addGenerate(Project project, JavaProject java, SourceSet main) {
        TaskProvider<GenerateTask> generate = project.getTasks().register("typeinsertGenerate", GenerateTask.class, task -> {
            configure(task, "Types the sources in src/main/jav.");
            task.getUntyped().set(java.untypedFolder());
            task.getTyped().fileProvider(project.provider(java::typedFolder));
            task.getModel().set(project.provider(() -> java.modelToGenerate(main)));
            task.getClasspath().from((Callable<?>) main::getCompileClasspath);
            task.getReadFiles().from(project.provider(() -> java.rootsToGenerate(main)));
            task.dependsOn((Callable<?>) () -> java.generatorsOf(main, task));
        });
        main.getJava().srcDir(project.files((Callable<?>) java::typedFolder).builtBy(generate));
    }

    private void configure(TypeinsertTask task, String description) {
        Project project = task.getProject();
        task.setGroup("typeinsert");
        task.setDescription(description);
        task.getRootDirectory().set(project.getRootDir());
        task.getTrust().set(settings.getTrust());
        task.getReadFiles().from(settingsOf(project));
        task.getExecutable().set(project.provider(() -> executableFor(project)));
    }

    private File executableFor(Project project) throws IOException {
        String version = version();
        Function<String, File> artifact = classifier -> {
            Dependency wanted = project.getDependencies().create("typeinsert:typeinsert:" + version + ":" + classifier + "@exe");
            Configuration holder = project.getConfigurations().detachedConfiguration(wanted);
            return holder.getIncoming().artifactView(view -> view.setLenient(true)).getFiles().getFiles().stream()
                    .findFirst()
                    .orElse(null);
        };
        String path = project.getProviders().environmentVariable("PATH").getOrNull();
        return Executable.find(settings.getExecutable().getAsFile().getOrNull(), version, artifact, path);
    }

    private static List<Object> settingsOf(Project start) {
        List<Object> trees = new ArrayList<>();
        for (Project project = start; project != null; project = project.getParent()) {
            trees.add(start.fileTree(project.getProjectDir(), tree -> tree.include(Inputs.SETTINGS)));
        }
        return trees;
    }

    private static Callable<List<Object>> ofEachSet(JavaProject java, Function<SourceSet, Object> part) {
        return () -> new ArrayList<>(java.sourceSets()).stream().map(part).collect(Collectors.toList());
    }

    private static String version() throws IOException {
        try (InputStream stream = TypeinsertPlugin.class.getResourceAsStream("plugin.properties")) {
            Properties properties = new Properties();
            properties.load(stream);
            return properties.getProperty("version");
        }
    }
}
