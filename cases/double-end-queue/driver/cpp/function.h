#ifndef FUNCTION_H
#define FUNCTION_H

struct _node {
  int data;
  _node* prev;
  _node* next;

  _node(int value = 0) : data(value), prev(nullptr), next(nullptr) {}
};

// A doubly linked list. Only your functions touch head and tail, which start as null.
class _dequeue {
 public:
  _dequeue() : head(nullptr), tail(nullptr) {}
  virtual ~_dequeue() {}

  // Adds a copy of N.
  virtual void push(const _node N) = 0;
  // Removes one node, or does nothing when there is none.
  virtual void pop() = 0;
  // The node that pop() would remove, or nullptr.
  virtual _node* get_data() = 0;

 protected:
  _node* head;
  _node* tail;
};

// You write the functions of these two classes.
class stack : public _dequeue {
 public:
  void push(const _node N) override;
  void pop() override;
  _node* get_data() override;
};

class queue : public _dequeue {
 public:
  void push(const _node N) override;
  void pop() override;
  _node* get_data() override;
};

#endif
