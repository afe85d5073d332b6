#include <stdio.h>
#include <string.h>

char s[300], token[128][128];

void repeat(char letter, int count)
{
    for (unsigned char k = 0; k < count; k++)
        putchar(letter);
}

void print_runs(int encoded)
{
    for (int i = 0, j = 0; s[i]; i = j) {
        while (s[j] == s[i]) j++;
        if (encoded && j - i >= 3) printf("%d%c", j - i, s[i]);
        else repeat(s[i], j - i);
    }
    putchar('\n');
}

int main(void)
{
    int n, length = 0;
    char pattern[3];
    scanf("%s %d", s, &n);
    while (n--) {
        scanf("%s", pattern);
        scanf(" %c", &token[pattern[0]][pattern[1]]);
    }
    print_runs(1);
    print_runs(0);
    for (int i = 0; s[i]; i += token[s[i]][s[i + 1]] ? 2 : 1)
        length++;
    printf("%d\n%s\n", length, s);
    return 0;
}
