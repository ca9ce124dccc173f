package typeinsert.maven;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the compiler plugin passes to javac for a module's main code or its tests, in all of its executions. */
final class CompilerSettings {
    final List<String> arguments = new ArrayList<>();
    final List<String> excludes = new ArrayList<>();

    private final MavenSession session;
    private final MavenProject module;

    CompilerSettings(MavenSession session, MavenProject module, boolean isTest) {
        this.session = session;
        this.module = module;
        Plugin plugin = module.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        if (plugin == null) return;
        for (PluginExecution execution : plugin.getExecutions()) {
            if (!execution.getGoals().contains(isTest ? "testCompile" : "compile")) continue;
            if ("none".equals(execution.getPhase())) continue;
            // Maven has merged the plugin's configuration into that of each execution.
            Object configuration = execution.getConfiguration();
            add(configuration == null ? new Xpp3Dom("configuration") : (Xpp3Dom) configuration, isTest);
        }
    }

    private void add(Xpp3Dom configuration, boolean isTest) {
        String release = value(configuration, isTest ? "testRelease" : "release", "release");
        String source = value(configuration, isTest ? "testSource" : "source", "source");
        if (release != null) Collections.addAll(arguments, "--release", release);
        else if (source != null) Collections.addAll(arguments, "-source", source);

        String encoding = text(configuration.getChild("encoding"));
        if (encoding == null) encoding = property("encoding");
        if (encoding == null) encoding = property("project.build.sourceEncoding");
        if (encoding != null) Collections.addAll(arguments, "-encoding", encoding);

        addChildren(configuration.getChild("compilerArgs"), arguments);
        addChildren(configuration.getChild(isTest ? "testExcludes" : "excludes"), excludes);
    }

    /** The first of the parameters that has a value, in the configuration or in its property. */
    private String value(Xpp3Dom configuration, String... parameters) {
        for (String parameter : parameters) {
            String value = text(configuration.getChild(parameter));
            if (value == null) value = property("maven.compiler." + parameter);
            if (value != null) return value;
        }
        return null;
    }

    private String property(String name) {
        return given(session.getUserProperties().getProperty(name, module.getProperties().getProperty(name)));
    }

    private static void addChildren(Xpp3Dom list, List<String> values) {
        if (list == null) return;
        for (Xpp3Dom child : list.getChildren()) if (text(child) != null) values.add(text(child));
    }

    private static String text(Xpp3Dom element) {
        return element == null ? null : given(element.getValue());
    }

    /** Maven takes a reference to a property that is not set for no value. */
    private static String given(String value) {
        return value == null || value.trim().isEmpty() || value.startsWith("${") ? null : value.trim();
    }
}
