package casejudge.unit;

import java.util.List;

/** What a test is called: see the start event in unit-tests/events.ts. */
final class TestName {
  final String id;
  final String className;
  final String name;

  /** Null unless the test is one of several that a method gives. */
  final String family;

  final List<String> aliases;

  TestName(String id, String className, String name, String family, List<String> aliases) {
    this.id = id;
    this.className = className;
    // An object with no toString shows its address, which means nothing to a reader.
    this.name = name.replaceAll("\\$\\$Lambda[\\w$/]*|(?<=[\\w;])@\\p{XDigit}{6,8}\\b", "");
    this.family = family;
    this.aliases = aliases;
  }
}
