package casejudge;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A method or a constructor, with arguments that fit it. */
final class Overload {
  private static final long VARARGS_COST = 1000;

  final Executable member;
  private final List<Operand> operands;
  private final Object[] arguments;
  private final long cost;

  private Overload(Executable member, List<Operand> operands, boolean isSpread)
      throws Conversion.Misfit {
    Type[] types = parametersOf(member);
    this.member = member;
    this.operands = isSpread ? gathered(operands, types.length - 1) : operands;
    arguments = new Object[types.length];
    Conversion conversion = new Conversion();
    convert(conversion, types);
    cost = conversion.cost + (isSpread ? VARARGS_COST : 0);
    if (conversion.hasMixedNumbers) convert(conversion, types);
  }

  private void convert(Conversion conversion, Type[] types) throws Conversion.Misfit {
    for (int index = 0; index < types.length; index++) {
      Operand operand = operands.get(index);
      arguments[index] = conversion.convert(operand.value, types[index], operand.isLiteral);
    }
  }

  /** With those from `start` on as one list. */
  private static List<Operand> gathered(List<Operand> operands, int start) {
    List<Object> rest = new ArrayList<>();
    boolean areLiterals = true;
    for (Operand operand : operands.subList(start, operands.size())) {
      rest.add(operand.value);
      areLiterals &= operand.isLiteral;
    }
    List<Operand> gathered = new ArrayList<>(operands.subList(0, start));
    gathered.add(new Operand(rest, areLiterals));
    return gathered;
  }

  static boolean needsOuterInstance(Class<?> type) {
    return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
  }

  /** As they are written. An inner class's constructor also takes the instance around it. */
  private static Type[] parametersOf(Executable member) {
    Type[] types = member.getGenericParameterTypes();
    boolean listsOuter = member instanceof Constructor
        && needsOuterInstance(member.getDeclaringClass())
        && types.length == member.getParameterCount();
    return listsOuter ? Arrays.copyOfRange(types, 1, types.length) : types;
  }

  /** The one that the operands fit best. Throws Failure if they fit none. */
  static Overload best(List<? extends Executable> members, List<Operand> operands) {
    Overload best = null;
    String misfit = null;
    for (Executable member : members) {
      int count = parametersOf(member).length;
      for (boolean isSpread : new boolean[] {false, true}) {
        boolean isCountRight = isSpread
            ? member.isVarArgs() && operands.size() >= count - 1
            : operands.size() == count;
        if (!isCountRight) continue;
        try {
          Overload overload = new Overload(member, operands, isSpread);
          if (best == null || overload.isBetterThan(best)) best = overload;
        } catch (Conversion.Misfit refusal) {
          misfit = refusal.getMessage();
        }
      }
    }
    if (best != null) return best;
    String count = operands.size() + (operands.size() == 1 ? " argument" : " arguments");
    String given = misfit == null ? count : misfit;
    throw Failure.unfit(describe(members) + ", but is given " + given + ".");
  }

  /** Reflection lists methods in no fixed order, so a tie is broken by their text. */
  private boolean isBetterThan(Overload other) {
    if (cost != other.cost) return cost < other.cost;
    return member.toString().compareTo(other.member.toString()) < 0;
  }

  private static String describe(List<? extends Executable> members) {
    String name = "";
    List<String> signatures = new ArrayList<>();
    for (Executable member : members) {
      boolean isMethod = member instanceof Method;
      name = isMethod ? member.getName() : member.getDeclaringClass().getSimpleName();
      List<String> types = new ArrayList<>();
      for (Type type : parametersOf(member)) types.add(Types.shown(type));
      String list = String.join(", ", types);
      if (member.isVarArgs()) list = list.substring(0, list.length() - "[]".length()) + "...";
      String result = isMethod ? Types.shown(((Method) member).getGenericReturnType()) + " " : "";
      signatures.add(result + name + "(" + list + ")");
    }
    signatures.sort(null);
    return name + " is defined as " + String.join(" and as ", signatures);
  }

  /** `receiver` is the instance that a method is called on, or the one around an inner class. */
  Object call(Object receiver) throws InvocationTargetException {
    for (int index = 0; index < arguments.length; index++) {
      operands.get(index).passedAs(arguments[index]);
    }
    try {
      if (Submission.owns(member.getDeclaringClass())) member.setAccessible(true);
      if (member instanceof Method) {
        Object result = ((Method) member).invoke(receiver, arguments);
        return ((Method) member).getReturnType() == void.class ? Replies.NOTHING : result;
      }
      List<Object> all = new ArrayList<>(Arrays.asList(arguments));
      if (receiver != null) all.add(0, receiver);
      return ((Constructor<?>) member).newInstance(all.toArray());
    } catch (InstantiationException | IllegalAccessException | IllegalArgumentException refusal) {
      String name = member.getDeclaringClass().getSimpleName();
      throw Failure.unfit(name + " is abstract, or cannot be used from outside.");
    }
  }
}
