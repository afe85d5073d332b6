from itertools import groupby

s = input()
patterns = {input().split()[0] for _ in range(int(input()))}

runs = [(letter, len(list(group))) for letter, group in groupby(s)]
print("".join(f"{n}{letter}" if n >= 3 else letter * n for letter, n in runs))
print("".join(letter * n for letter, n in runs))

pieces = []
i = 0
while i < len(s):
    pieces.append(s[i : i + 2] if s[i : i + 2] in patterns else s[i])
    i += len(pieces[-1])
print(len(pieces))
print("".join(pieces))
