package casejudge;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Gives a number another type. Only a float or a double may round it. */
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
    boolean isSpecial = !isWhole(number.getClass()) && !Double.isFinite(number.doubleValue());
    if (type == BigDecimal.class) return isSpecial ? null : new BigDecimal(number.toString());
    boolean isDouble = type == double.class || type == Double.class;
    Number rounded = isDouble ? (Number) number.doubleValue() : (Number) number.floatValue();
    return isSpecial || Double.isFinite(rounded.doubleValue()) ? rounded : null;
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
