// release 8
import java.util.*;

class Eight {
    List<String> plain = new ArrayList<>();
    List<String> anonymous = new ArrayList<>() {}; //! language-level
    boolean implied(Collection<String> value) { return value instanceof List<String>; } //! not-reifiable
}
