import java.io.*;
import java.util.ArrayDeque;

public class Main {
    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        ArrayDeque<String> stack = new ArrayDeque<>();
        ArrayDeque<String> queue = new ArrayDeque<>();
        StringBuilder out = new StringBuilder();
        for (String line = in.readLine(); !line.equals("exit"); line = in.readLine()) {
            String[] words = line.split(" ");
            ArrayDeque<String> items = words[0].equals("stack") ? stack : queue;
            if (words[1].equals("push")) {
                if (items == stack) items.addFirst(words[2]);
                else items.addLast(words[2]);
            } else if (words[1].equals("pop")) {
                items.pollFirst();
            } else if (!items.isEmpty()) {
                out.append(items.peekFirst()).append('\n');
            }
        }
        System.out.print(out);
    }
}
