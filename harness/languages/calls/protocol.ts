// How casejudge and a caller talk. A caller is our code that runs in the submission's process.
//
// 1. The program starts in a working folder that holds REQUEST_FILE: one case's script, in a form
//    of the language's choosing. It holds no expected value, and nothing of any other case.
// 2. The caller reads and deletes that file, and notes the full path of REPLY_FILE, since the
//    submission may change folder.
// 3. It loads the submission. What is printed meanwhile must not reach standard output, and
//    standard input must stay unread: both belong to the steps. Then it replies `{"ready":true}`.
// 4. It takes the steps in order, and replies once to each. It stops after `missing`, `unfit`, or
//    `threw` in a step that is not checked. After `threw` in a checked step it goes on.
// 5. It flushes standard output and exits with 0 at once, whatever threads or timers are left.
//
// A reply is one line of JSON in UTF-8. For each, REPLY_FILE is opened to append, and closed again,
// so nothing that the submission prints, closes or redirects can touch it. If the process crashes,
// exits or is stopped, the number of replies tells in which step that was.
import type { Value } from "../../course/calls/value.ts";

export const REQUEST_FILE = ".casejudge-request";
export const REPLY_FILE = ".casejudge-reply";

/** A caller sends what lies deeper, or holds itself, as `{ opaque }`. */
export const DEEPEST_VALUE = 200;

export interface Thrown {
  /** Its class, then that class's ancestors, without packages or namespaces. */
  names: string[];
  message: string;
  /**
   * What the runtime would have printed had nothing caught it, without the caller's own frames.
   * If the exception fails the case, this is added to standard error, where `Language.exception`,
   * `outOfMemory` and `explain` read it. The caller itself prints nothing.
   */
  trace: string;
}

export type StepReply =
  /** Sent as soon as the step ends, before a later one can change it. Null unless it is checked. */
  | {
      returned: Value;
      /** From a void C function: the array that it was given, as it left it. */
      inPlace?: Value;
      /** How to show a null that is not the language's `Spelling.null`, as "undefined". */
      shownAs?: string;
    }
  /** Only for what the submission's code threw, and never for a failure to call it. */
  | { threw: Thrown }
  /** No such function, class, method or field. `of` names the class that lacks it. */
  | { missing: string; of?: string }
  /**
   * It is there, but cannot be called so. A sentence for the student that names it and shows no
   * argument: "is_prime takes 2 arguments, but is called with 1."
   */
  | { unfit: string };

/** A statement at the top level of a script that failed, and after which loading went on. */
export interface PassedOver {
  file: string;
  line: number;
  /** As in "NameError: name 'x' is not defined". */
  why: string;
}

/** The first reply. `threw` is for a submission that cannot be loaded, which fails every case. */
export type LoadReply = { ready: true; passedOver?: PassedOver[] } | { threw: Thrown };
