#include "function.h"

void RleCodec::encode() {
    std::string result;
    for (size_t i = 0, j = 0; i < code_str.size(); i = j) {
        while (j < code_str.size() && code_str[j] == code_str[i]) j++;
        if (j - i >= 3) result += std::to_string(j - i) + code_str[i];
        else result += code_str.substr(i, j - i);
    }
    code_str = result;
}

void TwoCharCodec::encode() {
    for (size_t i = 0; i + 1 < code_str.size(); i++) {
        for (const Rule& rule : table) {
            if (code_str.compare(i, 2, rule.pattern) == 0) code_str.replace(i, 2, 1, rule.token);
        }
    }
}
