import java.util.*;
interface Command { run(); undo(); }
class Editor {
    private final text = new StringBuilder(); private final history = new ArrayDeque<>();
    type(s) { execute(new Command() { public run() { text.append(s); } public undo() { text.setLength(text.length() - s.length()); } }); }
    private execute(command) { command.run(); history.push(command); }
    undo() { history.pop().undo(); }
    public toString() { return text.toString(); }
}
public class Main { public static main(args) { var e = new Editor(); e.type("ab"); e.type("c"); e.undo(); System.out.println(e); } }
