package typeinsert.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Component;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import typeinsert.plugin.Executable;
import typeinsert.plugin.Goal;
import typeinsert.plugin.Inputs;
import typeinsert.plugin.Run;

/** What all goals share: finding typeinsert, starting it, and typing a module's untyped sources. */
abstract class TypeinsertMojo extends AbstractMojo {
    /** The typeinsert executable. The default is the artifact for this system, else typeinsert on the PATH. */
    @Parameter(property = "typeinsert.executable")
    private File executable;

    /** Lets typeinsert's settings run code, as --trust does. */
    @Parameter(property = "typeinsert.trust")
    private boolean trust;

    @Parameter(defaultValue = "${session}", readonly = true)
    protected MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true)
    protected MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    protected MojoExecution execution;

    @Component
    private RepositorySystem repositories;

    @Component
    private ProjectDependenciesResolver resolver;

    protected abstract void execute(Reactor reactor) throws IOException, DependencyResolutionException, MojoFailureException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        try {
            execute(new Reactor(session, resolver));
        } catch (IOException | DependencyResolutionException problem) {
            throw new MojoExecutionException(problem.getMessage(), problem);
        }
    }

    /** Leaves an output that is up to date as it is, as a new one would make Maven compile the whole module. */
    protected final void generate(Reactor reactor, MavenProject module)
            throws IOException, DependencyResolutionException, MojoFailureException {
        File untyped = Reactor.untypedFolder(module);
        File typed = Reactor.typedFolder(module);
        if (!untyped.isDirectory()) {
            delete(typed);
            return;
        }
        Set<File> inputs = settingsAbove(untyped);
        inputs.add(executable());
        inputs.add(typed);
        String model = reactor.modelToGenerate(module, inputs).toJson();
        File stamp = workFile(module, "generate.stamp");
        if (stamp.isFile() && Run.read(stamp).equals(trust + model + Inputs.stamp(inputs))) return;
        delete(typed);
        Files.createDirectories(typed.toPath());
        if (untyped.list().length > 0) run(null, model, Goal.generateArguments(untyped, typed), workFile(module, "generate.txt"));
        Run.write(stamp, trust + model + Inputs.stamp(inputs));
    }

    /** @param goal null for generate */
    protected final void run(Goal goal, String model, List<String> arguments, File report)
            throws IOException, MojoFailureException {
        File modelFile = Run.write(new File(report.getParent(), goal == null ? "generate-model.json" : "build-model.json"), model);
        File directory = new File(session.getExecutionRootDirectory());
        Run run = new Run(executable(), directory, Collections.singleton(modelFile), trust, arguments, report);
        if (!run.succeeded()) throw new MojoFailureException(run.failure(goal, "mvn typeinsert:write"));
        for (String line : run.output().split("\\R")) {
            if (line.contains("warning: ")) getLog().warn(line);
            else getLog().info(line);
        }
    }

    protected static File workFile(MavenProject module, String name) {
        return new File(module.getBuild().getDirectory(), "typeinsert/" + name);
    }

    private File executable() throws IOException {
        executable = Executable.find(executable, execution.getVersion(), this::artifact, System.getenv("PATH"));
        return executable;
    }

    private File artifact(String classifier) {
        DefaultArtifact artifact = new DefaultArtifact("typeinsert", "typeinsert", classifier, "exe", execution.getVersion());
        try {
            ArtifactRequest request = new ArtifactRequest(artifact, project.getRemotePluginRepositories(), null);
            return repositories.resolveArtifact(session.getRepositorySession(), request).getArtifact().getFile();
        } catch (ArtifactResolutionException absent) {
            getLog().debug(absent.getMessage());
            return null;
        }
    }

    private static Set<File> settingsAbove(File start) throws IOException {
        Set<File> files = new LinkedHashSet<>();
        for (File folder = start; folder != null; folder = folder.getParentFile()) {
            for (String pattern : Inputs.SETTINGS) {
                File place = new File(folder, pattern);
                if (!place.getParentFile().isDirectory() || !place.getParentFile().canRead()) continue;
                try (DirectoryStream<Path> found = Files.newDirectoryStream(place.getParentFile().toPath(), place.getName())) {
                    for (Path file : found) files.add(file.toFile());
                }
            }
        }
        return files;
    }

    private static void delete(File file) throws IOException {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) for (File child : children) delete(child);
        Files.deleteIfExists(file.toPath());
    }
}
