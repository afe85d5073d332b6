#include "function.h"

void stack::push(const _node N) {
  // TODO: link a copy of N into the list.
}

void stack::pop() {
  // TODO: remove the newest node, if there is one.
}

_node* stack::get_data() {
  // TODO: return the newest node, if there is one.
  return nullptr;
}

void queue::push(const _node N) {
  // TODO: link a copy of N into the list.
}

void queue::pop() {
  // TODO: remove the oldest node, if there is one.
}

_node* queue::get_data() {
  // TODO: return the oldest node, if there is one.
  return nullptr;
}
