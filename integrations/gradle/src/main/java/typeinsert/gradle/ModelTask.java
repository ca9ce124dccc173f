package typeinsert.gradle;

import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;
import typeinsert.plugin.Inputs;
import typeinsert.plugin.Run;

/** Writes one project's part of the build model. Gradle lets only a project's own tasks resolve its dependencies. */
@DisableCachingByDefault(because = "The build model has absolute paths")
public abstract class ModelTask extends DefaultTask {
    @Input
    public abstract Property<String> getModel();

    @Classpath
    public abstract ConfigurableFileCollection getLibraries();

    @OutputFile
    public abstract RegularFileProperty getModelFile();

    /** Changes with the libraries, and so stands for them among the inputs of the root project's tasks. */
    @OutputFile
    public abstract RegularFileProperty getStampFile();

    @TaskAction
    public void write() throws IOException {
        Run.write(getModelFile().get().getAsFile(), getModel().get());
        Run.write(getStampFile().get().getAsFile(), Inputs.stamp(getLibraries().getFiles()));
    }
}
