package casejudge.unit;

import java.util.Collection;

/** One JSON object, on one line of ASCII. */
final class Json {
  private final StringBuilder text = new StringBuilder();

  /** Takes a string, a number or a collection of strings, and leaves out a null. */
  Json with(String key, Object value) {
    if (value == null) return this;
    text.append(text.length() == 0 ? '{' : ',');
    append(key);
    text.append(':');
    append(value);
    return this;
  }

  private void append(Object value) {
    if (value instanceof Number) {
      text.append(value);
    } else if (value instanceof Collection) {
      text.append('[');
      String separator = "";
      for (Object item : (Collection<?>) value) {
        text.append(separator);
        append(item);
        separator = ",";
      }
      text.append(']');
    } else {
      appendString(value.toString());
    }
  }

  private void appendString(String value) {
    text.append('"');
    for (char character : value.toCharArray()) {
      if (character >= ' ' && character <= '~' && character != '"' && character != '\\') {
        text.append(character);
      } else {
        // The leading 1 keeps the zeros.
        text.append("\\u").append(Integer.toHexString(0x10000 | character).substring(1));
      }
    }
    text.append('"');
  }

  @Override
  public String toString() {
    return text + "}";
  }
}
