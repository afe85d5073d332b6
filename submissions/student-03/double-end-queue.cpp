#include "function.h"

void stack::push(const _node N) {
    _node* node = new _node(N.data);
    node->prev = tail;
    tail = node;
}

void stack::pop() {
    _node* old = tail;
    tail = tail->prev;
    delete old;
}

_node* stack::get_data() { return tail; }

void queue::push(const _node N) {
    _node* node = new _node(N.data);
    if (head == nullptr) head = node;
    else tail->next = node;
    tail = node;
}

void queue::pop() {
    _node* old = head;
    head = head->next;
    delete old;
}

_node* queue::get_data() { return head; }
