// Catches and names what C++ code throws.
#include <cxxabi.h>

#include <cstdlib>
#include <exception>
#include <iostream>
#include <string>
#include <typeinfo>
#include <vector>

#include "runtime.h"

namespace {

casejudge_value textOf(const std::string &text) {
  return casejudge_text('s', text.data(), text.size());
}

std::string fullNameOf(const std::type_info &type) {
  if (type == typeid(std::string)) return "std::string";
  char *demangled = abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr);
  std::string name = demangled ? demangled : type.name();
  std::free(demangled);
  return name;
}

/** Without namespaces and template arguments. */
std::string shortNameOf(const std::type_info &type) {
  std::string name = fullNameOf(type);
  name = name.substr(0, name.find_first_of("<["));
  return name.substr(name.rfind(':') + 1);
}

void addWithAncestors(const std::type_info &type, std::vector<std::string> &names) {
  names.push_back(shortNameOf(type));
#ifdef __GLIBCXX__
  if (auto single = dynamic_cast<const abi::__si_class_type_info *>(&type)) {
    addWithAncestors(*single->__base_type, names);
  } else if (auto several = dynamic_cast<const abi::__vmi_class_type_info *>(&type)) {
    const abi::__base_class_type_info *bases = several->__base_info;
    for (unsigned index = 0; index < several->__base_count; index++) {
      addWithAncestors(*bases[index].__base_type, names);
    }
  }
#endif
}

/** For the exception that is being handled. The trace is what std::terminate would print. */
void noteCaught(const std::string &message, bool hasWhat) {
  const std::type_info &type = *abi::__cxa_current_exception_type();
  std::vector<std::string> names;
  addWithAncestors(type, names);
  casejudge_caught.names = casejudge_holder('l', names.size());
  casejudge_value *place = casejudge_items(&casejudge_caught.names);
  for (const std::string &name : names) *place++ = textOf(name);
  casejudge_caught.message = textOf(message);
  std::string trace = "terminate called after throwing an instance of '" + fullNameOf(type);
  casejudge_caught.trace = textOf(trace + "'\n" + (hasWhat ? "  what():  " + message + "\n" : ""));
}

}  // namespace

int casejudge_guard(void (*body)(void *), void *argument) {
  try {
    body(argument);
    return 1;
  } catch (const std::exception &exception) {
    noteCaught(exception.what(), true);
  } catch (const std::string &text) {
    noteCaught(text, false);
  } catch (const char *text) {
    noteCaught(text ? text : "", false);
  } catch (...) {
    noteCaught("", false);
  }
  return 0;
}

void casejudge_flush_streams() {
  std::cout.flush();
  std::wcout.flush();
}
