#include <cstdio>
#include <cstring>

#include "function.h"

static bool is(const char* word, const char* expected) { return std::strcmp(word, expected) == 0; }

int main() {
  stack the_stack;
  queue the_queue;
  char name[8];
  char action[8];
  int value = 0;
  while (std::scanf("%7s", name) == 1 && !is(name, "exit") && std::scanf("%7s", action) == 1) {
    _dequeue& container = is(name, "stack") ? static_cast<_dequeue&>(the_stack) : the_queue;
    if (is(action, "push")) {
      if (std::scanf("%d", &value) == 1) container.push(_node(value));
    } else if (is(action, "pop")) {
      container.pop();
    } else if (const _node* node = container.get_data()) {
      std::printf("%d\n", node->data);
    }
  }
}
