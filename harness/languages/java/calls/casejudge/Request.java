package casejudge;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Reads the form that binary-value.ts writes. */
final class Request {
  private static final int DIGITS_THAT_FIT_LONG = 18;

  private final byte[] bytes;
  private int position;

  Request(byte[] bytes) {
    this.bytes = bytes;
  }

  Object read() {
    int kind = bytes[position++];
    int size = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      size |= (bytes[position++] & 0xff) << shift;
    }
    if (kind == 'l' || kind == 't') return readItems(size);
    if (kind == 'e') return new LinkedHashSet<>(readItems(size));
    if (kind == 'm') return readMap(size / 2);
    if (kind == 'i' && size <= DIGITS_THAT_FIT_LONG) return readSmallNumber();

    String text = new String(bytes, position, size, StandardCharsets.UTF_8);
    position += size + 1;
    if (kind == 'b') return text.equals("1");
    if (kind == 'i') return largeNumber(text);
    if (kind == 'f') return Double.valueOf(text.replace("inf", "Infinity").replace("nan", "NaN"));
    return kind == 's' ? text : null;
  }

  private List<Object> readItems(int count) {
    List<Object> items = new ArrayList<>(count);
    for (int index = 0; index < count; index++) items.add(read());
    return items;
  }

  private Map<Object, Object> readMap(int count) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int index = 0; index < count; index++) map.put(read(), read());
    return map;
  }

  /** An Integer, or else a Long. A list may hold millions, so no String is made. */
  private Object readSmallNumber() {
    boolean isNegative = bytes[position] == '-';
    if (isNegative) position++;
    long whole = 0;
    for (int digit = bytes[position++]; digit != 0; digit = bytes[position++]) {
      whole = 10 * whole + (isNegative ? '0' - digit : digit - '0');
    }
    if (whole == (int) whole) return Integer.valueOf((int) whole);
    return Long.valueOf(whole);
  }

  /** A Long, or else a BigInteger. */
  private static Object largeNumber(String digits) {
    BigInteger whole = new BigInteger(digits);
    if (whole.bitLength() < Long.SIZE) return Long.valueOf(whole.longValue());
    return whole;
  }
}
