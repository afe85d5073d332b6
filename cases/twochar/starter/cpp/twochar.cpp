#include "function.h"

void RleCodec::encode() {
  // TODO: replace code_str by its run-length encoding.
}

void TwoCharCodec::encode() {
  // TODO: replace code_str by a shortest encoding with the rules in table.
}
