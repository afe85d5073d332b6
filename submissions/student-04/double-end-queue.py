import sys
from collections import deque

containers = {"stack": deque(), "queue": deque()}

for line in sys.stdin:
    words = line.split()
    if words[0] == "exit":
        break
    items = containers[words[0]]
    if words[1] == "push":
        if words[0] == "stack":
            items.appendleft(words[2])
        else:
            items.append(words[2])
    elif items and words[1] == "pop":
        items.popleft()
    elif items:
        print(items[0])
