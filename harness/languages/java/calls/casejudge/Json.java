package casejudge;

import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.BaseStream;

/** Writes what a method returned as a `Value`: see value.ts. */
final class Json {
  private static final int DEEPEST_VALUE = 200;
  /** The paths through a graph of objects can be too many to follow. */
  private static final int MOST_OBJECTS = 1_000_000;

  /** A double holds every whole number up to this one. */
  private static final long LARGEST_EXACT = (1L << 53) - 1;

  private final StringBuilder text = new StringBuilder();
  /** The collections and objects that hold what is being written. */
  private final List<Object> holders = new ArrayList<>();
  private int objectCount;

  static String of(Object value) {
    try {
      Json json = new Json();
      json.write(value);
      return json.text.toString();
    } catch (RuntimeException | IllegalAccessException error) {
      return "{\"opaque\":" + quoted("something whose items cannot be read: " + error) + "}";
    }
  }

  /** In ASCII, so that half of a surrogate pair survives too. */
  static String quoted(String string) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char letter : string.toCharArray()) {
      boolean isPlain = letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
      if (isPlain) quoted.append(letter);
      else quoted.append("\\u").append(Integer.toHexString(0x10000 | letter), 1, 5);
    }
    return quoted.append('"').toString();
  }

  private void writeTagged(String tag, String content) {
    text.append("{\"").append(tag).append("\":").append(quoted(content)).append('}');
  }

  private void write(Object value) throws IllegalAccessException {
    if (value == null || value instanceof Boolean) text.append(value);
    else if (value instanceof Integer || value instanceof Long) writeWhole((Number) value);
    else if (value instanceof Number && !Submission.owns(value.getClass())) writeNumber(value);
    else if (value instanceof CharSequence || value instanceof Character) {
      text.append(quoted(value.toString()));
    } else if (value instanceof Enum) text.append(quoted(((Enum<?>) value).name()));
    else if (isInsideItself(value)) writeTagged("opaque", "something that holds itself");
    else if (holders.size() >= DEEPEST_VALUE) writeTagged("opaque", "something nested too deeply");
    else {
      holders.add(value);
      writeHolder(value);
      holders.remove(holders.size() - 1);
    }
  }

  private boolean isInsideItself(Object value) {
    for (Object holder : holders) if (holder == value) return true;
    return false;
  }

  private void writeWhole(Number number) {
    long whole = number.longValue();
    if (-LARGEST_EXACT <= whole && whole <= LARGEST_EXACT) text.append(whole);
    else writeTagged("int", number.toString());
  }

  private void writeNumber(Object number) {
    String digits = number.toString();
    if (number instanceof Short || number instanceof Byte) {
      text.append(digits);
    } else if (number instanceof BigInteger) {
      writeTagged("int", digits);
    } else {
      writeTagged("float", digits.replace("Infinity", "inf").replace("NaN", "nan"));
    }
  }

  private void writeHolder(Object value) throws IllegalAccessException {
    if (value.getClass().isArray()) writeItems(Conversion.itemsOf(value).iterator());
    else if (value instanceof Set) writeTaggedItems("set", (Set<?>) value);
    else if (value instanceof Iterable) writeItems(((Iterable<?>) value).iterator());
    else if (value instanceof Map) writeMap((Map<?, ?>) value);
    else if (value instanceof Map.Entry) writeTaggedItems("tuple", pairOf((Map.Entry<?, ?>) value));
    else if (Submission.owns(value.getClass())) writeObject(value);
    else if (value instanceof BaseStream) writeItems(((BaseStream<?, ?>) value).iterator());
    else writeOptional(value);
  }

  private void writeOptional(Object value) throws IllegalAccessException {
    if (value instanceof Optional) {
      write(((Optional<?>) value).orElse(null));
    } else if (value instanceof OptionalInt) {
      write(((OptionalInt) value).isPresent() ? ((OptionalInt) value).getAsInt() : null);
    } else if (value instanceof OptionalLong) {
      write(((OptionalLong) value).isPresent() ? ((OptionalLong) value).getAsLong() : null);
    } else if (value instanceof OptionalDouble) {
      write(((OptionalDouble) value).isPresent() ? ((OptionalDouble) value).getAsDouble() : null);
    } else {
      writeTagged("opaque", "an instance of " + value.getClass().getSimpleName());
    }
  }

  private static List<Object> pairOf(Map.Entry<?, ?> entry) {
    return Arrays.<Object>asList(entry.getKey(), entry.getValue());
  }

  private void writeItems(Iterator<?> items) throws IllegalAccessException {
    text.append('[');
    while (items.hasNext()) {
      write(items.next());
      if (items.hasNext()) text.append(',');
    }
    text.append(']');
  }

  private void writeTaggedItems(String tag, Iterable<?> items) throws IllegalAccessException {
    text.append("{\"").append(tag).append("\":");
    writeItems(items.iterator());
    text.append('}');
  }

  private void writeMap(Map<?, ?> map) throws IllegalAccessException {
    List<Object> pairs = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) pairs.add(pairOf(entry));
    writeTaggedItems("map", pairs);
  }

  private void writeObject(Object value) throws IllegalAccessException {
    Class<?> type = value.getClass();
    if (type.isSynthetic()) {
      writeTagged("opaque", "a function");
    } else if (++objectCount > MOST_OBJECTS) {
      writeTagged("opaque", "one of too many objects");
    } else {
      List<Object> pairs = new ArrayList<>();
      for (Field field : Submission.instanceFieldsOf(type)) {
        pairs.add(Arrays.asList(field.getName(), field.get(value)));
      }
      text.append("{\"object\":").append(quoted(type.getSimpleName())).append(",\"fields\":");
      writeItems(pairs.iterator());
      text.append('}');
    }
  }
}
