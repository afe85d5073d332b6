#ifndef FUNCTION_H
#define FUNCTION_H

#include <iostream>
#include <stdexcept>

class Array {
 public:
  explicit Array(int length = 0) : size(length), ptr(new int[length]()) {}
  Array(const Array& original) : Array(original.size) {
    for (int index = 0; index < size; index++) ptr[index] = original.ptr[index];
  }
  ~Array() { delete[] ptr; }

  int getSize() const { return size; }

  // You write these six.
  Array& operator=(const Array& right);
  bool operator==(const Array& right) const;
  int operator[](int subscript) const;
  int& operator[](int subscript);
  friend std::istream& operator>>(std::istream& in, Array& array);
  friend std::ostream& operator<<(std::ostream& out, const Array& array);

 private:
  int size;
  // Points to `size` elements from new[], which belong to this array alone.
  int* ptr;
};

#endif
