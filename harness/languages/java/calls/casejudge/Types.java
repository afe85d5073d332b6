package casejudge;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/** What reflection says of a parameter's type. */
final class Types {
  private Types() {}

  static Class<?> erased(Type type) {
    if (type instanceof Class) return (Class<?>) type;
    if (type instanceof ParameterizedType) return erased(((ParameterizedType) type).getRawType());
    if (type instanceof TypeVariable) return erased(((TypeVariable<?>) type).getBounds()[0]);
    return Array.newInstance(erased(itemOfArray(type)), 0).getClass();
  }

  static Type itemOfArray(Type array) {
    if (array instanceof Class) return ((Class<?>) array).getComponentType();
    if (array instanceof TypeVariable) return itemOfArray(erased(array));
    return ((GenericArrayType) array).getGenericComponentType();
  }

  /** `Integer`, for place 1 of `Map<String, ? extends Integer>`. */
  static Type argumentOf(Type type, int place) {
    if (!(type instanceof ParameterizedType)) return Object.class;
    Type argument = ((ParameterizedType) type).getActualTypeArguments()[place];
    if (!(argument instanceof WildcardType)) return argument;
    WildcardType wildcard = (WildcardType) argument;
    Type[] lower = wildcard.getLowerBounds();
    return lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0];
  }

  /** As a student writes it, without packages and outer classes. */
  static String shown(Type type) {
    return type.getTypeName().replaceAll("[\\p{L}\\p{N}_]+[.$]", "");
  }
}
