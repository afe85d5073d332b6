package casejudge;

import java.util.Map;

/** What an expression gives, and what a variable keeps. */
final class Operand {
  Object value;
  /** It is as the case wrote it, and has no type of the submission's yet. */
  boolean isLiteral;

  Operand(Object value, boolean isLiteral) {
    this.value = value;
    this.isLiteral = isLiteral;
  }

  /** Keeps the very thing that a method is given, so that later steps see what it changed. */
  void passedAs(Object argument) {
    if (argument == null) return;
    boolean mayChange = argument.getClass().isArray()
        || argument instanceof Iterable
        || argument instanceof Map
        || argument instanceof StringBuilder
        || Submission.owns(argument.getClass());
    if (!mayChange) return;
    value = argument;
    isLiteral = false;
  }
}
