package casejudge;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Gives a number another type, where that loses nothing. */
final class Numbers {
  /** From the type that a whole number most likely means to the least likely. */
  private static final Class<?>[] TYPES = {
    int.class, Integer.class, long.class, Long.class, BigInteger.class, short.class, Short.class,
    byte.class, Byte.class, double.class, Double.class, float.class, Float.class, BigDecimal.class,
  };

  private static final int FIRST_FRACTIONAL_RANK = rankOf(double.class);

  private Numbers() {}

  /** Its place in TYPES, or -1 for a type that is no number. */
  static int rankOf(Class<?> type) {
    for (int rank = 0; rank < TYPES.length; rank++) if (TYPES[rank] == type) return rank;
    return -1;
  }

  static boolean isWhole(Class<?> type) {
    int rank = rankOf(type);
    return rank >= 0 && rank < FIRST_FRACTIONAL_RANK;
  }

  /** Null if it does not fit. A number with a point never fits a type for whole numbers. */
  static Object convert(Number number, Class<?> type) {
    if (type == number.getClass()) return number;
    if (isWhole(type)) return isWhole(number.getClass()) ? asWhole(number, type) : null;
    boolean isDouble = type == double.class || type == Double.class;
    if (isDouble && (number instanceof Double || number instanceof Integer)) {
      return Double.valueOf(number.doubleValue());
    }
    boolean isSpecial = !isWhole(number.getClass()) && !Double.isFinite(number.doubleValue());
    if (type == BigDecimal.class) return isSpecial ? null : new BigDecimal(number.toString());
    Number rounded = isDouble ? (Number) number.doubleValue() : (Number) number.floatValue();
    return isSpecial || standsFor(rounded, number) ? rounded : null;
  }

  /** 0.1f stands for 0.1, since those are its digits. So does 0.5f for 0.5, which it is exactly. */
  private static boolean standsFor(Number rounded, Number number) {
    if (!Double.isFinite(rounded.doubleValue())) return false;
    if (number instanceof Double && rounded.doubleValue() == number.doubleValue()) return true;
    BigDecimal wanted = new BigDecimal(number.toString());
    return new BigDecimal(rounded.doubleValue()).compareTo(wanted) == 0
        || new BigDecimal(rounded.toString()).compareTo(wanted) == 0;
  }

  private static Object asWhole(Number number, Class<?> type) {
    if (type == BigInteger.class) return BigInteger.valueOf(number.longValue());
    if (number instanceof BigInteger && ((BigInteger) number).bitLength() >= Long.SIZE) return null;
    long whole = number.longValue();
    Number narrowed;
    if (type == long.class || type == Long.class) narrowed = Long.valueOf(whole);
    else if (type == int.class || type == Integer.class) narrowed = Integer.valueOf((int) whole);
    else if (type == short.class || type == Short.class) narrowed = Short.valueOf((short) whole);
    else narrowed = Byte.valueOf((byte) whole);
    return narrowed.longValue() == whole ? narrowed : null;
  }
}
