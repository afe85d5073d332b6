#include <algorithm>
#include <iostream>

#include "function.h"

// Longer than any S: a wrong count gives a wrong answer, and does not use up the memory.
static const int LONGEST_RUN = 1000;

void RleCodec::decode() {
  std::string decoded;
  int count = 0;
  for (char character : code_str) {
    if (character >= '0' && character <= '9') {
      count = std::min(10 * count + (character - '0'), LONGEST_RUN);
    } else {
      decoded.append(std::max(count, 1), character);
      count = 0;
    }
  }
  code_str = decoded;
}

void TwoCharCodec::decode() {
  std::string decoded;
  for (char character : code_str) {
    auto rule = std::find_if(table.begin(), table.end(), [=](const Rule& each) { return each.token == character; });
    decoded += rule == table.end() ? std::string(1, character) : rule->pattern;
  }
  code_str = decoded;
}

int main() {
  std::string text;
  int patterns = 0;
  std::cin >> text >> patterns;
  std::vector<Rule> table(patterns);
  for (Rule& rule : table) std::cin >> rule.pattern >> rule.token;

  RleCodec run_length(text);
  run_length.encode();
  std::cout << run_length.text() << '\n';
  run_length.decode();
  std::cout << run_length.text() << '\n';

  TwoCharCodec encoder(text, table);
  encoder.encode();
  // A codec of its own decodes, in case encode() changed the table.
  TwoCharCodec decoder(encoder.text(), table);
  decoder.decode();
  std::cout << encoder.text().size() << '\n' << decoder.text() << '\n';
}
