// release 6
import java.util.*;

class Six {
    List<String> written = new ArrayList<String>();
    List<String> diamond = new ArrayList<>(); //! language-level
}
