arrays = {"a": [], "b": [], "c": []}

for _ in range(int(input())):
    command, x, *rest = input().split()
    try:
        if command == "new":
            arrays[x] = [0] * int(rest[0])
        elif command == "read":
            arrays[x] = [int(v) for v in rest]
        elif command == "print":
            for i in range(0, len(arrays[x]), 4):
                print("".join(f"{v:12}" for v in arrays[x][i : i + 4]))
        elif command == "size":
            print(len(arrays[x]))
        elif command == "get":
            print(arrays[x][int(rest[0])])
        elif command == "set":
            arrays[x][int(rest[0])] = int(rest[1])
        elif command == "assign":
            arrays[x] = list(arrays[rest[0]])
        elif command == "equal":
            print("true" if arrays[x] == arrays[rest[0]] else "false")
    except IndexError:
        print("Subscript out of range")
