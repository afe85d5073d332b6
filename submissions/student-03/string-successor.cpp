#include <cctype>
#include <iostream>
#include <string>
using namespace std;

void advance(string& s) {
    int carried = -1;
    for (int i = s.size() - 1; i >= 0; i--) {
        if (!isalnum(s[i])) continue;
        if (s[i] == '9') s[i] = '0';
        else if (s[i] == 'Z') s[i] = 'A';
        else if (s[i] == 'z') s[i] = 'a';
        else {
            s[i]++;
            return;
        }
        carried = i;
    }
    if (carried < 0) s.back()++;
    else s.insert(carried, 1, s[carried] == '0' ? '1' : s[carried]);
}

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int tests, n;
    string s;
    cin >> tests;
    while (tests-- && cin >> s >> n) {
        while (n--) {
            advance(s);
            cout << s << '\n';
        }
        cout << '\n';
    }
}
