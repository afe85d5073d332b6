package casejudge.unit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs an instructor's JUnit tests, and reports on them as unit-tests/events.ts describes.
 *
 * <p>Arguments: the engines with commas between, then a class and its file for each class, and last
 * the mode. The runner keeps to Java 8.
 */
public final class Main {
  private Main() {}

  /** A way to find and run tests. Each is loaded by name, since its jars may be absent. */
  interface Engine {
    void run(List<Class<?>> classes, Selection selection, Events events);
  }

  public static void main(String[] args) throws IOException {
    Events events = new Events();
    try {
      run(args, events);
    } catch (Throwable failure) {
      events.broken(null, failure);
    }
    System.out.flush();
    // Unlike exit, this waits for no shutdown hook.
    Runtime.getRuntime().halt(0);
  }

  private static void run(String[] args, Events events) throws Exception {
    Selection selection = new Selection(args[args.length - 1]);
    Missing.isListing = selection.isListing;
    List<Class<?>> classes = new ArrayList<>();
    for (int index = 1; index + 2 < args.length; index += 2) {
      Class<?> loaded = Class.forName(args[index], false, Main.class.getClassLoader());
      events.setFile(loaded, args[index + 1]);
      classes.add(loaded);
    }
    warmUp("org.assertj.core.api.Assertions", "assertThat", Object.class, "");
    warmUp("org.mockito.Mockito", "mock", Class.class, Runnable.class);
    for (String name : args[0].split(",")) {
      Object engine = Class.forName("casejudge.unit." + name).getConstructor().newInstance();
      ((Engine) engine).run(classes, selection, events);
    }
    Missing.reportRemovedTests(events);
  }

  /** The first use of these libraries is slow, and no test should pay for it. */
  private static void warmUp(String className, String method, Class<?> type, Object argument) {
    try {
      Class.forName(className).getMethod(method, type).invoke(null, argument);
    } catch (ReflectiveOperationException | LinkageError absent) {
      // The tests do without it.
    }
  }
}
