package casejudge.unit;

/** Exceptions as text. */
final class Failures {
  private static final int LONGEST_MESSAGE = 4000;
  private static final int MOST_FRAMES = 30;
  private static final int MOST_CAUSES = 5;
  private static final String[] RUNNER_PACKAGES = {
    "casejudge.", "org.junit.", "junit.", "jdk.internal.", "sun.reflect.", "java.lang.reflect."
  };

  private Failures() {}

  static boolean isAssertion(Throwable failure) {
    return failure instanceof AssertionError;
  }

  static String messageOf(Throwable failure) {
    boolean speaksForItself = isAssertion(failure) || failure instanceof Missing;
    String message = textOf(failure, !speaksForItself);
    Throwable cause = failure.getCause();
    if (failure instanceof ExceptionInInitializerError && cause != null) {
      return message + ": " + textOf(cause, true);
    }
    return message;
  }

  /** As the JVM prints an uncaught exception, without the frames of JUnit and the runner. */
  static String traceOf(Throwable failure) {
    if (failure instanceof Missing) return null;
    StringBuilder trace = new StringBuilder();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
      trace.append(depth == 0 ? "Exception in thread \"main\" " : "Caused by: ");
      trace.append(textOf(cause, true)).append('\n');
      appendFrames(trace, cause.getStackTrace());
      cause = cause.getCause();
    }
    return trace.toString();
  }

  private static void appendFrames(StringBuilder trace, StackTraceElement[] frames) {
    int last = frames.length - 1;
    while (last >= 0 && (isOfRunner(frames[last]) || isOfJdk(frames[last]))) last--;
    for (int index = 0; index <= last && index < MOST_FRAMES; index++) {
      if (!isOfRunner(frames[index])) trace.append("\tat ").append(frames[index]).append('\n');
    }
  }

  private static boolean isOfRunner(StackTraceElement frame) {
    for (String prefix : RUNNER_PACKAGES) {
      if (frame.getClassName().startsWith(prefix)) return true;
    }
    return false;
  }

  private static boolean isOfJdk(StackTraceElement frame) {
    return frame.getClassName().startsWith("java.");
  }

  private static String textOf(Throwable failure, boolean withType) {
    String type = failure.getClass().getName();
    String message;
    try {
      message = failure.getMessage();
    } catch (RuntimeException | StackOverflowError faultyGetter) {
      return type;
    }
    if (message == null || message.trim().isEmpty()) {
      return withType ? type : "An assertion failed.";
    }
    if (message.length() > LONGEST_MESSAGE) message = message.substring(0, LONGEST_MESSAGE);
    return withType ? type + ": " + message : message.trim();
  }
}
