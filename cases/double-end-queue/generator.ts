import type { GeneratedCases, InputGenerator, Random } from "casejudge";

type Container = "stack" | "queue";
/** A number is pushed; "look" is top or front. */
type Step = number | "look" | "pop";

const CONTAINERS: Container[] = ["stack", "queue"];
const MIN = -(2 ** 31);
const MAX = 2 ** 31 - 1;
/** Values that programs mistake for "empty", or cannot hold. */
const SPECIAL = [0, -1, MAX, MIN];
const MAX_COMMANDS = 99_999;

const format = (commands: string[]): string => `${[...commands, "exit"].join("\n")}\n`;

function command(container: Container, step: Step): string {
  if (typeof step === "number") return `${container} push ${step}`;
  if (step === "pop") return `${container} pop`;
  return container === "stack" ? "stack top" : "queue front";
}

const on = (container: Container, steps: Step[]): string[] =>
  steps.map((step) => command(container, step));
const onBoth = (steps: Step[]): string[] => CONTAINERS.flatMap((container) => on(container, steps));
const times = (count: number, steps: Step[]): Step[] =>
  Array.from({ length: count }, () => steps).flat();
const drain = (count: number): Step[] => times(count, ["look", "pop"]);
const pushes = (random: Random, count: number): Step[] =>
  random.array(count, count, () => random.int(MIN, MAX));

function anyValue(random: Random): number {
  const kind = random.pick(["small", "special", "any"]);
  if (kind === "small") return random.int(0, 9);
  return kind === "special" ? random.pick(SPECIAL) : random.int(MIN, MAX);
}

/** Pops are as likely as pushes, so the containers often run empty. */
function anyCommand(random: Random): string {
  const container = random.pick(CONTAINERS);
  const kind = random.pick(["look", "push", "pop"] as const);
  return command(container, kind === "push" ? anyValue(random) : kind);
}

const deepest = (random: Random, container: Container): string =>
  format(on(container, [...pushes(random, MAX_COMMANDS - 5), ...drain(2), "look"]));

export const cases: GeneratedCases = {
  "secret/01-order": () =>
    format(onBoth([5, "look", 3, 8, 8, "look", "look", "pop", 1, 9, ...drain(4), "look"])),
  "secret/02-independent": () =>
    format(
      ([1, 2, 3, "look", "pop", 4, ...drain(2), "look"] as const).flatMap((step) => [
        command("stack", step),
        command("queue", typeof step === "number" ? 10 * step : step),
      ]),
    ),
  "secret/03-empty": () =>
    format(
      onBoth([
        "look",
        "pop",
        "pop",
        "look",
        7,
        "look",
        "pop",
        "look",
        "pop",
        "pop",
        8,
        9,
        ...drain(3),
        6,
        "look",
      ]),
    ),
  "secret/04-refill": () =>
    format(
      onBoth([
        1,
        ...drain(1),
        2,
        3,
        ...drain(2),
        4,
        5,
        6,
        ...drain(3),
        7,
        8,
        "pop",
        9,
        ...drain(2),
      ]),
    ),
  "secret/05-special-values": () =>
    format(onBoth([1, ...SPECIAL, 32_768, 16_777_217, MIN + 1, 2, ...drain(8), "look"])),
  "secret/06-only-exit": () => format([]),
  "secret/07-random": (random) => format(random.array(2000, 2000, () => anyCommand(random))),
  "secret/08-deepest-stack": (random) => deepest(random, "stack"),
  "secret/09-deepest-queue": (random) => deepest(random, "queue"),
  "secret/10-fill-and-drain": (random) =>
    format(onBoth([...pushes(random, 16_666), ...drain(16_666)])),
  // The longest queue whose last value can still be seen.
  "secret/11-back-of-the-queue": (random) =>
    format(on("queue", [...pushes(random, 49_999), ...times(49_998, ["pop"]), "look"])),
};

export const stress: InputGenerator = (random) => {
  // A burst makes a container deep, which single commands hardly ever do.
  const burst = (): string[] =>
    on(
      random.pick(CONTAINERS),
      Array.from({ length: random.size(1, 1100) }, (_, index) => index + 1),
    );
  const commands = random.array(0, 300, () => (random.bool(0.02) ? burst() : [anyCommand(random)]));
  return format(commands.flat().slice(0, 2000));
};
