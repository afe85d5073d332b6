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
    /** Without input, a static initialiser that reads some would throw, and fail every case. */
    private static final byte[] STAND_IN_LINE = {'1', '\n'};
    private static final int STAND_IN_BYTES = 100 * STAND_IN_LINE.length;

    private final InputStream real;
    private int standInPosition;

    Input(InputStream real) {
      this.real = real;
    }

    @Override
    public int read() throws IOException {
      if (areOpen) return real.read();
      if (standInPosition == STAND_IN_BYTES) return -1;
      return STAND_IN_LINE[standInPosition++ % STAND_IN_LINE.length];
    }

    @Override
    public int read(byte[] bytes, int start, int length) throws IOException {
      if (areOpen) return real.read(bytes, start, length);
      // No more than a line, so that a reader's buffer keeps none for the steps.
      return super.read(bytes, start, Math.min(length, STAND_IN_LINE.length));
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
