package typeinsert.gradle;

import java.io.File;
import java.io.IOException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;
import typeinsert.plugin.Goal;

/** Check, diff or write: one run on all projects. */
@DisableCachingByDefault(because = "The build model has absolute paths")
public abstract class GoalTask extends TypeinsertTask {
    @Input
    public abstract Property<Goal> getGoal();

    @Input
    public abstract ListProperty<String> getArgs();

    /** Each project's part of the build model. */
    @InputFiles
    @PathSensitive(PathSensitivity.ABSOLUTE)
    public abstract ConfigurableFileCollection getModels();

    @Input
    public abstract SetProperty<File> getProjectFolders();

    @OutputFile
    public abstract RegularFileProperty getReport();

    @TaskAction
    public void start() throws IOException {
        Goal goal = getGoal().get();
        File report = getReport().get().getAsFile();
        run(goal, getModels().getFiles(), goal.arguments(getArgs().get(), getProjectFolders().get()), report);
    }
}
