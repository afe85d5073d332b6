#include <stdio.h>

int main(void)
{
    int m, n, a[100];
    char op[64];
    scanf("%d", &m);
    while (m--) {
        int sum = 0, b;
        scanf("%63s %d", op, &n);
        for (int i = 0; i < n; i++)
            scanf("%d", &a[i]);
        for (int i = 0; i < n; i++) {
            scanf("%d", &b);
            sum += a[i] * b;
        }
        printf("%d \n", sum);
    }
    return 0;
}
