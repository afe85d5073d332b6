package casejudge;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Fits the arguments of one call to the parameters of one method, and loses nothing of them. */
final class Conversion {
  /** The message continues "the method is given". */
  static final class Misfit extends Exception {
    private static final long serialVersionUID = 1;

    Misfit(String given) {
      super(given, null, false, false);
    }
  }

  private static final Class<?>[] COLLECTIONS = {
    ArrayList.class, LinkedHashSet.class, LinkedList.class, TreeSet.class,
    LinkedHashMap.class, TreeMap.class,
  };
  /** Of passing something as another kind of thing, and as a type that takes any kind. */
  private static final int OTHER_KIND_COST = 20;
  private static final int ANY_KIND_COST = 15;

  /** Among overloads, the one with the lowest is called. */
  long cost;
  /** Whether numbers of several types met in one type variable, so that all must be done again. */
  boolean hasMixedNumbers;

  private final Map<Type, Class<?>> widestNumbers = new HashMap<>();

  /** Null for what is neither an array nor a collection. */
  static Collection<?> itemsOf(Object value) {
    if (value instanceof Collection) return (Collection<?>) value;
    return value.getClass().isArray() ? new ArrayView(value) : null;
  }

  /** What is not `isLiteral` is passed as the very same object if its class allows. */
  Object convert(Object value, Type type, boolean isLiteral) throws Misfit {
    // Most items of a long list end here.
    if (type == int.class && value instanceof Integer) return value;
    Class<?> target = Types.erased(type);
    if (value instanceof Number && Numbers.rankOf(value.getClass()) >= 0) {
      if (Numbers.rankOf(target) >= 0) return toNumber((Number) value, target);
      if (type instanceof TypeVariable && target.isInstance(value)) {
        cost += ANY_KIND_COST;
        return toNumber((Number) value, widestNumber(type, value.getClass()));
      }
    }
    if (value == null && !target.isPrimitive() && target != Optional.class) return null;
    if (target == Optional.class && !(value instanceof Optional)) {
      return Optional.ofNullable(convert(value, Types.argumentOf(type, 0), isLiteral));
    }
    if (value == null) throw misfit(null, type);

    boolean isContainer = Iterable.class.isAssignableFrom(target) || target == Map.class
        || AbstractMap.class.isAssignableFrom(target);
    if (target.isInstance(value) && !(isLiteral && isContainer)) {
      if (target != value.getClass()) cost += ANY_KIND_COST;
      return value;
    }
    if (target == boolean.class && value instanceof Boolean) return value;
    if (target == char.class && value instanceof Character) return value;
    try {
      Object converted = value instanceof CharSequence
          ? fromText(value.toString(), target)
          : fromHolder(value, type, isLiteral);
      if (converted != null) return converted;
    } catch (ReflectiveOperationException | RuntimeException refusal) {
      // As when a TreeSet is given null. It is a misfit like any other.
    }
    throw misfit(value, type);
  }

  private Object toNumber(Number number, Class<?> target) throws Misfit {
    cost += Numbers.rankOf(target);
    Object converted = Numbers.convert(number, target);
    if (converted != null) return converted;
    if (Numbers.isWhole(target) && !Numbers.isWhole(number.getClass())) {
      throw misfit(number, target);
    }
    throw new Misfit("a number that does not fit " + Types.shown(target));
  }

  /** `max(T a, T b)` cannot compare an Integer with a Double. */
  private Class<?> widestNumber(Type variable, Class<?> given) {
    Class<?> earlier = widestNumbers.getOrDefault(variable, given);
    hasMixedNumbers |= earlier != given;
    Class<?> widest = Numbers.rankOf(given) > Numbers.rankOf(earlier) ? given : earlier;
    widestNumbers.put(variable, widest);
    return widest;
  }

  private Object fromText(String text, Class<?> target) {
    cost += OTHER_KIND_COST;
    if (target == char.class || target == Character.class) {
      return text.length() == 1 ? Character.valueOf(text.charAt(0)) : null;
    }
    if (target == char[].class) return text.toCharArray();
    if (target == String.class) return text;
    if (target == StringBuilder.class) return new StringBuilder(text);
    if (!target.isEnum()) return null;
    for (Object constant : target.getEnumConstants()) {
      if (((Enum<?>) constant).name().equals(text)) return constant;
    }
    return null;
  }

  private Object fromHolder(Object value, Type type, boolean isLiteral)
      throws Misfit, ReflectiveOperationException {
    Class<?> target = Types.erased(type);
    if (Submission.owns(target)) return isLiteral ? toOwnObject(value, target) : null;
    if (value instanceof Map) return toMap((Map<?, ?>) value, type, isLiteral);
    Collection<?> items = itemsOf(value);
    if (items == null) return null;
    if (value instanceof Set != Set.class.isAssignableFrom(target)) cost += OTHER_KIND_COST;
    if (target.isArray()) return toArray(items, Types.itemOfArray(type), isLiteral);
    if (target == Map.Entry.class && items.size() == 2) {
      Object[] pair = items.toArray();
      return new AbstractMap.SimpleEntry<>(
          convert(pair[0], Types.argumentOf(type, 0), isLiteral),
          convert(pair[1], Types.argumentOf(type, 1), isLiteral));
    }
    return Iterable.class.isAssignableFrom(target) ? toCollection(items, type, isLiteral) : null;
  }

  private Object toArray(Collection<?> items, Type itemType, boolean isLiteral) throws Misfit {
    Object array = Array.newInstance(Types.erased(itemType), items.size());
    List<Object> view = new ArrayView(array);
    int index = 0;
    for (Object item : items) view.set(index++, convert(item, itemType, isLiteral));
    return array;
  }

  private static Object newEmpty(Class<?> target) throws ReflectiveOperationException {
    for (Class<?> usual : COLLECTIONS) {
      if (target.isAssignableFrom(usual)) return usual.getConstructor().newInstance();
    }
    return target.getConstructor().newInstance();
  }

  @SuppressWarnings("unchecked")
  private Object toCollection(Collection<?> items, Type type, boolean isLiteral)
      throws Misfit, ReflectiveOperationException {
    // With `sum(int[])` beside `sum(List)`, the array is the usual one.
    cost++;
    Collection<Object> collection = (Collection<Object>) newEmpty(Types.erased(type));
    Type itemType = Types.argumentOf(type, 0);
    for (Object item : items) collection.add(convert(item, itemType, isLiteral));
    if (collection.size() == items.size()) return collection;
    throw new Misfit("a list with repeated items where it takes " + Types.shown(type));
  }

  @SuppressWarnings("unchecked")
  private Object toMap(Map<?, ?> given, Type type, boolean isLiteral)
      throws Misfit, ReflectiveOperationException {
    if (!Map.class.isAssignableFrom(Types.erased(type))) return null;
    Map<Object, Object> map = (Map<Object, Object>) newEmpty(Types.erased(type));
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      map.put(
          convert(entry.getKey(), Types.argumentOf(type, 0), isLiteral),
          convert(entry.getValue(), Types.argumentOf(type, 1), isLiteral));
    }
    return map;
  }

  /** A record, or a class like one, from its fields: by name in a map, or in order in a tuple. */
  private Object toOwnObject(Object value, Class<?> target)
      throws Misfit, ReflectiveOperationException {
    cost += OTHER_KIND_COST;
    List<Field> fields = Submission.instanceFieldsOf(target);
    Collection<?> given = value instanceof Map ? ((Map<?, ?>) value).keySet() : itemsOf(value);
    if (given == null || given.size() != fields.size()) return null;
    Object[] parts = given.toArray();
    Class<?>[] types = new Class<?>[parts.length];
    for (int index = 0; index < parts.length; index++) {
      Field field = fields.get(index);
      if (value instanceof Map) {
        String key = Names.find(field.getName(), given);
        if (key == null) return null;
        parts[index] = ((Map<?, ?>) value).get(key);
      }
      parts[index] = convert(parts[index], field.getGenericType(), true);
      types[index] = field.getType();
    }
    Constructor<?> constructor = target.getDeclaredConstructor(types);
    constructor.setAccessible(true);
    return constructor.newInstance(parts);
  }

  private static Misfit misfit(Object value, Type type) {
    return new Misfit(Names.kindOf(value) + " where it takes " + Types.shown(type));
  }
}
