#include <stdio.h>
#include <string.h>

int stack[100000], queue[100000];
int top, front, back;

int main(void)
{
    char name[16], op[16];
    while (scanf("%s %s", name, op) == 2) {
        if (strcmp(name, "stack") == 0) {
            if (strcmp(op, "push") == 0) scanf("%d", &stack[top++]);
            else if (top == 0) continue;
            else if (strcmp(op, "pop") == 0) top--;
            else printf("%d\n", stack[top - 1]);
        } else {
            if (strcmp(op, "push") == 0) scanf("%d", &queue[back++]);
            else if (front == back) continue;
            else if (strcmp(op, "pop") == 0) front++;
            else printf("%d\n", queue[front]);
        }
    }
    return 0;
}
