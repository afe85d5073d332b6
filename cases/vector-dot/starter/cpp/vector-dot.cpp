#include "function.h"

const int Vector::operator[](int index) const {
  // TODO: return the element at index.
  return 0;
}

int Vector::operator*(const Vector& a) {
  // TODO: return the dot product of this vector and a.
  return 0;
}
