package casejudge;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the steps of one case, as protocol.ts describes. This package is compiled once, and finds
 * the submission's methods by reflection. On the usual path it has no lambda, stream or regular
 * expression, since the first use of each costs a JVM tens of milliseconds.
 */
public final class Caller {
  private Caller() {}

  /** The argument is a file that names the submission's classes. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    List<?> request = readRequest();
    List<?> steps = (List<?>) request.get(0);
    String codeClass = (String) request.get(1);
    List<?> freeNames = (List<?>) request.get(2);
    List<?> mayBeBuiltIn = (List<?>) request.get(3);

    Streams.install();
    Evaluator evaluator = new Evaluator(new Submission(readLines(arguments[0])), mayBeBuiltIn);
    try {
      for (Object name : freeNames) evaluator.load((String) name);
    } catch (ExceptionInInitializerError error) {
      Replies.threw(error.getCause());
      exit();
    }
    Streams.setOpen(true);
    Replies.send("{\"ready\":true}");
    try {
      if (codeClass != null) runCode(codeClass);
      for (Object step : steps) take((List<?>) step, evaluator);
    } catch (Failure failure) {
      Replies.send(failure.reply());
    } catch (InvocationTargetException thrown) {
      Replies.threw(thrown.getCause());
    }
    exit();
  }

  private static void exit() {
    System.out.flush();
    Runtime.getRuntime().halt(0);
  }

  private static List<?> readRequest() throws IOException {
    File file = new File(".casejudge-request");
    byte[] bytes = new byte[(int) file.length()];
    try (DataInputStream input = new DataInputStream(new FileInputStream(file))) {
      input.readFully(bytes);
    }
    file.delete();
    return (List<?>) new Request(bytes).read();
  }

  private static List<String> readLines(String path) throws IOException {
    List<String> lines = new ArrayList<>();
    try (BufferedReader reader = new BufferedReader(
        new InputStreamReader(new FileInputStream(path), StandardCharsets.UTF_8))) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) lines.add(line);
    }
    return lines;
  }

  private static void take(List<?> step, Evaluator evaluator) throws ReflectiveOperationException {
    String assigns = (String) step.get(0);
    boolean isChecked = (Boolean) step.get(1);
    Operand result;
    try {
      result = evaluator.evaluate(step.get(2));
    } catch (InvocationTargetException thrown) {
      if (!isChecked) throw thrown;
      Replies.threw(thrown.getCause());
      return;
    }
    if (assigns != null) evaluator.variables.put(assigns, result);
    Replies.returned(isChecked ? result.value : null);
  }

  private static void runCode(String className) throws ReflectiveOperationException {
    try {
      Class.forName(className).getMethod("run").invoke(null);
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof Failure) throw (Failure) thrown.getCause();
      throw thrown;
    }
  }
}
