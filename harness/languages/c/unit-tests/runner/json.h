#pragma once

#include <cstdio>
#include <string>
#include <vector>

// One event, as a line of JSON. It is kept from the linker, where a student's Json could clash.
namespace {

class Json {
 public:
  explicit Json(const char *event) : text("{\"event\":" + quoted(event)) {}

  Json &with(const char *key, const std::string &value) { return add(key, quoted(value)); }

  // As whole numbers they are safe from a locale's decimal comma.
  Json &with(const char *key, double value) {
    return add(key, std::to_string(static_cast<long long>(value)));
  }

  Json &with(const char *key, const std::vector<std::string> &values) {
    std::string list;
    for (const std::string &value : values) list += (list.empty() ? "" : ",") + quoted(value);
    return add(key, "[" + list + "]");
  }

  std::string line() const { return text + "}\n"; }

 private:
  std::string text;

  Json &add(const char *key, const std::string &value) {
    text += "," + quoted(key) + ":" + value;
    return *this;
  }

  static std::string quoted(const std::string &value) {
    std::string result = "\"";
    for (unsigned char byte : value) {
      char escaped[sizeof "\\u0000"];
      std::snprintf(escaped, sizeof escaped, "\\u%04x", byte);
      if (byte < ' ' || byte == '"' || byte == '\\') result += escaped;
      else result += static_cast<char>(byte);
    }
    return result + "\"";
  }
};

}  // namespace
