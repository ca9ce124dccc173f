package typeinsert.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyNode;
import typeinsert.plugin.BuildModel;

/** Describes the modules of a Maven run as source sets. Modules use each other's sources, so none has to be compiled. */
final class Reactor {
    private final MavenSession session;
    private final ProjectDependenciesResolver resolver;
    private final Map<String, MavenProject> modules = new HashMap<>();
    private final Map<MavenProject, Set<DependencyNode>> dependencies = new HashMap<>();

    Reactor(MavenSession session, ProjectDependenciesResolver resolver) {
        this.session = session;
        this.resolver = resolver;
        for (MavenProject module : session.getProjects()) {
            modules.put(module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion(), module);
        }
    }

    static File untypedFolder(MavenProject module) {
        return new File(module.getBasedir(), BuildModel.UNTYPED_FOLDER);
    }

    static File typedFolder(MavenProject module) {
        return new File(module.getBuild().getDirectory(), "generated-sources/typeinsert");
    }

    /** All modules, with their tests. What {@code generate} has written stands for the untyped sources. */
    BuildModel wholeModel() throws DependencyResolutionException {
        BuildModel model = new BuildModel(true);
        for (MavenProject module : session.getProjects()) {
            model.addOutputFolder(untypedFolder(module));
            add(model, module, false, roots(module, false));
            add(model, module, true, roots(module, true));
        }
        return model;
    }

    /** A module's main code with its untyped sources, and that of the modules which it uses. Adds their files to inputs. */
    BuildModel modelToGenerate(MavenProject module, Set<File> inputs) throws DependencyResolutionException {
        BuildModel model = new BuildModel(false);
        Set<MavenProject> used = new LinkedHashSet<>(Collections.singleton(module));
        for (DependencyNode node : classpathNodes(module, false)) {
            if (moduleOf(node) != null) used.add(moduleOf(node));
            else inputs.add(node.getArtifact().getFile());
        }
        for (MavenProject each : used) {
            Set<File> roots = roots(each, false);
            if (each == module) {
                roots.remove(typedFolder(module));
                // An annotation processor's output is made from this goal's, and is absent in a clean build.
                roots.remove(new File(module.getBuild().getDirectory(), "generated-sources/annotations"));
                roots.add(untypedFolder(module));
            }
            inputs.addAll(roots);
            add(model, each, false, roots);
        }
        return model;
    }

    private void add(BuildModel model, MavenProject module, boolean isTest, Set<File> roots)
            throws DependencyResolutionException {
        if (!isTest) model.addOutputFolder(new File(module.getBuild().getDirectory()));
        if (module.getPackaging().equals("pom")) return;
        List<File> classpath = new ArrayList<>();
        if (isTest) classpath.add(classFolder(module, false));
        for (DependencyNode node : classpathNodes(module, isTest)) {
            Artifact artifact = node.getArtifact();
            MavenProject used = moduleOf(node);
            classpath.add(used == null ? artifact.getFile() : classFolder(used, artifact.getClassifier().equals("tests")));
        }
        CompilerSettings compiler = new CompilerSettings(session, module, isTest);
        String name = module.getGroupId() + ":" + module.getArtifactId();
        Map<String, Object> set =
                model.addSourceSet(name, isTest ? "test" : "main", module.getBasedir(), roots, compiler.excludes);
        set.put("classpath", classpath);
        set.put("outputs", Collections.singleton(classFolder(module, isTest)));
        set.put("compilerArgs", compiler.arguments);
    }

    private static File classFolder(MavenProject module, boolean isTest) {
        return new File(isTest ? module.getBuild().getTestOutputDirectory() : module.getBuild().getOutputDirectory());
    }

    /** Those that Maven knows of by now, and those that generators have left in an earlier build. */
    private static Set<File> roots(MavenProject module, boolean isTest) {
        Set<File> roots = new LinkedHashSet<>();
        for (String root : isTest ? module.getTestCompileSourceRoots() : module.getCompileSourceRoots()) {
            roots.add(new File(root));
        }
        for (String language : Arrays.asList("kotlin", "groovy", "scala")) {
            roots.add(new File(module.getBasedir(), (isTest ? "src/test/" : "src/main/") + language));
        }
        File generated = new File(module.getBuild().getDirectory(), isTest ? "generated-test-sources" : "generated-sources");
        File[] left = generated.listFiles(File::isDirectory);
        if (left == null) return roots;
        Arrays.sort(left);
        for (File folder : left) {
            if (roots.stream().noneMatch(root -> root.toPath().startsWith(folder.toPath()))) roots.add(folder);
        }
        return roots;
    }

    private List<DependencyNode> classpathNodes(MavenProject module, boolean isTest) throws DependencyResolutionException {
        if (!dependencies.containsKey(module)) {
            DefaultDependencyResolutionRequest request =
                    new DefaultDependencyResolutionRequest(module, session.getRepositorySession());
            request.setResolutionFilter((node, parents) -> node.getDependency() != null && moduleOf(node) == null);
            Set<DependencyNode> nodes = new LinkedHashSet<>();
            addBelow(resolver.resolve(request).getDependencyGraph(), nodes);
            dependencies.put(module, nodes);
        }
        return dependencies.get(module).stream()
                .filter(node -> isTest || !Arrays.asList("test", "runtime").contains(node.getDependency().getScope()))
                .filter(node -> Boolean.parseBoolean(node.getArtifact().getProperty("constitutesBuildPath", "")))
                .collect(Collectors.toList());
    }

    private static void addBelow(DependencyNode parent, Set<DependencyNode> nodes) {
        for (DependencyNode child : parent.getChildren()) if (nodes.add(child)) addBelow(child, nodes);
    }

    /** Null for a library. */
    private MavenProject moduleOf(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        return modules.get(artifact.getGroupId() + ":" + artifact.getArtifactId() + ":" + artifact.getBaseVersion());
    }
}
