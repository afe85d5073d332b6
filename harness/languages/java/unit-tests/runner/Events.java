package casejudge.unit;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Writes the events. It uses no channel, which a test's interrupt would close. */
final class Events {
  private static final int MS_PER_TICK = 10;
  private static final int NANOSECONDS_PER_MS = 1_000_000;

  /** Among the fields of /proc/self/stat that follow the command's name. */
  private static final int USER_TIME_FIELD = 11;

  private final FileOutputStream file = new FileOutputStream(".casejudge-events", true);
  private final PrintStream standardOutput = System.out;
  private final Map<String, String> fileByClass = new HashMap<>();
  private long startedAt;
  private long cpuMsAtStart;

  Events() throws IOException {}

  /** The name is empty for a class that is not in a file of tests. */
  void setFile(Class<?> type, String name) {
    if (!name.isEmpty()) fileByClass.put(type.getName(), name);
  }

  void start(TestName test) {
    write(
        event("start")
            .with("id", test.id)
            .with("name", test.name)
            .with("file", fileByClass.get(test.className.split("\\$")[0]))
            .with("family", test.family)
            .with("aliases", test.aliases)
            .with("printedBytes", printedBytes()));
    cpuMsAtStart = cpuMs();
    startedAt = System.nanoTime();
  }

  /** The failure is null if the test passed. */
  void end(String id, Throwable failure, boolean isSkipped) {
    Missing missing = Missing.takeReached();
    Throwable cause = missing == null ? failure : missing;
    String status = "error";
    if (missing == null && isSkipped) status = "skipped";
    else if (cause == null) status = "passed";
    else if (Failures.isAssertion(cause)) status = "failed";
    long wallMs = (System.nanoTime() - startedAt) / NANOSECONDS_PER_MS;
    // What the process used beyond the clock's time is mostly the work of the JVM's compiler.
    long cpuMs = Math.min(wallMs, cpuMs() - cpuMsAtStart);
    write(
        withFailure(event("end").with("id", id).with("status", status), cause)
            .with("cpuMs", cpuMs)
            .with("wallMs", wallMs)
            .with("printedBytes", printedBytes()));
  }

  void skip(TestName test) {
    start(test);
    end(test.id, null, true);
  }

  void setUp(Collection<String> ids) {
    // JUnit loads much of itself only now. A line that is left open asks for the time to start up.
    write(event("set-up").with("ids", ids) + "\n ");
  }

  /** With null for the ids, it concerns all tests. */
  void broken(Collection<String> ids, Throwable failure) {
    Missing missing = Missing.takeReached();
    write(withFailure(event("broken").with("ids", ids), missing == null ? failure : missing));
  }

  private static Json event(String name) {
    return new Json().with("event", name);
  }

  private static Json withFailure(Json event, Throwable failure) {
    if (failure == null) return event;
    return event
        .with("message", Failures.messageOf(failure))
        .with("trace", Failures.traceOf(failure));
  }

  private void write(Json event) {
    write(event + "\n");
  }

  private synchronized void write(String text) {
    try {
      file.write(text.getBytes(StandardCharsets.US_ASCII));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private long printedBytes() {
    standardOutput.flush();
    return new File("/dev/stdout").length();
  }

  /** Of all threads. Java's own way to ask takes long to load. */
  private static long cpuMs() {
    try (InputStream stat = new FileInputStream("/proc/self/stat")) {
      byte[] bytes = new byte[1024];
      String line = new String(bytes, 0, stat.read(bytes), StandardCharsets.US_ASCII);
      String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ");
      long user = Long.parseLong(fields[USER_TIME_FIELD]);
      long system = Long.parseLong(fields[USER_TIME_FIELD + 1]);
      return (user + system) * MS_PER_TICK;
    } catch (IOException notLinux) {
      return System.nanoTime() / NANOSECONDS_PER_MS;
    }
  }
}
