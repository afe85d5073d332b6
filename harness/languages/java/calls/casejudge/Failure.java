package casejudge;

/** A step cannot be taken. The submission has thrown nothing, so this never counts as `throws`. */
final class Failure extends Error {
  private static final long serialVersionUID = 1;

  private Failure(String reply) {
    super(reply, null, false, false);
  }

  /** `owner` is the class that lacks it, or null. */
  static Failure missing(String name, Class<?> owner) {
    String of = owner == null ? "" : ",\"of\":" + Json.quoted(owner.getSimpleName());
    return new Failure("{\"missing\":" + Json.quoted(name) + of + "}");
  }

  static Failure unfit(String sentence) {
    return new Failure("{\"unfit\":" + Json.quoted(sentence) + "}");
  }

  String reply() {
    return getMessage();
  }
}
