package typeinsert.gradle;

import java.io.File;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.work.DisableCachingByDefault;
import typeinsert.plugin.Goal;
import typeinsert.plugin.Run;

/** A task that starts typeinsert. */
@DisableCachingByDefault(because = "The build model has absolute paths")
public abstract class TypeinsertTask extends DefaultTask {
    @InputFile
    @PathSensitive(PathSensitivity.NONE)
    public abstract Property<File> getExecutable();

    /** Sources, settings, and all else that typeinsert reads. */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.ABSOLUTE)
    public abstract ConfigurableFileCollection getReadFiles();

    @Input
    public abstract Property<Boolean> getTrust();

    /** typeinsert reads its signatures. */
    @Input
    public String getJdk() {
        return System.getProperty("java.home") + " " + System.getProperty("java.version");
    }

    @Internal
    public abstract DirectoryProperty getRootDirectory();

    /** @param goal null for generate */
    protected final void run(Goal goal, Collection<File> models, List<String> arguments, File report) throws IOException {
        File directory = getRootDirectory().get().getAsFile();
        Run run = new Run(getExecutable().get(), directory, models, getTrust().get(), arguments, report);
        if (!run.succeeded()) throw new GradleException(run.failure(goal, "gradle typeinsertWrite"));
        getLogger().lifecycle(run.output());
    }
}
