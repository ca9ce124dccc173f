import java.nio.file.Path;
import java.util.List;

/** Judges typeinsert's output with javac. docs/benches.md gives the commands. */
public final class Judge {
    public static void main(String[] argv) throws Exception {
        List<String> args = List.of(argv);
        String command = args.isEmpty() ? "" : args.get(0);
        boolean holds;
        if ((command.equals("compare") || command.equals("finished")) && args.size() >= 3) {
            holds = Compare.run(Path.of(args.get(1)), Path.of(args.get(2)), null, command.equals("finished"), args.subList(3, args.size()));
        } else if (command.equals("recovered") && args.size() >= 4) {
            Path sites = Path.of(args.get(2), Erase.SITES_FILE);
            holds = Compare.run(Path.of(args.get(1)), Path.of(args.get(3)), sites, false, args.subList(4, args.size()));
        } else if (command.equals("erase") && args.size() >= 4 && args.get(1).equals("raw")) {
            MakeRaw.run(Path.of(args.get(2)), Path.of(args.get(3)), args.subList(4, args.size()));
            holds = true;
        } else if (command.equals("erase") && args.size() >= 4) {
            Erase.Level level = Erase.Level.valueOf(args.get(1).toUpperCase());
            Erase.run(level, Path.of(args.get(2)), Path.of(args.get(3)), args.subList(4, args.size()));
            holds = true;
        } else if (command.equals("authors") && args.size() >= 3) {
            holds = Authors.run(Path.of(args.get(1)), Path.of(args.get(2)), args.subList(3, args.size()));
        } else if (command.equals("suite") && args.size() == 4) {
            holds = Suite.run(Path.of(args.get(1)), Long.parseLong(args.get(2)), Path.of(args.get(3)));
        } else if (command.equals("cases") && args.size() >= 2) {
            holds = Cases.run(args.subList(1, args.size()));
        } else {
            System.err.println("""
                usage: judge compare|finished BEFORE AFTER [JAVAC_ARG...]
                       judge erase raw|var|locals|private|all ORIGINAL ERASED [JAVAC_ARG...]
                       judge recovered ORIGINAL ERASED AFTER [JAVAC_ARG...]
                       judge authors AFTER LATER [JAVAC_ARG...]
                       judge suite TESTS SEED WORK_DIR
                       judge cases DIR...""");
            System.exit(2);
            return;
        }
        System.exit(holds ? 0 : 1);
    }
}
