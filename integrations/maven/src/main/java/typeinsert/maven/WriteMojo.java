package typeinsert.maven;

import org.apache.maven.plugins.annotations.Mojo;
import typeinsert.plugin.Goal;

/** Writes the missing types into the sources. */
@Mojo(name = "write", aggregator = true, threadSafe = true)
public final class WriteMojo extends ReactorMojo {
    public WriteMojo() {
        super(Goal.WRITE);
    }
}
