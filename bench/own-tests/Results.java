import java.io.*;
import java.util.*;
import org.junit.runner.*;
import org.junit.runner.notification.*;

/** Runs JUnit classes: `Results FILE CLASS…`. Each line of FILE has a test, its result and where it failed, between tabs. */
public class Results {
    public static void main(String[] args) throws Exception {
        try (PrintWriter out = new PrintWriter(args[0], "UTF-8")) {
            Map<String, Integer> runs = new HashMap<>();
            JUnitCore junit = new JUnitCore();
            junit.addListener(new RunListener() {
                private String result;

                @Override
                public void testStarted(Description test) {
                    result = "passes\t";
                }

                @Override
                public void testFailure(Failure failure) {
                    Throwable thrown = failure.getException();
                    Object place = Arrays.stream(thrown.getStackTrace()).filter(frame -> frame.getClassName().startsWith("org.apache"))
                        .findFirst().orElse(null);
                    result = thrown.getClass().getName() + "\t" + (thrown.getMessage() + " at " + place).replaceAll("\\s+", " ");
                }

                @Override
                public void testFinished(Description test) {
                    // A suite may run one test several times.
                    int run = runs.merge(test.getDisplayName(), 1, Integer::sum);
                    out.println(test.getDisplayName() + (run > 1 ? " #" + run : "") + "\t" + result);
                }
            });
            for (int i = 1; i < args.length; i++) junit.run(Class.forName(args[i], false, Results.class.getClassLoader()));
        }
        System.exit(0);
    }
}
