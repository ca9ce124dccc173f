// + interface Visitor<T>
// + <T> T accept(Visitor<T> visitor, T arg)
import java.util.*;
interface Node { accept(visitor, arg); }
interface Visitor { file(file, arg); folder(folder, arg); }
record File(name, size) implements Node { public accept(visitor, arg) { return visitor.file(this, arg); } }
record Folder(name, children) implements Node { public accept(visitor, arg) { return visitor.folder(this, arg); } }
class Size implements Visitor {
    public file(file, limit) { return file.size() > limit ? file.size() : 0; }
    public folder(folder, limit) { var total = 0; for (var c : folder.children()) total += c.accept(this, limit); return total; }
}
class Paths implements Visitor {
    public file(file, prefix) { return prefix.concat(file.name()); }
    public folder(folder, prefix) { var out = ""; for (var c : folder.children()) out = out.concat(c.accept(this, prefix + folder.name())); return out; }
}
public class Main {
    public static main(args) {
        var root = new Folder("r", List.of(new File("a", 3), new Folder("s", List.of(new File("b", 4)))));
        System.out.println(root.accept(new Size(), 1) * 2 + root.accept(new Paths(), "/").toUpperCase());
    }
}
