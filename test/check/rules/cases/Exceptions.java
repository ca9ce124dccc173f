import java.io.*;
import java.util.*;
import java.util.concurrent.Callable;

interface Task<E extends Exception> { void run() throws E; }

class Calls {
    void declared(Reader in) throws IOException { in.read(); }
    void undeclared(Reader in) { in.read(); } //! unreported-exception
    void quiet(Task<RuntimeException> task) { task.run(); }
    void raw(Task task) { task.run(); } //! unreported-exception
    <E extends Exception> void passed(Task<E> task) throws E { task.run(); }
    void inferred() { passed(() -> {}); }
    <E extends Exception> void with(Task<E> task, List<String> names) throws E {}
    void erasedToQuiet(Task<RuntimeException> task, List raw) { with(task, raw); }
    <E extends Exception> void erasedToBound(Task<E> task, List raw) throws E { with(task, raw); } //! unreported-exception
    void supplied(Optional<String> text) { text.orElseThrow(IOException::new); } //! unreported-exception
    void thrown(Exception e) { throw e; } //! unreported-exception
    void swallowed() { try { throw new Exception(); } finally { return; } }
}

class Catches {
    void broad() { try {} catch (Exception e) {} catch (Throwable e) {} }
    void narrower(Reader in) throws IOException { try { in.read(); } catch (EOFException e) {} }
    void never(StringBuilder out) { try { out.append("a"); } catch (IOException e) {} } //! never-thrown
    void again(Reader in) { try { in.read(); } catch (IOException e) {} catch (EOFException e) {} } //! already-caught
    void precise(Reader in) throws IOException { try { in.read(); } catch (Exception e) { throw e; } }
    void filtered(Reader in) { try { in.read(); } catch (IOException e) {} catch (Exception e) { throw e; } }
    void assigned(Reader in) throws IOException { try { in.read(); } catch (Exception e) { e = null; throw e; } } //! unreported-exception
}

class Resources {
    void quiet() { try (StringReader in = new StringReader("")) {} }
    void loud() { try (Reader in = new StringReader("")) {} } //! unreported-exception
    void named(AutoCloseable resource) throws IOException { try (resource) {} } //! unreported-exception
}

class Functions {
    Callable<Integer> allowed = () -> System.in.read();
    Runnable lambda = () -> System.in.read(); //! unreported-exception
    void outside() { try { Callable<Integer> later = () -> System.in.read(); } catch (IOException e) {} } //! never-thrown
}

class Initializers {
    int first = System.in.read();
    static int shared = System.in.read(); //! unreported-exception
    Initializers() throws IOException {}
    Object anonymous() throws IOException { return new Object() { int next = System.in.read(); }; }
}

class Heir extends Initializers {} //! unreported-exception
