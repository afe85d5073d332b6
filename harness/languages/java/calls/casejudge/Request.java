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
  private static final int DIGITS_THAT_FIT_INT = 9;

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

    String text = new String(bytes, position, size, StandardCharsets.UTF_8);
    position += size + 1;
    if (kind == 'b') return text.equals("1");
    if (kind == 'i') return wholeNumber(text);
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

  /** In the first of Integer, Long and BigInteger that holds it. */
  private static Object wholeNumber(String digits) {
    if (digits.length() <= DIGITS_THAT_FIT_INT) return Integer.valueOf(digits);
    BigInteger whole = new BigInteger(digits);
    if (whole.bitLength() < Integer.SIZE) return Integer.valueOf(whole.intValue());
    if (whole.bitLength() < Long.SIZE) return Long.valueOf(whole.longValue());
    return whole;
  }
}
