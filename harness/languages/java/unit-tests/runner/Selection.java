package casejudge.unit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.LinkedHashSet;
import java.util.Set;

/** Which tests are to run. */
final class Selection {
  final boolean isListing;

  /** Null if every test is. */
  final Set<String> chosen;

  Selection(String mode) throws IOException {
    isListing = mode.equals("list");
    chosen =
        mode.equals("chosen")
            ? new LinkedHashSet<>(Files.readAllLines(Paths.get(".casejudge-chosen")))
            : null;
  }

  boolean includes(String id) {
    return chosen == null || chosen.contains(id);
  }
}
