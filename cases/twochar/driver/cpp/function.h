#ifndef FUNCTION_H
#define FUNCTION_H

#include <string>
#include <vector>

class Codec {
 public:
  explicit Codec(const std::string& text) : code_str(text) {}
  virtual ~Codec() {}

  // Each replaces code_str: by its encoding, and by its decoding.
  virtual void encode() = 0;
  virtual void decode() = 0;

  const std::string& text() const { return code_str; }

 protected:
  std::string code_str;
};

// An example, which writes the text backwards.
class DummyCodec : public Codec {
 public:
  using Codec::Codec;
  void encode() override { code_str = std::string(code_str.rbegin(), code_str.rend()); }
  void decode() override { encode(); }
};

class RleCodec : public Codec {
 public:
  using Codec::Codec;
  void encode() override;  // You write this.
  void decode() override;
};

struct Rule {
  std::string pattern;
  char token;
};

class TwoCharCodec : public Codec {
 public:
  TwoCharCodec(const std::string& text, const std::vector<Rule>& rules) : Codec(text), table(rules) {}
  void encode() override;  // You write this.
  void decode() override;

 private:
  // In the order of the input.
  std::vector<Rule> table;
};

#endif
