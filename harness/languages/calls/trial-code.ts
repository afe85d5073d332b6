// Students try their functions out at the top level of a script, and hand that code in too. It may
// wait for input, crash or never end, so it is left out unless the called functions depend on it.
import { groupBy } from "../../common/lists.ts";
import { listed } from "../../common/words.ts";
import { callNameKey, findName } from "../../course/calls/step.ts";
import type { TopLevelStatement } from "./top-level.ts";

export interface ScriptFile<Statement extends TopLevelStatement> {
  name: string;
  statements: Statement[];
}

/** What running a statement may do, through every function that it names. */
interface Effects {
  changes: string[];
  /** It does more than set something up by itself. */
  isTrial: boolean;
  /** Whatever it changes, it is the student's own test or main program. */
  isOwnProgram: boolean;
}

type NameTest = (name: string) => boolean;

/** The statement, and the definitions that it leads to by the names that `isFollowed` accepts. */
function reachFinder(
  all: TopLevelStatement[],
): (statement: TopLevelStatement, isFollowed?: NameTest) => TopLevelStatement[] {
  const definitions = groupBy(
    all
      .filter(({ isDefinition }) => isDefinition)
      .flatMap((statement) => statement.defines.map((name) => ({ name, statement }))),
    ({ name }) => name,
  );
  return (statement, isFollowed = () => true) => {
    const reached = new Set([statement]);
    // A Set's loop also visits what is added during it.
    for (const { uses } of reached) {
      for (const found of uses.filter(isFollowed).flatMap((name) => definitions.get(name) ?? [])) {
        reached.add(found.statement);
      }
    }
    return [...reached];
  };
}

/**
 * The statements after which a function that is still needed could not be called, such as
 * `area = area(3)` and `for area in areas`. `area = cache(area)` is not one.
 */
function functionLosersAmong(all: TopLevelStatement[], isTested: NameTest): Set<TopLevelStatement> {
  const helpers = new Set(
    all
      .filter(({ isDefinition }) => isDefinition)
      .flatMap(({ calls, defines }) => calls.filter((name) => !defines.includes(name))),
  );
  const neededSoFar: string[] = [];
  const losers = new Set<TopLevelStatement>();
  for (const statement of all) {
    const { isDefinition, defines, calls, loops } = statement;
    const isLost = (name: string): boolean =>
      Boolean(findName(name, neededSoFar) && (loops || findName(name, calls)));
    if (isDefinition) {
      neededSoFar.push(...defines.filter((name) => isTested(name) || helpers.has(name)));
    } else if (defines.some(isLost)) {
      losers.add(statement);
    }
  }
  return losers;
}

function effectsFinder(
  all: TopLevelStatement[],
  isTested: NameTest,
): (statement: TopLevelStatement) => Effects {
  const containers = new Set(all.flatMap((statement) => statement.containers));
  const reachedFrom = reachFinder(all);
  const functionLosers = functionLosersAmong(all, isTested);
  return (statement) => {
    const { defines, calls } = statement;
    const parts = reachedFrom(statement);
    const runsOwnCode = parts.length > 1 || calls.some(isTested);
    const readsInput = parts.some((part) => part.readsInput);
    const onlyActs = runsOwnCode && defines.length === 0;
    const isDialogue = readsInput && (statement.loops || onlyActs);
    const callsMain = onlyActs && statement.uses.includes("main");
    const isOwnProgram =
      statement.onlyReports || callsMain || isDialogue || functionLosers.has(statement);
    // What a tested function changes, as in `push(1)`, is no set-up: a case must not start with it.
    const setUp = reachedFrom(statement, (name) => !isTested(name));
    const handedOn = setUp.flatMap(({ handsOn }) => handsOn.filter((name) => containers.has(name)));
    return {
      changes: [...defines, ...setUp.flatMap(({ assigns }) => assigns), ...handedOn],
      isTrial: isOwnProgram || statement.loops || runsOwnCode || readsInput,
      isOwnProgram,
    };
  };
}

/** A trial, or a statement that uses what one has set. */
function suspectsAmong(effects: Map<TopLevelStatement, Effects>): Set<TopLevelStatement> {
  const suspects = new Set<TopLevelStatement>();
  const setByTrials = new Set<string>();
  for (const [statement, { isTrial }] of effects) {
    if (!isTrial && !statement.uses.some((name) => setByTrials.has(name))) continue;
    suspects.add(statement);
    for (const name of statement.defines) setByTrials.add(name);
  }
  return suspects;
}

/**
 * What the cases call, and what each definition uses that no trial names: a case may reach it by
 * an export under another name, or in a way that syntax does not show.
 */
function namesInUse(
  all: TopLevelStatement[],
  trials: Set<TopLevelStatement>,
  isTested: NameTest,
): string[] {
  const tried = new Set([...trials].flatMap(({ uses }) => uses));
  const untried = all.filter(
    ({ isDefinition, defines }) => isDefinition && !defines.some((name) => tried.has(name)),
  );
  const tested = all.flatMap(({ defines }) => defines.filter(isTested));
  return [...tested, ...untried.flatMap(({ uses }) => uses)];
}

/** The statements to leave out where cases use `calledNames`. All files count as one scope. */
export function findTrialCode(
  files: ScriptFile<TopLevelStatement>[],
  calledNames: string[],
): Set<TopLevelStatement> {
  const all = files.flatMap(({ statements }) => statements);
  const isTested: NameTest = (name) => findName(name, calledNames) !== undefined;
  const effectsOf = effectsFinder(all, isTested);
  const actions = all.filter(({ isDefinition }) => !isDefinition);
  const effects = new Map(actions.map((statement) => [statement, effectsOf(statement)]));
  const trials = suspectsAmong(effects);
  const changes = all.flatMap((statement) => {
    const { isOwnProgram = false, changes = statement.defines } = effects.get(statement) ?? {};
    return isOwnProgram ? [] : changes.map((name) => ({ name, statement }));
  });
  const changesByName = groupBy(changes, ({ name }) => name);
  const needed = new Set(namesInUse(all, trials, isTested));
  for (const name of needed) {
    for (const { statement } of changesByName.get(name) ?? []) {
      trials.delete(statement);
      for (const used of statement.uses) needed.add(used);
    }
  }
  return trials;
}

export function notesOnTrialCode(
  files: ScriptFile<TopLevelStatement>[],
  trials: Set<TopLevelStatement>,
): string[] {
  const places = files.flatMap(({ name, statements }) =>
    statements.filter((one) => trials.has(one)).map(({ line }) => `line ${line} of ${name}`),
  );
  if (places.length === 0) return [];
  const where = listed([...new Set(places)]);
  return [`Code outside the functions was taken for a trial of them, and left out: ${where}.`];
}

/** The files to load, in the order in which a name is looked for: each defines some called name. */
export function filesToLoad(
  files: ScriptFile<TopLevelStatement>[],
  entry: string,
  calledNames: string[],
): string[] {
  const calledKeys = new Set(calledNames.map(callNameKey));
  const entryFirst = files.toSorted((a, b) => Number(b.name === entry) - Number(a.name === entry));
  const ranked = entryFirst
    .map(({ name, statements }) => {
      const keys = new Set(statements.flatMap(({ defines }) => defines.map(callNameKey)));
      return { name, keys: [...keys].filter((key) => calledKeys.has(key)) };
    })
    .sort((a, b) => b.keys.length - a.keys.length);
  const loaded: string[] = [];
  for (const { name, keys } of ranked) {
    if (loaded.length === 0 || keys.some((key) => calledKeys.has(key))) loaded.push(name);
    for (const key of keys) calledKeys.delete(key);
  }
  return loaded;
}
