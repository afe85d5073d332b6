import { type Diagnosis, sentenceOf } from "../../../languages/c/causes/diagnosis.ts";
import { interferenceIn } from "../../../languages/c/causes/interference.ts";
import { hasSanitizers } from "../../../languages/c/causes/sanitized-build.ts";
import { type Language, MissingToolchain } from "../../../languages/language.ts";
import type { ProgramSource } from "../../../programs/program.ts";
import { causeWithoutValues } from "../../../record/cause-kinds.ts";
import type { CaseResult, Verdict } from "../../../record/schema.ts";
import {
  type JudgedCase,
  type SecondLook,
  STOPPED_VERDICTS,
  Unobservable,
} from "../../causes/judged-case.ts";

export interface MemoryTask {
  language: Language;
  /** The ids of those that the check is meant for, if it names any. */
  languages: string[] | undefined;
  program: ProgramSource;
  judged: JudgedCase[];
  revealsAll: boolean;
}

type Assessment = Omit<CaseResult, "name" | "cpuMs" | "wallMs" | "memoryKiB">;

const unchecked = (why: string): Assessment => ({
  verdict: "JE",
  message: `Memory could not be checked: ${why}`,
});

const unfinished = (caseName: string, verdict: Verdict): Assessment => ({
  verdict: "WA",
  message:
    `The program does not run to its end on ${caseName} (${verdict}), ` +
    "so its use of memory cannot be shown to be clean.",
});

/** Every student sees a check's message, so that of a hidden case holds no values. */
function failure(diagnosis: Diagnosis, caseName: string, isOpen: boolean): Assessment {
  const { kind, place } = diagnosis;
  const places = place && [place];
  const inFull = sentenceOf(diagnosis);
  const detail = isOpen ? inFull : causeWithoutValues({ cause: { kind }, places });
  return {
    verdict: "WA",
    message: `On ${caseName}: ${detail}`,
    cause: { kind, detail },
    ...(places && { places }),
    ...(!isOpen && { judgeMessage: inFull }),
  };
}

/** Undefined if the case is clean. */
function assessLook(look: SecondLook, judged: JudgedCase, isOpen: boolean): Assessment | undefined {
  const { result } = judged;
  const caseName = isOpen ? result.name : judged.nameWhenHidden;
  const diagnosis = look.fault ?? look.leak;
  if (diagnosis) return failure(diagnosis, caseName, isOpen);
  if (STOPPED_VERDICTS.includes(result.verdict)) return unfinished(caseName, result.verdict);
  // A wrong exit status is no fault of memory, but a crash that does not come again may be.
  if (result.verdict === "RE" && !look.endsAsGraded) return unfinished(caseName, result.verdict);
  if (look.hasFinished) return undefined;
  return unchecked(
    `with the sanitizers, the program does not get to the end of ${result.name}. ` +
      "Raise the problem's limits, make that case smaller, or give the score in an override.",
  );
}

async function watchCases({ judged, revealsAll }: MemoryTask): Promise<Assessment> {
  // A sample comes first, since its fault can be told in full.
  const cases = judged.toSorted((a, b) => Number(b.sample) - Number(a.sample));
  let doubt: Assessment | undefined;
  let leftThreadsRunning = false;
  for (const watched of cases) {
    const { name, verdict } = watched.result;
    if (verdict === "JE") {
      doubt ??= unchecked(`the judge failed on ${name}.`);
      continue;
    }
    // It fails either way, so only a quick look for the cause is worth the time.
    const look = await watched.lookAgain(STOPPED_VERDICTS.includes(verdict) ? "cause" : "memory");
    const assessment = assessLook(look, watched, watched.sample || revealsAll);
    if (assessment?.verdict === "WA") return assessment;
    doubt ??= assessment;
    leftThreadsRunning ||= look.leftThreadsRunning ?? false;
  }
  const message = leftThreadsRunning
    ? "Leaks were not looked for where the program ended with other threads running."
    : "";
  return doubt ?? { verdict: "AC", message };
}

function forOtherLanguage({ language, languages }: MemoryTask): Assessment | undefined {
  const passed: Assessment = { verdict: "AC", message: `This check is not for ${language.name}.` };
  if (languages && !languages.includes(language.id)) return passed;
  if (hasSanitizers(language)) return undefined;
  // The built-in languages free their memory and check their indexes. An added one may not.
  if (!language.definition) return passed;
  return unchecked(
    `that can be done only in C and C++. To let ${language.name} pass, ` +
      "give the check `languages: [c, cpp]`.",
  );
}

export async function checkMemory(task: MemoryTask): Promise<Assessment> {
  const exempt = forOtherLanguage(task);
  if (exempt) return exempt;
  if (task.judged.length === 0) return unchecked("the program was run on no other case.");
  const [place] = interferenceIn(task.program.files);
  if (place) {
    const message =
      `${place.file}:${place.line} reaches into the sanitizers, which could hide a fault. ` +
      "Remove that.";
    return { verdict: "WA", message, places: [place] };
  }
  try {
    return await watchCases(task);
  } catch (error) {
    if (error instanceof MissingToolchain) return { verdict: "JE", message: error.message };
    if (!(error instanceof Unobservable)) throw error;
    return unchecked(`${error.message}. Look at it yourself, and give the score in an override.`);
  }
}
