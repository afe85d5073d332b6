import type { GeneratedCases, InputGenerator, Random } from "casejudge";

const NAMES = "abc";
const MIN = -(2 ** 31);
const MAX = 2 ** 31 - 1;

const format = (commands: string[]): string => `${commands.length}\n${commands.join("\n")}\n`;
/** An input from pieces that hold one or more commands, with "; " between them. */
const script = (...pieces: string[]): string =>
  format(pieces.flatMap((piece) => piece.split("; ")));

const read = (name: string, values: number[]): string => ["read", name, ...values].join(" ");
const filled = (name: string, values: number[]): string =>
  `new ${name} ${values.length}; ${read(name, values)}`;
const counting = (length: number, first = 1): number[] =>
  Array.from({ length }, (_, index) => first + index);
const compared = (a: number[], b: number[]): string =>
  `${filled("a", a)}; ${filled("b", b)}; equal a b; equal b a`;

const anyValue = (random: Random): number =>
  random.bool(0.25) ? random.pick([MAX, MIN, random.int(MIN, MAX)]) : random.int(-2, 9);

/** Makes pieces of a script, and follows the arrays' sizes so that each `read` has the right number of values. */
function anyPieces(random: Random, maxSize: number): () => string {
  const sizes = new Map<string, number>();
  const sizeOf = (name: string): number => sizes.get(name) ?? 0;
  const resized = (name: string, size: number, piece: string): string => {
    sizes.set(name, size);
    return piece;
  };
  const subscript = (name: string): number => {
    const size = sizeOf(name);
    return random.pick([0, size - 1, size, -1, random.int(0, size), random.int(0, size), MAX, MIN]);
  };
  const value = (): number => anyValue(random);

  const fill = (name: string): string => {
    const values = random.array(0, random.pick([3, 9, 40]), value);
    return resized(name, values.length, filled(name, values));
  };
  const assign = (name: string): string => {
    const source = random.pick(NAMES);
    return resized(name, sizeOf(source), `assign ${name} ${source}`);
  };
  const kinds: ((name: string) => string)[] = [
    (name) => `print ${name}`,
    (name) => `size ${name}`,
    (name) => `get ${name} ${subscript(name)}`,
    (name) => `equal ${name} ${random.pick(NAMES)}`,
    (name) => `set ${name} ${subscript(name)} ${value()}`,
    (name) => {
      const size = random.int(0, random.pick([3, 9, maxSize]));
      return resized(name, size, `new ${name} ${size}`);
    },
    (name) => read(name, counting(sizeOf(name), random.int(0, 9))),
    assign,
    assign,
    fill,
    fill,
  ];
  return () => random.pick(kinds)(random.pick(NAMES));
}

export const cases: GeneratedCases = {
  // A line of output follows each print, so that a missing or extra line end shows.
  "secret/01-print": () =>
    script(
      ...[1, 2, 3, 4, 5, 7, 8, 9, 12, 13].map(
        (size) => `${filled("a", counting(size, 98))}; print a; size a`,
      ),
    ),
  "secret/02-empty": () =>
    script(
      "print a; size a; read a; equal a b; get a 0; set a 0 1; assign a a; assign b a; new c 2; equal a c; equal c a",
      "assign c a; size c; print c; get c 0; new b 1; print b; assign a b; print a; new b 0; size b; print b; size a",
    ),
  "secret/03-subscripts": () =>
    script(
      filled("a", [10, 20, 0, 40]),
      ...[0, 2, 3, 4, 5, -1, -4, -5, 65_536, MAX, MIN].map(
        (at) => `get a ${at}; set a ${at} 7; print a; size a`,
      ),
    ),
  "secret/04-equality": () =>
    script(
      ...[
        [1, 2, 3],
        [9, 2, 3],
        [1, 9, 3],
        [1, 2, 9],
        [3, 2, 1],
        [1, 2],
        [1, 2, 3, 0],
      ].map((b) => compared([1, 2, 3], b)),
      compared([1, 23], [12, 3]),
      compared([MAX], [MAX - 1]),
      "equal a a; new a 3; new b 4; equal a b; new b 3; equal a b",
    ),
  "secret/05-assign-sizes": () =>
    script(
      filled("a", counting(2)),
      filled("b", counting(40, 100)),
      filled("c", counting(3, -5)),
      "assign a b; size a; print a; print b; print c; get a 39; assign b c; size b; print b; get b 3; equal b c",
    ),
  "secret/06-deep-copy": () =>
    script(
      filled("a", counting(5)),
      "assign b a; set a 0 -1; print b; set b 4 -2; print a; equal a b",
      "new c 5; assign c b; read b 6 7 8 9 10; print c; assign a c; new c 5; set c 1 3; print a",
    ),
  "secret/07-self-assignment": () =>
    script(
      ...[1, 6, 300].map(
        (size) => `${filled("b", counting(size, 11))}; assign b b; size b; print b`,
      ),
    ),
  "secret/08-extreme-values": () =>
    script(
      filled("c", [MIN, MAX, 0, -1, 32_768, 16_777_217]),
      `print c; assign a c; set a 2 ${MIN}; set a 0 0; get a 0; get a 1; get a 2; get a 3; read c 6 5 0 3 2 1`,
      "print a; print c; new c 6; print c",
    ),
  "secret/09-most-commands": (random) => {
    const pieces = random.array(1000, 1000, anyPieces(random, 20));
    return format([...pieces.flatMap((piece) => piece.split("; ")).slice(0, 999), "size a"]);
  },
  "secret/10-largest-arrays": (random) =>
    script(
      filled(
        "a",
        random.array(1000, 1000, () => random.int(MIN, MAX)),
      ),
      "new b 1; new c 7; assign b a; equal a b; set b 999 0; equal a b; get a 999; get a 1000; print b; print c",
    ),
};

// The closing prints show damage that no drawn command happened to look at.
export const stress: InputGenerator = (random) =>
  script(
    ...random.array(1, 40, anyPieces(random, 1000)),
    ...[...NAMES].filter(() => random.bool(0.8)).map((name) => `print ${name}`),
  );
