package casejudge;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Works out an expression, which is a list that starts with its kind: see java-caller.ts. What the
 * submission throws comes as an InvocationTargetException.
 */
final class Evaluator {
  final Map<String, Operand> variables = new HashMap<>();

  private final Submission submission;
  private final List<?> mayBeBuiltIn;
  /** The one instance of each class whose methods are called as functions. */
  private final Map<Class<?>, Object> instances = new HashMap<>();

  Evaluator(Submission submission, List<?> mayBeBuiltIn) {
    this.submission = submission;
    this.mayBeBuiltIn = mayBeBuiltIn;
  }

  Operand evaluate(Object written) throws ReflectiveOperationException {
    List<?> expression = (List<?>) written;
    Object kind = expression.get(0);
    if (kind.equals("literal")) return new Operand(expression.get(1), true);
    if (kind.equals("list")) return listOf(evaluateAll(expression.get(1)));
    String name = (String) expression.get(1);
    if (kind.equals("name")) return named(name);

    Operand target = expression.get(2) == null ? null : evaluate(expression.get(2));
    if (target != null && target.value == null) {
      throw Failure.unfit(name + " cannot be reached, since what should have it is null.");
    }
    if (kind.equals("field")) return new Operand(fieldOf(target.value, name), false);
    List<Operand> operands = evaluateAll(expression.get(3));
    return new Operand(
        target == null ? callFunction(name, operands) : callMethod(target, name, operands), false);
  }

  private List<Operand> evaluateAll(Object expressions) throws ReflectiveOperationException {
    List<Operand> operands = new ArrayList<>();
    for (Object expression : (List<?>) expressions) operands.add(evaluate(expression));
    return operands;
  }

  private static Operand listOf(List<Operand> operands) {
    List<Object> items = new ArrayList<>();
    for (Operand operand : operands) items.add(operand.value);
    return new Operand(items, true);
  }

  /** Runs the static initialisers of the class that a name leads to. */
  void load(String name) throws ClassNotFoundException {
    List<List<Method>> functions = submission.functionsNamed(name);
    Class<?> type = functions.isEmpty()
        ? submission.classNamed(name)
        : functions.get(0).get(0).getDeclaringClass();
    if (type != null) Class.forName(type.getName());
  }

  private Class<?> classNamed(String name) {
    Class<?> own = submission.classNamed(name);
    return own == null && mayBeBuiltIn.contains(name) ? Submission.builtInClass(name) : own;
  }

  private Operand named(String name) throws IllegalAccessException {
    if (variables.containsKey(name)) return variables.get(name);
    Class<?> type = classNamed(name);
    if (type != null) return new Operand(type, false);
    Field constant = submission.constantNamed(name);
    if (constant == null) throw Failure.missing(name, null);
    return new Operand(constant.get(null), false);
  }

  private static Class<?> classOf(Object owner) {
    return owner instanceof Class ? (Class<?>) owner : owner.getClass();
  }

  private Object fieldOf(Object owner, String name) throws IllegalAccessException {
    if (owner.getClass().isArray() && name.equals("length")) return Array.getLength(owner);
    Field field = Submission.fieldNamed(name, classOf(owner));
    if (field != null) return field.get(receiverFor(field.getModifiers(), owner));
    Class<?> nested = owner instanceof Class ? submission.classNamed(name) : null;
    if (nested == null) throw Failure.missing(name, classOf(owner));
    return nested;
  }

  private Object callFunction(String name, List<Operand> operands)
      throws InvocationTargetException {
    List<List<Method>> functions = submission.functionsNamed(name);
    Class<?> type = classNamed(name);
    boolean isClassMeant = functions.isEmpty() || Character.isUpperCase(name.charAt(0));
    if (type != null && isClassMeant) return construct(type, operands);
    Failure firstFailure = null;
    for (List<Method> overloads : functions) {
      Overload overload;
      try {
        overload = Overload.best(overloads, operands);
      } catch (Failure failure) {
        if (firstFailure == null) firstFailure = failure;
        continue;
      }
      Class<?> holder = overload.member.getDeclaringClass();
      return overload.call(receiverFor(overload.member.getModifiers(), holder));
    }
    throw firstFailure == null ? Failure.missing(name, null) : firstFailure;
  }

  private Object callMethod(Operand target, String name, List<Operand> operands)
      throws InvocationTargetException {
    Object owner = target.value;
    List<Method> methods = Submission.methodsNamed(name, classOf(owner));
    if (methods.isEmpty()) {
      Class<?> nested = owner instanceof Class ? submission.classNamed(name) : null;
      if (nested == null) throw Failure.missing(name, classOf(owner));
      return construct(nested, operands);
    }
    Overload overload = Overload.best(methods, operands);
    return overload.call(receiverFor(overload.member.getModifiers(), owner));
  }

  private Object construct(Class<?> type, List<Operand> operands) throws InvocationTargetException {
    List<Constructor<?>> constructors = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      boolean isReachable = Submission.owns(type) || Modifier.isPublic(constructor.getModifiers());
      if (isReachable && !constructor.isSynthetic()) constructors.add(constructor);
    }
    if (constructors.isEmpty()) throw Failure.unfit(type.getSimpleName() + " has no constructor.");
    Overload overload = Overload.best(constructors, operands);
    boolean isInner = Overload.needsOuterInstance(type);
    return overload.call(isInner ? instanceOf(type.getDeclaringClass()) : null);
  }

  /** `owner` is an instance, or a class that stands for its one instance. */
  private Object receiverFor(int modifiers, Object owner) {
    if (Modifier.isStatic(modifiers)) return null;
    return owner instanceof Class ? instanceOf((Class<?>) owner) : owner;
  }

  /** The case does not ask for it, so what its constructor prints or throws is not the case's. */
  private Object instanceOf(Class<?> type) {
    if (instances.containsKey(type)) return instances.get(type);
    String need = "The method is not static, and new " + type.getSimpleName() + "() ";
    boolean wereOpen = Streams.setOpen(false);
    try {
      instances.put(type, construct(type, new ArrayList<Operand>()));
      return instances.get(type);
    } catch (InvocationTargetException thrown) {
      throw Failure.unfit(need + "threw " + thrown.getCause().getClass().getSimpleName() + ".");
    } catch (Failure failure) {
      throw Failure.unfit(need + "cannot be called.");
    } finally {
      Streams.setOpen(wereOpen);
    }
  }
}
