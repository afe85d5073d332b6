#include <algorithm>
#include <iomanip>

#include "function.h"

Array& Array::operator=(const Array& right) {
    Array copy(right);
    std::swap(size, copy.size);
    std::swap(ptr, copy.ptr);
    return *this;
}

bool Array::operator==(const Array& right) const {
    return size == right.size && std::equal(ptr, ptr + size, right.ptr);
}

int Array::operator[](int subscript) const {
    if (subscript < 0 || subscript >= size) throw std::out_of_range("Subscript out of range");
    return ptr[subscript];
}

int& Array::operator[](int subscript) {
    if (subscript < 0 || subscript >= size) throw std::out_of_range("Subscript out of range");
    return ptr[subscript];
}

std::istream& operator>>(std::istream& in, Array& array) {
    for (int i = 0; i < array.size; i++) in >> array.ptr[i];
    return in;
}

std::ostream& operator<<(std::ostream& out, const Array& array) {
    for (int i = 0; i < array.size; i++) {
        out << std::setw(12) << array.ptr[i];
        if (i % 4 == 3 || i == array.size - 1) out << '\n';
    }
    return out;
}
