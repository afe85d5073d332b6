#include <cstring>
#include <memory>
#include <string>

#include "function.h"

// A freed block often comes straight back with its old values, which would hide an assignment that frees its own
// elements before it copies them. So every new block is filled with a pattern.
void* operator new[](std::size_t bytes) { return std::memset(::operator new(bytes), 0x5a, bytes); }
void operator delete[](void* block) noexcept { ::operator delete(block); }

static std::unique_ptr<Array> arrays[3];

static std::unique_ptr<Array>& read_name() {
  char name = 'a';
  std::cin >> name;
  return arrays[name - 'a'];
}

static int read_int() {
  int value = 0;
  std::cin >> value;
  return value;
}

static void read_elements(Array& array) {
  std::cin >> array;
  const bool read_too_many = std::cin.fail();
  std::cin >> std::ws;
  const int next = std::cin.peek();
  if (read_too_many || next == '-' || (next >= '0' && next <= '9')) {
    throw std::logic_error("operator>> must read exactly as many values as the array has elements");
  }
}

static void carry_out(const std::string& command) {
  std::unique_ptr<Array>& slot = read_name();
  const Array& constant = *slot;
  if (command == "new") {
    slot.reset(new Array(read_int()));
  } else if (command == "read") {
    read_elements(*slot);
  } else if (command == "print") {
    std::cout << constant;
  } else if (command == "size") {
    std::cout << constant.getSize() << '\n';
  } else if (command == "assign") {
    *slot = *read_name();
  } else if (command == "equal") {
    std::cout << (constant == *read_name() ? "true\n" : "false\n");
  } else {
    const int subscript = read_int();
    const int value = command == "set" ? read_int() : 0;
    try {
      if (command == "set") (*slot)[subscript] = value;
      else std::cout << constant[subscript] << '\n';
    } catch (const std::out_of_range& error) {
      std::cout << error.what() << '\n';
    }
  }
}

int main() {
  std::cin.tie(nullptr);
  for (std::unique_ptr<Array>& array : arrays) array.reset(new Array());
  std::string command;
  for (int left = read_int(); left > 0 && std::cin >> command; left--) carry_out(command);
}
