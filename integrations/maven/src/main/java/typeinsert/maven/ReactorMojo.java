package typeinsert.maven;

import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import typeinsert.plugin.Goal;

/** A goal that starts typeinsert once, on all modules of the Maven run. */
abstract class ReactorMojo extends TypeinsertMojo {
    /** More flags for typeinsert, divided by spaces. */
    @Parameter(property = "typeinsert.args")
    private String args;

    /** Skips the goal. */
    @Parameter(property = "typeinsert.skip")
    private boolean skip;

    private final Goal goal;

    ReactorMojo(Goal goal) {
        this.goal = goal;
    }

    @Override
    protected final void execute(Reactor reactor) throws IOException, DependencyResolutionException, MojoFailureException {
        if (skip || runsAgainLater()) return;
        Set<File> folders = new HashSet<>();
        for (MavenProject module : session.getProjects()) {
            generate(reactor, module);
            folders.add(module.getBasedir());
        }
        File report = workFile(session.getTopLevelProject(), goal == Goal.DIFF ? "types.patch" : "report.txt");
        run(goal, reactor.wholeModel().toJson(), goal.arguments(Goal.words(args), folders), report);
    }

    /** Modules inherit an execution that is bound to a phase. The last of them runs it, when all sources are generated. */
    private boolean runsAgainLater() {
        if (execution.getSource() == MojoExecution.Source.CLI) return false;
        List<MavenProject> modules = session.getProjects();
        for (MavenProject later : modules.subList(modules.indexOf(project) + 1, modules.size())) {
            Plugin plugin = later.getPlugin(execution.getPlugin().getKey());
            if (plugin == null) continue;
            if (plugin.getExecutions().stream().anyMatch(each -> each.getId().equals(execution.getExecutionId())
                    && each.getGoals().contains(execution.getGoal())
                    && !"none".equals(each.getPhase()))) return true;
        }
        return false;
    }
}
