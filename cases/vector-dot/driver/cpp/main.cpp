#include <cstdio>

#include "function.h"

static int read_int() {
  int value = 0;
  return std::scanf("%d", &value) == 1 ? value : 0;
}

static Vector read_vector(int size) {
  std::vector<int> elements(size);
  for (int& element : elements) element = read_int();
  return Vector(elements);
}

// A dot product need not call operator[], so A passes through it here.
static Vector copy_by_subscript(const Vector& original, int size) {
  std::vector<int> elements(size);
  for (int index = 0; index < size; index++) elements[index] = original[index];
  return Vector(elements);
}

int main() {
  int size = 0;
  for (int tests = read_int(); tests > 0 && std::scanf("%*s %d", &size) == 1; tests--) {
    Vector a = copy_by_subscript(read_vector(size), size);
    const Vector b = read_vector(size);
    std::printf("%d \n", a * b);
  }
}
