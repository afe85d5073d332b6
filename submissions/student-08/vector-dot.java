package homework;

import java.util.Scanner;

public class VectorDot {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        for (int tests = in.nextInt(); tests > 0; tests--) {
            in.next();
            int[] a = new int[in.nextInt()];
            for (int i = 0; i < a.length; i++) a[i] = in.nextInt();
            int sum = 0;
            for (int x : a) sum += x * in.nextInt();
            System.out.println(sum + " ");
        }
    }
}
