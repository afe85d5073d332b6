// Runs files under Node's own test runner, which the tests get with its functions wrapped. Its
// reporters would not do: they hear of a test too late to blame it for a hang, and cannot choose.
import { AsyncLocalStorage } from "node:async_hooks";
import { createRequire } from "node:module";
import { join } from "node:path";
import nodeTest, { type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { TestNode } from "./node-test-tree.ts";
import {
  buildFolder,
  chosenIds,
  manifest,
  type Outcome,
  outcomeOfError,
  reportLoading,
} from "./report.ts";
import { offerStandIns } from "./stand-in.ts";

type AnyFunction = (...args: unknown[]) => unknown;
type Options = Record<string, unknown>;
/** Node's types lack these two. */
type Context = TestContext & { passed?: boolean; error?: Error & { failureType?: string } };

const mode = process.argv.at(-1);
const chosen = chosenIds(mode);
const { exit } = process;
const scopes = new AsyncLocalStorage<TestNode>();
/** Declared, and not yet begun. */
let waiting: { node: TestNode; hasSubTests: boolean }[] = [];
/** The file that is running, and the ends of its top-level tests. */
let current: { file: TestNode; endings: unknown[] };

const scope = (): TestNode => scopes.getStore() ?? current.file;

/** Node reads a function's name and its number of parameters, which a proxy keeps. */
const around = (body: AnyFunction, wrapper: (call: () => unknown) => unknown): AnyFunction =>
  new Proxy(body, {
    apply: (target, self, args) => wrapper(() => Reflect.apply(target, self, args)),
  });

/** Whether a test's source calls `test` on its first parameter. */
function declaresSubTests(body: AnyFunction | undefined): boolean {
  const source = String(body);
  const context = source.match(/^(?:async\b)?\s*(?:function\b[^(]*)?\(?\s*([\w$]+)/)?.[1];
  return context !== undefined && source.includes(`${context}.test(`);
}

/** For code whose failure keeps the tests below `node` from starting. */
function runShared(node: TestNode, call: () => unknown): unknown {
  const fail = (error: unknown): never => {
    node.breakWith(outcomeOfError(error));
    waiting = waiting.filter((test) => !test.node.id.startsWith(`${node.id}/`));
    throw error;
  };
  node.beginSetUp();
  try {
    const result = call();
    return result instanceof Promise ? result.catch(fail) : result;
  } catch (error) {
    return fail(error);
  }
}

function declare(
  real: AnyFunction,
  kind: "test" | "suite",
  parent: TestNode,
  args: unknown[],
  extra: Options = {},
): unknown {
  const body = args.find((arg): arg is AnyFunction => typeof arg === "function");
  const options: Options = { ...args.find((arg) => typeof arg === "object"), ...extra };
  const title = (typeof args[0] === "string" && args[0]) || body?.name || "<anonymous>";
  const node = parent.addChild(title);
  const isSkipped = Boolean(options.skip || options.todo);
  if (isSkipped) node.skip();
  if (isSkipped || !node.isChosen) return Promise.resolve();
  const hasSubTests = declaresSubTests(body);
  if (kind === "test") waiting.push({ node, hasSubTests });
  const run = (call: () => unknown): unknown => {
    if (kind === "suite") return scopes.run(node, () => runShared(node, call));
    return scopes.run(node, call);
  };
  const needsNoRun =
    mode === "list" && kind === "test" && body?.length === 0 && !/\btest\w*\b/.test(String(body));
  const wrapped = body && !needsNoRun ? around(body, run) : undefined;
  const ending = real(title, { ...options, concurrency: 1 }, wrapped);
  if (parent === current.file) current.endings.push(ending);
  return ending;
}

function outcomeOf({ passed, error }: Context): Outcome {
  if (passed && !error) return { status: "passed" };
  // Node wraps what was thrown, and for its own failures gives a sentence as the cause.
  const isOwnFailure = typeof error?.cause === "string" && error.failureType !== "testCodeFailure";
  return outcomeOfError(isOwnFailure ? error : (error?.cause ?? error));
}

/** The first hook of every test, sub-tests too. A test's signal fires after its last hook. */
function watch(context: Context): void {
  const index = waiting.findIndex(({ node }) => node.titles.join(" > ") === context.fullName);
  const [test] = index < 0 ? [] : waiting.splice(index, 1);
  if (!test) return;
  const { node, hasSubTests } = test;
  const subTest = context.test.bind(context) as AnyFunction;
  let skipped: Outcome | undefined;
  const skip = (message?: string): void => {
    skipped = { status: "skipped", message };
  };
  Object.assign(context, {
    test: (...args: unknown[]) => declare(subTest, "test", node, args),
    skip,
    todo: skip,
  });
  context.signal.addEventListener("abort", () => {
    const outcome = skipped ?? outcomeOf(context);
    // The stand-in fails most tests, which matters only if that hides sub-tests.
    const isCutShort = !context.passed && !skipped && (hasSubTests || node.childCount > 0);
    if (mode === "list" && isCutShort) node.breakWith(outcome);
    node.end(mode === "list" && !skipped ? { status: "passed" } : outcome);
  });
  node.begin();
}

function declarer(real: AnyFunction, kind: "test" | "suite"): AnyFunction {
  const withOptions =
    (extra: Options) =>
    (...args: unknown[]) =>
      declare(real, kind, scope(), args, extra);
  return Object.assign(withOptions({}), {
    skip: withOptions({ skip: true }),
    todo: withOptions({ todo: true }),
    only: withOptions({}),
  });
}

/** The files share one process, but a hook is only for its own. */
function hook(name: "before" | "after" | "beforeEach" | "afterEach"): AnyFunction {
  return (body, options) => {
    const [node, { file }] = [scope(), current];
    const run = (call: () => unknown): unknown =>
      name === "before" ? runShared(node, call) : call();
    const ownFileOnly = new Proxy(around(body as AnyFunction, run), {
      apply(target, self, args) {
        if (file === current.file) return Reflect.apply(target, self, args);
        return typeof args[1] === "function" ? args[1]() : undefined;
      },
    });
    (nodeTest[name] as AnyFunction)(ownFileOnly, options);
  };
}

function wrapNodeTest(): AnyFunction {
  const test = declarer(nodeTest as AnyFunction, "test");
  const suite = declarer(nodeTest.describe as AnyFunction, "suite");
  const hooks = (["before", "after", "beforeEach", "afterEach"] as const).map((name) => [
    name,
    hook(name),
  ]);
  const wrapped = { test, it: test, suite, describe: suite, ...Object.fromEntries(hooks) };
  return Object.assign(test, { ...nodeTest, ...test, ...wrapped });
}

offerStandIns();
Object.assign(globalThis, { casejudgeNodeTest: wrapNodeTest() });
nodeTest.beforeEach(watch as AnyFunction);
for (const { name, path } of manifest.tests) {
  const file = new TestNode({ id: name, file: name, titles: [] }, chosen);
  if (!file.isChosen) continue;
  current = { file, endings: [] };
  const fullPath = join(buildFolder, path);
  reportLoading(chosen?.filter((id) => id.startsWith(`${name}/`)) ?? []);
  try {
    if (path.endsWith(".cjs")) createRequire(import.meta.url)(fullPath);
    else await import(pathToFileURL(fullPath).href);
  } catch (error) {
    file.breakWith(outcomeOfError(error));
  }
  // The list may grow meanwhile.
  for (const ending of current.endings) await ending;
}
exit(0);
