package casejudge.unit;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import junit.framework.TestCase;
import org.junit.Assert;
import org.junit.Test;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runners.Suite;

/** Finds and runs JUnit 4 and JUnit 3 tests, a class at a time. */
public final class JUnit4Engine implements Main.Engine {
  /** Running it loads the classes that the first test would otherwise pay for. */
  public static final class WarmUp {
    public WarmUp() {}

    @Test
    public void fails() {
      Assert.assertEquals(1, 2);
    }
  }

  /** Parametrised tests may have equal descriptions, and are then told apart by their order. */
  static final class NameQueues {
    private final Map<Description, Deque<TestName>> queues = new HashMap<>();

    void add(Description test, TestName name) {
      queues.computeIfAbsent(test, key -> new ArrayDeque<>()).add(name);
    }

    /** Null if there is none left. */
    TestName take(Description test) {
      return queues.containsKey(test) ? queues.get(test).poll() : null;
    }
  }

  public JUnit4Engine() {}

  @Override
  public void run(List<Class<?>> classes, Selection selection, Events events) {
    new JUnitCore().run(WarmUp.class);
    for (Class<?> type : classes) {
      if (holdsTests(type)) runClass(type, selection, events);
    }
  }

  private static boolean holdsTests(Class<?> type) {
    if (Modifier.isAbstract(type.getModifiers())) return false;
    RunWith runWith = type.getAnnotation(RunWith.class);
    // A suite only names other classes, which run anyway.
    if (runWith != null) return runWith.value() != Suite.class;
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.isAnnotationPresent(Test.class)) return true;
      }
    }
    return TestCase.class.isAssignableFrom(type);
  }

  private static void runClass(Class<?> type, Selection selection, Events events) {
    List<String> ids = new ArrayList<>();
    if (selection.chosen != null) {
      for (String id : selection.chosen) {
        if (id.startsWith(type.getName() + "/")) ids.add(id);
      }
      if (ids.isEmpty()) return;
    }
    // Making the runner already calls a method that gives parameters.
    events.setUp(ids);
    Runner runner = Request.aClass(type).getRunner();
    NameQueues all = new NameQueues();
    nameTests(type, runner.getDescription(), new HashMap<>(), all);
    NameQueues toRun = all;
    // A class that JUnit cannot run has a runner that only reports why, and takes no filter.
    if (selection.chosen != null) {
      toRun = new NameQueues();
      try {
        filterOf(selection, all, toRun).apply(runner);
      } catch (NoTestsRemainException none) {
        return;
      }
    }
    JUnitCore core = new JUnitCore();
    core.addListener(new JUnit4Listener(toRun, selection.chosen == null ? null : ids, events));
    core.run(runner);
  }

  /** An id counts the runs of its method, since a parameter's text may come from the submission. */
  private static void nameTests(
      Class<?> type, Description node, Map<String, Integer> counts, NameQueues names) {
    for (Description child : node.getChildren()) nameTests(type, child, counts, names);
    String title = node.getMethodName();
    if (!node.isTest() || title == null || title.equals("initializationError")) return;
    String method = title.split("[\\[(]")[0];
    String owner = node.getClassName().replaceAll(".*\\.", "").replace('$', '.');
    String plainName = owner + "." + method;
    String id = type.getName() + "/" + plainName + "#" + counts.merge(plainName, 1, Integer::sum);
    String family = title.equals(method) ? null : plainName;
    List<String> aliases = Arrays.asList(plainName, method);
    names.add(node, new TestName(id, type.getName(), owner + "." + title, family, aliases));
  }

  /** JUnit asks it once about each test, in order. It moves the names of the chosen ones. */
  private static Filter filterOf(Selection selection, NameQueues all, NameQueues toRun) {
    return new Filter() {
      @Override
      public boolean shouldRun(Description node) {
        if (node.isSuite()) return true;
        TestName name = all.take(node);
        if (name == null || !selection.includes(name.id)) return false;
        toRun.add(node, name);
        return true;
      }

      @Override
      public String describe() {
        return "the chosen tests";
      }
    };
  }
}
