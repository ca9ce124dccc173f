package typeinsert.maven;

import java.io.IOException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.DependencyResolutionException;

/** Types the sources in src/main/jav, and adds the result to the module's sources. It runs after other generators. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class GenerateMojo extends TypeinsertMojo {
    @Override
    protected void execute(Reactor reactor) throws IOException, DependencyResolutionException, MojoFailureException {
        generate(reactor, project);
        if (Reactor.typedFolder(project).isDirectory()) project.addCompileSourceRoot(Reactor.typedFolder(project).getPath());
    }
}
