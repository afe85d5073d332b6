package casejudge.unit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Turns what JUnit 5 reports into events. */
final class JupiterListener implements TestExecutionListener {
  private final Selection selection;
  private final Events events;
  private TestPlan plan;

  JupiterListener(Selection selection, Events events) {
    this.selection = selection;
    this.events = events;
  }

  /** The ids of the chosen tests that are the node, or lie below it. */
  static List<String> chosenWithin(TestIdentifier node, Selection selection) {
    String own = node.getUniqueId();
    String prefix = own + "/";
    List<String> ids = new ArrayList<>();
    for (String id : selection.chosen) {
      if (id.equals(own) || id.startsWith(prefix)) ids.add(id);
    }
    return ids;
  }

  private List<String> idsWithin(TestIdentifier node) {
    if (selection.chosen != null) return chosenWithin(node, selection);
    List<String> ids = new ArrayList<>();
    for (TestIdentifier below : plan.getDescendants(node)) {
      if (below.isTest()) ids.add(below.getUniqueId());
    }
    return ids;
  }

  @Override
  public void testPlanExecutionStarted(TestPlan started) {
    plan = started;
  }

  @Override
  public void executionStarted(TestIdentifier node) {
    if (node.isTest()) events.start(JupiterNames.nameOf(plan, node));
    else if (node.getParentId().isPresent()) events.setUp(idsWithin(node));
  }

  @Override
  public void executionSkipped(TestIdentifier node, String reason) {
    if (node.isTest() || JupiterNames.isMethod(node)) {
      events.skip(JupiterNames.nameOf(plan, node));
      return;
    }
    for (TestIdentifier child : plan.getChildren(node)) executionSkipped(child, reason);
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    Throwable failure = result.getThrowable().orElse(null);
    if (node.isTest()) {
      boolean isAborted = result.getStatus() == TestExecutionResult.Status.ABORTED;
      events.end(node.getUniqueId(), failure, isAborted);
    } else if (failure != null) {
      events.broken(idsWithin(node), failure);
    } else {
      // Shared code may have caught it, and then the tests that need it fail by themselves.
      Missing.takeReached();
      events.setUp(Collections.<String>emptyList());
    }
  }
}
