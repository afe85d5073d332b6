package casejudge.unit;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.engine.JupiterTestEngine;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Finds and runs JUnit 5 tests. A test's id is JUnit's own unique id. */
public final class JupiterEngine implements Main.Engine {
  /** Running it loads the classes that the first test would otherwise pay for. */
  static final class WarmUp {
    @Test
    void fails() {
      Assertions.assertEquals(1, 2);
    }
  }

  public JupiterEngine() {}

  @Override
  public void run(List<Class<?>> classes, Selection selection, Events events) {
    Launcher launcher =
        LauncherFactory.create(
            LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .addTestEngines(new JupiterTestEngine())
                .build());
    launcher.execute(requestFor(Arrays.asList(DiscoverySelectors.selectClass(WarmUp.class))));

    List<DiscoverySelector> selectors = new ArrayList<>();
    for (Class<?> type : classes) selectWithInnerClasses(type, selectors);
    if (selection.chosen != null) {
      TestPlan plan = launcher.discover(requestFor(selectors));
      selectors.clear();
      for (TestIdentifier root : plan.getRoots()) selectChosen(plan, root, selection, selectors);
    }
    launcher.execute(requestFor(selectors), new JupiterListener(selection, events));
  }

  private static LauncherDiscoveryRequest requestFor(List<? extends DiscoverySelector> selectors) {
    return LauncherDiscoveryRequestBuilder.request()
        .selectors(selectors)
        .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
        .configurationParameter("junit.jupiter.execution.order.random.seed", "1")
        .build();
  }

  /** JUnit itself finds the inner classes that are not static. */
  private static void selectWithInnerClasses(Class<?> type, List<DiscoverySelector> selectors) {
    selectors.add(DiscoverySelectors.selectClass(type));
    Class<?>[] innerClasses = type.getDeclaredClasses();
    Arrays.sort(innerClasses, Comparator.comparing(Class::getName));
    for (Class<?> inner : innerClasses) {
      if (Modifier.isStatic(inner.getModifiers())) selectWithInnerClasses(inner, selectors);
    }
  }

  /**
   * Only a selector can pick one of the tests that a method gives as it runs. But one for a method
   * that does not exist would fail the whole run, so each is checked against the plan.
   */
  private static void selectChosen(
      TestPlan plan, TestIdentifier node, Selection selection, List<DiscoverySelector> selectors) {
    for (TestIdentifier child : plan.getChildren(node)) {
      selectChosen(plan, child, selection, selectors);
    }
    if (!JupiterNames.isMethod(node)) return;
    for (String id : JupiterListener.chosenWithin(node, selection)) {
      selectors.add(DiscoverySelectors.selectUniqueId(id));
    }
  }
}
