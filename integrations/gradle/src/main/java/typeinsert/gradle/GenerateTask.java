package typeinsert.gradle;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import javax.inject.Inject;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CompileClasspath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputDirectory;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;
import typeinsert.plugin.Goal;
import typeinsert.plugin.Run;

/** Types a project's untyped sources, into a folder of generated sources. */
@DisableCachingByDefault(because = "The build model has absolute paths")
public abstract class GenerateTask extends TypeinsertTask {
    @InputDirectory
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract DirectoryProperty getUntyped();

    @Input
    public abstract Property<String> getModel();

    @CompileClasspath
    public abstract ConfigurableFileCollection getClasspath();

    @OutputDirectory
    public abstract DirectoryProperty getTyped();

    @Inject
    protected abstract FileSystemOperations getFiles();

    @TaskAction
    public void generate() throws IOException {
        File typed = getTyped().get().getAsFile();
        getFiles().delete(spec -> spec.delete(typed));
        File model = Run.write(new File(getTemporaryDir(), "build-model.json"), getModel().get());
        File report = new File(getTemporaryDir(), "report.txt");
        run(null, Collections.singleton(model), Goal.generateArguments(getUntyped().get().getAsFile(), typed), report);
    }
}
