// A case as runtime/steps.c takes it: operations on numbered cells.
import { memoised } from "../../../common/memo.ts";
import { type Shape, shapeOf } from "../../../course/calls/shape.ts";
import type { Value } from "../../../course/calls/value.ts";
import type { StepReply } from "../../calls/protocol.ts";

/** Generated code that calls one function in one way. Cases with other values share it. */
export interface Site {
  id: number;
  /** The submission's files whose definitions it needs. It is compiled with the first. */
  files: string[];
  /** The sites whose results it takes. */
  earlier: Site[];
  /** Defines the function `casejudge_take_ID` or, for a C++ call, the type `casejudge_site_ID`. */
  text: string;
  /** For functions that another unit may hold, with no header to declare them. */
  prototypes?: { file: string; text: string }[];
  /** The headers of the library that it needs. */
  headers?: string[];
  /** For a site that is a whole case of code. */
  isCode?: boolean;
}

/** What an expression gives. */
export interface Operand {
  cell: number;
  /** Of a literal, or of what a C function returns. */
  shape?: Shape | undefined;
  /** In C++, the site that gives it. */
  site?: Site;
  className?: string | undefined;
  /** It is written in the call, so no later step could see a change in it. */
  isLiteral?: boolean;
  /** It is passed to a parameter that is `T &&`. */
  isMoved?: boolean;
  /** The array that a void C function changed. */
  inPlace?: Operand | undefined;
  /** For a message about reading it. */
  subject?: string;
}

/** The step cannot be taken, as is known before anything runs. */
export class Refusal extends Error {
  readonly reply: StepReply;

  constructor(reply: StepReply) {
    super("a step was refused");
    this.reply = reply;
  }
}

/** The sites of one build. */
export class Sites {
  readonly #byKey = new Map<string, Site>();
  /** What had to be guessed, each as a sentence for the instructor. */
  readonly guesses = new Set<string>();

  get all(): Site[] {
    return [...this.#byKey.values()];
  }

  /** `textFor` writes the site with a given id. */
  siteFor(site: Omit<Site, "id" | "text">, textFor: (id: number | string) => string): Site {
    const id = this.#byKey.size;
    return memoised(this.#byKey, textFor("ID"), () => ({ ...site, id, text: textFor(id) }));
  }
}

export class ScriptWriter {
  readonly sites: Sites;
  readonly cells: Value[] = [];
  /** Those of the step that is being written. */
  operations: Value[] = [];

  constructor(sites: Sites) {
    this.sites = sites;
  }

  newCell(value: Value = null): number {
    return this.cells.push(value) - 1;
  }

  literal(value: Value, shape: Shape = shapeOf(value)): Operand {
    return { cell: this.newCell(value), shape, isLiteral: true };
  }

  /** A whole number that a later operation sets. */
  number(): Operand {
    return { cell: this.newCell(0), shape: { kind: "int" } };
  }

  /**
   * `subject` and `given` are joined to say why a call is refused. A call that `isImplied` makes
   * what the case's own call needs, so what it prints or throws does not count.
   */
  call(site: Site, operands: Operand[], subject: string, given = "", isImplied = false): Operand {
    const cell = this.newCell();
    const cells = operands.map((operand) => operand.cell);
    this.operations.push(["call", site.id, cell, cells, subject, given, isImplied]);
    return { cell, site, subject };
  }
}
