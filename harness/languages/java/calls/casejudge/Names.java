package casejudge;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

final class Names {
  private Names() {}

  /** As `findName` in step.ts: the name itself, or else `isPrime` for `is_prime`. Null if none. */
  static String find(String wanted, Collection<?> names) {
    if (names.contains(wanted)) return wanted;
    String key = keyOf(wanted);
    for (Object name : names) if (keyOf(name.toString()).equals(key)) return name.toString();
    return null;
  }

  /** Keeps the case of the first letter, and the underscores at either end. */
  private static String keyOf(String name) {
    int start = 0;
    int end = name.length();
    while (start < end && name.charAt(start) == '_') start++;
    while (start < end && name.charAt(end - 1) == '_') end--;
    String inner = name.substring(start, end).replace("_", "").toLowerCase(Locale.ROOT);
    boolean isCapitalised = !name.isEmpty() && Character.isUpperCase(name.charAt(0));
    return (isCapitalised ? "^" : "") + name.substring(0, start) + inner + name.substring(end);
  }

  /** What an argument is, without its value, which may be hidden. */
  static String kindOf(Object value) {
    if (value == null) return "null";
    if (value == Replies.NOTHING) return "the result of a void method";
    if (value instanceof Boolean) return "a boolean";
    if (value instanceof String) return "a string";
    if (Numbers.isWhole(value.getClass())) return "a whole number";
    if (value instanceof Number) return "a number with a point";
    if (value instanceof List) return "a list";
    if (value instanceof Set) return "a set";
    if (value instanceof Map) return "a map";
    return "an instance of " + value.getClass().getSimpleName();
  }
}
