import string

CLASSES = [string.digits, string.ascii_uppercase, string.ascii_lowercase]


def class_of(char):
    for members in CLASSES:
        if char in members:
            return members
    return None


def successor(text):
    chars = list(text)
    places = [i for i in range(len(chars)) if class_of(chars[i])]
    if not places:
        return text[:-1] + chr(ord(text[-1]) + 1)
    for i in reversed(places):
        members = class_of(chars[i])
        chars[i] = members[(members.index(chars[i]) + 1) % len(members)]
        if chars[i] != members[0]:
            return "".join(chars)
    first = places[0]
    chars.insert(first, "1" if chars[first] == "0" else chars[first])
    return "".join(chars)


for _ in range(int(input())):
    text, n = input().split()
    for _ in range(int(n)):
        text = successor(text)
        print(text)
    print()
