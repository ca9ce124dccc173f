// release 7
import java.util.*;

class Seven {
    <T> T any() { return null; }
    <T> List<T> listOf(T value) { return null; }
    <T> List<T> sinkOf(List<? super T> list) { return null; }
    <K, V> Map<K, V> keyed(K key) { return null; }
    <E, L extends List<E>> E first(L list) { return null; }
    <T extends Comparable<T>> List<T> sorted() { return null; }
    void take(List<String> words) {}

    List<String> returned() { return Collections.emptyList(); }

    void infer(boolean flag, List<String> words, List<Object> things, List<? extends Number> numbers, Set<Integer> counts) {
        List<String> assigned = Collections.emptyList();
        List<String> wrapped = (Collections.emptyList());
        take(Collections.emptyList()); //! incompatible-types
        take(Collections.<String>emptyList());
        take(new ArrayList<>()); //! incompatible-types
        take(new ArrayList<>(words));
        List<String> either = flag ? words : Collections.emptyList(); //! incompatible-types
        List<Object> wider = listOf("a"); //! incompatible-types
        List<String> fromNull = listOf(null);
        List<Number> boxes = Arrays.asList(1, 2); //! incompatible-types
        List<String> none = Arrays.asList();
        List<Object> copy = new ArrayList<>(words); //! incompatible-types
        List<Object> view = Collections.unmodifiableList(words); //! incompatible-types
        List<Number> captured = Collections.unmodifiableList(numbers);
        List<Number> copied = new ArrayList<>(numbers);
        List<? extends Number> loose = new ArrayList<>(numbers);
        List<String> sink = sinkOf(things);
        Map<String, Integer> half = keyed("a");
        Map<Object, Integer> widerKey = keyed("a"); //! incompatible-types
        String head = first(words);
        int unboxed = any();
        List<String> ordered = sorted();
        Set<Integer> tree = new TreeSet<>(Collections.reverseOrder());
        Set<String> backed = Collections.newSetFromMap(new HashMap<>()); //! incompatible-types
        List<String> safe = Collections.synchronizedList(new ArrayList<>()); //! incompatible-types
        Collection<? extends Comparable<?>> joined = flag ? words : counts;
        Comparable<? super String> key = flag ? "a" : new Comparable<Object>() { public int compareTo(Object o) { return 0; } }; //! incompatible-types
        List<String>[] array = null;
        array[0] = Collections.emptyList();
        List<String> fromRaw = Collections.unmodifiableList(new ArrayList());
        List<String> rawCopy = new ArrayList<>(new ArrayList());
        for (String word : Collections.emptyList()) {} //! incompatible-types
        Set<?> keys = new View<>(); //! incompatible-types
    }

    static class View<K> extends HashSet {}
}
