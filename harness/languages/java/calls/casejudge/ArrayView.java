package casejudge;

import java.lang.reflect.Array;
import java.util.AbstractList;

/** An array of any type, as a list. Reflection is slow, so the usual types go without it. */
final class ArrayView extends AbstractList<Object> {
  private final Object array;
  private final int size;

  ArrayView(Object array) {
    this.array = array;
    size = Array.getLength(array);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Object get(int index) {
    if (array instanceof int[]) return ((int[]) array)[index];
    if (array instanceof long[]) return ((long[]) array)[index];
    if (array instanceof double[]) return ((double[]) array)[index];
    return Array.get(array, index);
  }

  /** Gives null, and not the earlier item. */
  @Override
  public Object set(int index, Object item) {
    if (array instanceof int[]) ((int[]) array)[index] = (Integer) item;
    else if (array instanceof long[]) ((long[]) array)[index] = (Long) item;
    else if (array instanceof double[]) ((double[]) array)[index] = (Double) item;
    else Array.set(array, index, item);
    return null;
  }
}
