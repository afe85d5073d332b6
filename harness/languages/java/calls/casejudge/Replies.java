package casejudge;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** See protocol.ts. */
final class Replies {
  private static final File FILE = new File(".casejudge-reply").getAbsoluteFile();
  private static final String[] OWN_FRAMES = {
    "casejudge.", "jdk.internal.reflect.", "java.lang.reflect.", "java.lang.Class",
  };

  /** What a void method gives. */
  static final Object NOTHING = new Object();

  private Replies() {}

  static void send(String reply) {
    try (OutputStream file = new FileOutputStream(FILE, true)) {
      file.write((reply + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  static void returned(Object value) {
    String json = value == NOTHING ? "null,\"shownAs\":\"nothing\"" : Json.of(value);
    send("{\"returned\":" + json + "}");
  }

  static void threw(Throwable thrown) {
    List<String> names = new ArrayList<>();
    for (Class<?> type = thrown.getClass(); type != Object.class; type = type.getSuperclass()) {
      names.add(Json.quoted(type.getSimpleName()));
    }
    String message = thrown.getMessage() == null ? "" : thrown.getMessage();
    send("{\"threw\":{\"names\":[" + String.join(",", names) + "],\"message\":"
        + Json.quoted(message) + ",\"trace\":" + Json.quoted(traceOf(thrown)) + "}}");
  }

  private static String traceOf(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable next = thrown; next != null && !chain.contains(next); next = next.getCause()) {
      chain.add(next);
      List<StackTraceElement> frames = new ArrayList<>();
      for (StackTraceElement frame : next.getStackTrace()) if (!isOwn(frame)) frames.add(frame);
      next.setStackTrace(frames.toArray(new StackTraceElement[0]));
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace, true));
    return "Exception in thread \"main\" " + trace;
  }

  private static boolean isOwn(StackTraceElement frame) {
    for (String prefix : OWN_FRAMES) if (frame.getClassName().startsWith(prefix)) return true;
    return frame.getClassName().contains("CasejudgeCode");
  }
}
