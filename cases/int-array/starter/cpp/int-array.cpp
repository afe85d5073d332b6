#include <iomanip>

#include "function.h"

Array& Array::operator=(const Array& right) {
  // TODO: take the size and a copy of the elements of right, which may be this array itself.
  return *this;
}

bool Array::operator==(const Array& right) const {
  // TODO: compare the sizes and the elements.
  return false;
}

int Array::operator[](int subscript) const {
  // TODO: return the element, and throw only for a bad subscript.
  throw std::out_of_range("Subscript out of range");
}

int& Array::operator[](int subscript) {
  // TODO: return the element, and throw only for a bad subscript.
  throw std::out_of_range("Subscript out of range");
}

std::istream& operator>>(std::istream& in, Array& array) {
  // TODO: read every element.
  return in;
}

std::ostream& operator<<(std::ostream& out, const Array& array) {
  // TODO: print the elements 12 columns wide, four to a line.
  return out;
}
