import { FunctionFailure } from "../../checking/functions/bundle.ts";
import type { Problem, Tool } from "../../course/course.ts";
import { blamingTool, type Tools } from "../../grading/tools.ts";
import type {
  InputRequest,
  Origin,
  Sample,
  StressReply,
  StressRequest,
} from "../../kit/stress-task.ts";

const QUOTED_CHARACTERS = 80;

/** The start of an input, for a message. */
export function quoted({ input, isCall }: { input: string; isCall?: boolean }): string {
  const start = input.slice(0, QUOTED_CHARACTERS);
  return (isCall ? start : JSON.stringify(start)) + (input.length > QUOTED_CHARACTERS ? "…" : "");
}

/** Makes inputs with a problem's generator. */
export class Inputs {
  readonly #tools: Tools;
  readonly #generator: Tool;
  /** Only a validator can tell whether a case still holds once it is cut short. */
  readonly #mayLoosen: boolean;

  constructor(tools: Tools, { validators }: Problem, generator: Tool) {
    this.#tools = tools;
    this.#generator = generator;
    this.#mayLoosen = validators.length > 0;
  }

  /** The `stress` export, or else the cases that draw something and can fit in `mostBytes`. */
  async origins(mostBytes: number): Promise<Origin[]> {
    const { origins = [] } = await blamingTool(this.#generator, () =>
      this.#ask({ kind: "origins" }),
    );
    if (origins.some(({ name }) => name === undefined)) return origins;
    const simplestOf = (origin: Origin): Promise<Sample | undefined> =>
      this.#askLeniently({ kind: "replay", origin, choices: [] });
    const loose: Origin[] = [];
    const strict: Origin[] = [];
    for (const origin of origins) {
      const whole = await simplestOf(origin);
      const shortest = this.#mayLoosen ? await simplestOf({ ...origin, loose: true }) : whole;
      if (!shortest || shortest.choices.length === 0 || shortest.input.length > mostBytes) continue;
      if (this.#mayLoosen) loose.push({ ...origin, loose: true });
      if (whole) strict.push(origin);
    }
    return [...loose, ...strict];
  }

  /**
   * Only a fresh call of the `stress` export must succeed. The generator may throw on any other
   * request, whose choices or sizes it was not written for; that gives no sample.
   */
  async generate(request: InputRequest): Promise<Sample | undefined> {
    const { origin } = request;
    if (request.kind === "replay") {
      return this.#askLeniently({
        ...request,
        origin: { ...origin, loose: this.#mayLoosen && origin.name !== undefined },
      });
    }
    if (origin.name !== undefined) return this.#askLeniently(request);
    return (await blamingTool(this.#generator, () => this.#ask(request))).sample;
  }

  #askLeniently(request: StressRequest): Promise<Sample | undefined> {
    return blamingTool(this.#generator, async () => {
      try {
        return (await this.#ask(request)).sample;
      } catch (error) {
        if (error instanceof FunctionFailure && !error.hung) return undefined;
        throw error;
      }
    });
  }

  // Takes no slot: it is brief, and would otherwise wait behind the programs that run ahead.
  #ask(request: StressRequest): Promise<StressReply> {
    const limitMs = this.#tools.timeLimitMs(this.#generator);
    return this.#tools.functions.call(this.#generator, "stress", request, limitMs);
  }
}
