package casejudge;

import java.util.concurrent.Callable;

/** What the classes that java-code.ts writes use. */
public final class Code {
  /** A step that gives no value. */
  public interface Action {
    void run() throws Exception;
  }

  private Code() {}

  public static void returned(Object value) {
    Replies.returned(value);
  }

  public static void check(Callable<?> step) {
    Object value;
    try {
      value = step.call();
    } catch (Failure failure) {
      throw failure;
    } catch (Throwable thrown) {
      Replies.threw(thrown);
      return;
    }
    Replies.returned(value);
  }

  public static void check(Action step) {
    check(() -> {
      step.run();
      return Replies.NOTHING;
    });
  }

  public static void unfit(String sentence) {
    throw Failure.unfit(sentence);
  }

  /** A list as the array or collection that is wanted. javac tells which by the empty `witness`. */
  @SafeVarargs
  @SuppressWarnings({"unchecked", "varargs"})
  public static <T> T fitted(Object value, T... witness) {
    try {
      return (T) new Conversion().convert(value, witness.getClass().getComponentType(), true);
    } catch (Conversion.Misfit misfit) {
      throw Failure.unfit("A method is given " + misfit.getMessage() + ".");
    }
  }
}
