package casejudge.unit;

import java.util.List;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;

/** Turns what JUnit 4 reports of one class into events. */
final class JUnit4Listener extends RunListener {
  private final JUnit4Engine.NameQueues names;
  private final List<String> idsOfClass;
  private final Events events;
  private TestName open;
  private Throwable firstFailure;
  private boolean isSkipped;

  JUnit4Listener(JUnit4Engine.NameQueues names, List<String> idsOfClass, Events events) {
    this.names = names;
    this.idsOfClass = idsOfClass;
    this.events = events;
  }

  @Override
  public void testStarted(Description test) {
    open = names.take(test);
    firstFailure = null;
    isSkipped = false;
    if (open != null) events.start(open);
  }

  @Override
  public void testFailure(Failure failure) {
    if (open == null) events.broken(idsOfClass, failure.getException());
    else if (firstFailure == null) firstFailure = failure.getException();
  }

  @Override
  public void testAssumptionFailure(Failure failure) {
    isSkipped = true;
    testFailure(failure);
  }

  @Override
  public void testFinished(Description test) {
    if (open != null) events.end(open.id, firstFailure, isSkipped);
    open = null;
  }

  @Override
  public void testIgnored(Description test) {
    TestName name = names.take(test);
    if (name != null) events.skip(name);
  }
}
