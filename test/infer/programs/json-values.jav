// + private List<Object> array()
// + private Map<String, Object> object()
import java.util.*;

class Json {
  private final text;
  private at = 0;

  Json(text) {
    this.text = text.replace(" ", "");
  }

  value() {
    var c = text.charAt(at);
    if (c == '{') return object();
    if (c == '[') return array();
    if (c == '\'') return string();
    var start = at;
    while (Character.isDigit(text.charAt(at))) at++;
    return Integer.parseInt(text.substring(start, at));
  }

  private string() {
    var end = text.indexOf('\'', at + 1);
    var found = text.substring(at + 1, end);
    at = end + 1;
    return found;
  }

  private array() {
    var items = new ArrayList<>();
    while (text.charAt(at++) != ']') items.add(value());
    return items;
  }

  private object() {
    var members = new LinkedHashMap<>();
    while (text.charAt(at++) != '}') {
      var key = string();
      at++;
      members.put(key, value());
    }
    return members;
  }
}

public class Main {
  static depth(value) {
    var deepest = 0;
    if (value instanceof Map<?, ?> map) return depth(new ArrayList<>(map.values()));
    if (!(value instanceof List<?> list)) return 0;
    for (var item : list) deepest = Math.max(deepest, depth(item));
    return deepest + 1;
  }

  public static main(args) {
    var parsed = new Json("{'a': [1, 2, {'b': 'x'}], 'c': 300}").value();
    System.out.println(parsed + " " + depth(parsed));
  }
}
