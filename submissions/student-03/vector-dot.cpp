#include "function.h"

const int Vector::operator[](int index) const { return data[index]; }

int Vector::operator*(const Vector& a) {
    int sum = 0;
    for (int i = 0; i < size; i++) sum += data[i] * a[i];
    return sum;
}
