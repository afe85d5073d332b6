package casejudge.unit;

import java.io.IOException;
import java.net.URL;
import java.util.Scanner;

/** Takes the place of test code that does not compile with the submission. */
public final class Missing extends Error {
  private static final long serialVersionUID = 1L;

  static boolean isListing;

  private static volatile Missing reached;

  private Missing(String cause) {
    super(cause);
  }

  /** For the body of a method that returns a value: {@code throw Missing.error(...)}. */
  public static Missing error(String cause) {
    reached = new Missing(cause);
    return reached;
  }

  /** For other bodies. Tests can still be listed without them. */
  public static void stop(String cause) {
    if (!isListing) throw error(cause);
  }

  /** A test may have caught it, and taken it for the exception that it expects. */
  static Missing takeReached() {
    Missing taken = reached;
    reached = null;
    return taken;
  }

  /** A test whose very signature does not compile is left out, and the build says why. */
  static void reportRemovedTests(Events events) throws IOException {
    URL causes = Missing.class.getResource("/removed-tests.txt");
    if (causes == null) return;
    try (Scanner text = new Scanner(causes.openStream(), "UTF-8")) {
      events.broken(null, new Missing(text.useDelimiter("\\A").next()));
    }
  }
}
