#ifndef FUNCTION_H
#define FUNCTION_H

#include <vector>

// The exercise's signature returns a const int, which -Wextra would warn about.
#pragma GCC diagnostic ignored "-Wignored-qualifiers"

class Vector {
 public:
  explicit Vector(const std::vector<int>& elements) : size(static_cast<int>(elements.size())), data(elements) {}

  // You write these two.
  const int operator[](int index) const;
  int operator*(const Vector& a);

 private:
  int size;
  std::vector<int> data;
};

#endif
