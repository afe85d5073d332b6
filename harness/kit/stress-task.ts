import { caseAsJson, isWholeCase } from "./case-json.ts";
import {
  type Choices,
  clamp,
  type Draw,
  isDraw,
  isList,
  type List,
  type Range,
  simplest,
} from "./choices.ts";
import { explorer } from "./explore.ts";
import { type ChoiceSource, type DrawKind, randomFrom } from "./random.ts";
import type { GeneratedCases, InputGenerator } from "./types.ts";

/** Which of a generator's functions to call. */
export interface Origin {
  /** A key of `cases`. Left out, it is the `stress` export. */
  name?: string;
  /** Lets lengths fall below their minimum, to 1: cases are mostly written at one large size. */
  loose?: boolean;
}

export type InputRequest =
  | { kind: "fresh"; origin: Origin; seed: string; size: number }
  /** Choices that do not fit are clamped, and missing ones are the simplest. */
  | { kind: "replay"; origin: Origin; choices: Choices };

export type StressRequest = InputRequest | { kind: "origins" };

export interface Sample {
  origin: Origin;
  /** Standard input or, if it `isCall`, the whole case as JSON. */
  input: string;
  isCall?: true;
  choices: Choices;
}

export interface StressReply {
  origins?: Origin[];
  /** Left out if the generator would not stop drawing. */
  sample?: Sample;
}

/** Past this many choices, lists are as short as they may be. */
const ENOUGH_CHOICES = 100_000;
/** A generator that draws until a value suits it may never stop, on the choices given here. */
const MOST_NEW_CHOICES = { fresh: 500_000, replay: 20_000 };

class TooManyChoices extends Error {}

/** The choices of one list item, or of the whole input. */
interface Scope {
  /** Replayed apart from the lists, so that a branch with one draw more still finds its list. */
  givenDraws: Iterator<Draw, undefined>;
  givenLists: Iterator<List, undefined>;
  taken: Choices;
}

const openScope = (given: Choices = []): Scope => ({
  givenDraws: given.filter(isDraw).values(),
  givenLists: given.filter(isList).values(),
  taken: [],
});

/** Calls the generator, and keeps what it drew. */
function makeSample(generate: InputGenerator, request: InputRequest): Sample {
  const { origin } = request;
  const explore = request.kind === "fresh" ? explorer(request.seed, request.size) : simplest;
  let invented = 0;
  const invent = (range: Range, kind: DrawKind): number => {
    if (++invented > MOST_NEW_CHOICES[request.kind]) throw new TooManyChoices();
    return kind === "size" && invented > ENOUGH_CHOICES ? range.min : explore(range, kind);
  };
  const lengthRange = (min: number, max: number): Range => ({
    min: origin.loose ? Math.min(min, 1) : min,
    max,
  });

  let scope = openScope(request.kind === "replay" ? request.choices : []);
  const source: ChoiceSource = {
    draw(min, max, kind) {
      const range = kind === "size" ? lengthRange(min, max) : { min, max };
      const given = scope.givenDraws.next().value;
      const value = clamp(given?.value ?? invent(range, kind), range);
      scope.taken.push({ min: range.min, max, kind, value });
      return value;
    },
    list(min, max, item) {
      const outer = scope;
      const range = lengthRange(min, max);
      const given = outer.givenLists.next().value?.items;
      const items: Choices[] = [];
      outer.taken.push({ ...range, items });
      const length = clamp(given?.length ?? invent(range, "size"), range);
      const list = Array.from({ length }, (_, index) => {
        scope = openScope(given?.[index]);
        items.push(scope.taken);
        return item(index);
      });
      scope = outer;
      return list;
    },
  };
  const choices = scope.taken;
  const input: unknown = generate(randomFrom(source));
  if (typeof input === "string") return { origin, input, choices };
  if (!isWholeCase(input) || (input.call ?? input.steps) === undefined) {
    throw new TypeError(`${origin.name ?? "stress"} must return a string, or a call`);
  }
  // No validator reads a call, so nothing could tell that a shortened one is still valid.
  if (origin.loose)
    return makeSample(generate, { ...request, origin: { ...origin, loose: false } });
  return { origin, input: caseAsJson(input), isCall: true, choices };
}

/** Runs beside a loaded generator.ts. The reply depends on the request alone. */
export function stressTask(module: Record<string, unknown>, request: StressRequest): StressReply {
  const { stress, cases = {} } = module as { stress?: InputGenerator; cases?: GeneratedCases };
  if (request.kind === "origins") {
    return { origins: stress === undefined ? Object.keys(cases).map((name) => ({ name })) : [{}] };
  }
  const { name } = request.origin;
  const generate = name === undefined ? stress : cases[name];
  if (typeof generate !== "function")
    throw new TypeError(`${name ?? "stress"} must be a function (random) => string`);
  try {
    return { sample: makeSample(generate, request) };
  } catch (error) {
    if (error instanceof TooManyChoices) return {};
    throw error;
  }
}
