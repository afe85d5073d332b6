package casejudge.unit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Names such as "StackTest.WhenEmpty.pops" and "PrimeTest.isPrime [1] 2, true". */
final class JupiterNames {
  private JupiterNames() {}

  static boolean isMethod(TestIdentifier node) {
    return node.getSource().orElse(null) instanceof MethodSource;
  }

  static TestName nameOf(TestPlan plan, TestIdentifier test) {
    List<TestIdentifier> path = new ArrayList<>();
    for (TestIdentifier node = test; node != null; node = plan.getParent(node).orElse(null)) {
      path.add(0, node);
    }
    // The path is the engine, classes, a method, and then what that method gave as it ran.
    String className = "";
    List<String> classes = new ArrayList<>();
    int index = 1;
    for (; !isMethod(path.get(index)); index++) {
      TestSource source = path.get(index).getSource().orElseThrow(IllegalStateException::new);
      if (classes.isEmpty()) className = ((ClassSource) source).getClassName();
      classes.add(((ClassSource) source).getJavaClass().getSimpleName());
    }
    TestIdentifier method = path.get(index);
    String methodName = ((MethodSource) method.getSource().get()).getMethodName();
    String plainName = String.join(".", classes) + "." + methodName;
    String title =
        method.getDisplayName().startsWith(methodName + "(")
            ? plainName
            : String.join(".", classes) + " > " + method.getDisplayName();

    StringBuilder name = new StringBuilder(title);
    for (TestIdentifier given : path.subList(index + 1, path.size())) {
      name.append(given.getDisplayName().startsWith("[") ? " " : " > ");
      name.append(given.getDisplayName());
    }
    String family = method == test ? null : title;
    List<String> aliases = Arrays.asList(plainName, methodName, method.getDisplayName());
    return new TestName(test.getUniqueId(), className, name.toString(), family, aliases);
  }
}
