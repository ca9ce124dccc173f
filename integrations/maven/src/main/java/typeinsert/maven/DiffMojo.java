package typeinsert.maven;

import org.apache.maven.plugins.annotations.Mojo;
import typeinsert.plugin.Goal;

/** Shows what typeinsert would change, and keeps it as target/typeinsert/types.patch. */
@Mojo(name = "diff", aggregator = true, threadSafe = true)
public final class DiffMojo extends ReactorMojo {
    public DiffMojo() {
        super(Goal.DIFF);
    }
}
