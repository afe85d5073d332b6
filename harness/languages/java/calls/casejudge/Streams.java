package casejudge;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * Standard input and output belong to the steps, so they are shut while classes load. The streams
 * themselves stay the same, since a static Scanner or PrintWriter keeps those that it was given.
 */
final class Streams {
  private static boolean areOpen;

  private Streams() {}

  /** Gives whether they were open before. */
  static boolean setOpen(boolean open) {
    boolean wereOpen = areOpen;
    areOpen = open;
    return wereOpen;
  }

  static void install() throws IOException {
    System.setIn(new Input(System.in));
    System.setOut(new PrintStream(new Output(System.out), false, "UTF-8"));
  }

  private static final class Input extends InputStream {
    private final InputStream real;

    Input(InputStream real) {
      this.real = real;
    }

    @Override
    public int read() throws IOException {
      return areOpen ? real.read() : -1;
    }

    @Override
    public int read(byte[] bytes, int start, int length) throws IOException {
      return areOpen ? real.read(bytes, start, length) : -1;
    }

    @Override
    public int available() throws IOException {
      return areOpen ? real.available() : 0;
    }
  }

  private static final class Output extends OutputStream {
    private final PrintStream real;

    Output(PrintStream real) {
      this.real = real;
    }

    @Override
    public void write(int single) {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int start, int length) {
      if (!areOpen) return;
      real.write(bytes, start, length);
      real.flush();
    }
  }
}
