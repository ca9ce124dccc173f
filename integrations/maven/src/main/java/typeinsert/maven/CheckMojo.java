package typeinsert.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import typeinsert.plugin.Goal;

/** Fails if typeinsert would change a file. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, aggregator = true, threadSafe = true)
public final class CheckMojo extends ReactorMojo {
    public CheckMojo() {
        super(Goal.CHECK);
    }
}
