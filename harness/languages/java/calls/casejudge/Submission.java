package casejudge;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds classes, methods and fields by name. Private ones count like any other. */
final class Submission {
  private static final String[] BUILT_IN_PACKAGES = {"java.lang.", "java.util.", "java.math."};

  /** The likeliest holder of a method comes first. */
  final List<Class<?>> classes = new ArrayList<>();

  Submission(List<String> classNames) throws ClassNotFoundException {
    for (String name : classNames) {
      classes.add(Class.forName(name, false, Submission.class.getClassLoader()));
    }
  }

  static boolean owns(Class<?> type) {
    return !type.isArray() && type.getClassLoader() == Submission.class.getClassLoader();
  }

  /** Null if there is none. */
  Class<?> classNamed(String wanted) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : classes) names.add(type.getSimpleName());
    String name = Names.find(wanted, names);
    return name == null ? null : classes.get(names.indexOf(name));
  }

  static Class<?> builtInClass(String name) {
    for (String prefix : BUILT_IN_PACKAGES) {
      try {
        return Class.forName(prefix + name);
      } catch (ClassNotFoundException absent) {
        // It may be in the next package.
      }
    }
    return null;
  }

  /** The methods of that name that each class declares, for the classes that declare any. */
  List<List<Method>> functionsNamed(String wanted) {
    List<Method> all = new ArrayList<>();
    for (Class<?> type : classes) {
      for (Method method : type.getDeclaredMethods()) {
        if (!Modifier.isAbstract(method.getModifiers())) all.add(method);
      }
    }
    List<List<Method>> byClass = new ArrayList<>();
    Class<?> holder = null;
    for (Method method : named(wanted, all)) {
      if (method.getDeclaringClass() != holder) byClass.add(new ArrayList<Method>());
      holder = method.getDeclaringClass();
      byClass.get(byClass.size() - 1).add(method);
    }
    return byClass;
  }

  /** With those that it inherits, less the overridden ones. */
  static List<Method> methodsNamed(String wanted, Class<?> type) {
    List<Class<?>> supertypes = new ArrayList<>();
    for (Class<?> next = type; next != null; next = next.getSuperclass()) supertypes.add(next);
    for (int index = 0; index < supertypes.size(); index++) {
      supertypes.addAll(Arrays.<Class<?>>asList(supertypes.get(index).getInterfaces()));
    }
    List<Method> reachable = new ArrayList<>();
    for (Class<?> supertype : supertypes) {
      for (Method method : supertype.getDeclaredMethods()) {
        boolean isPublic = Modifier.isPublic(supertype.getModifiers() & method.getModifiers());
        if (owns(supertype) || isPublic) reachable.add(method);
      }
    }
    List<Method> methods = new ArrayList<>();
    Set<Object> signatures = new HashSet<>();
    for (Method method : named(wanted, reachable)) {
      if (signatures.add(Arrays.asList(method.getParameterTypes()))) methods.add(method);
    }
    return methods;
  }

  private static List<Method> named(String wanted, List<Method> methods) {
    List<String> names = new ArrayList<>();
    for (Method method : methods) names.add(method.getName());
    String name = Names.find(wanted, names);
    List<Method> found = new ArrayList<>();
    for (Method method : methods) {
      if (method.getName().equals(name) && !method.isSynthetic()) found.add(method);
    }
    return found;
  }

  /** Those of its superclasses come first. Of the JDK's, only the public ones can be read. */
  private static List<Field> fieldsOf(Class<?> type) {
    if (type == null) return new ArrayList<>();
    List<Field> fields = fieldsOf(type.getSuperclass());
    for (Field field : owns(type) ? type.getDeclaredFields() : type.getFields()) {
      if (owns(type)) field.setAccessible(true);
      if (!field.isSynthetic()) fields.add(field);
    }
    return fields;
  }

  static List<Field> instanceFieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Field field : fieldsOf(type)) {
      if (!Modifier.isStatic(field.getModifiers())) fields.add(field);
    }
    return fields;
  }

  /** Null if there is none. */
  static Field fieldNamed(String wanted, Class<?> type) {
    List<Field> fields = fieldsOf(type);
    List<String> names = new ArrayList<>();
    for (Field field : fields) names.add(field.getName());
    String name = Names.find(wanted, names);
    return name == null ? null : fields.get(names.lastIndexOf(name));
  }

  /** Null if there is none. */
  Field constantNamed(String wanted) {
    for (Class<?> type : classes) {
      Field field = fieldNamed(wanted, type);
      if (field != null && Modifier.isStatic(field.getModifiers())) return field;
    }
    return null;
  }
}
