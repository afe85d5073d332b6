// The tests that node:test was given, and what became of them.
//
// A test with sub-tests is no case itself, and only running it shows that it has some. So for the
// reference a test is reported once it has ended. For a submission the chosen ids tell beforehand.
import {
  measure,
  type Outcome,
  reportBroken,
  reportEnd,
  reportSetUp,
  reportStart,
  type Start,
  type TestName,
  withMissing,
} from "./report.ts";

/** A file, a suite or a test. */
export class TestNode implements TestName {
  readonly id: string;
  readonly file: string;
  readonly titles: string[];
  readonly #parent: TestNode | undefined;
  readonly #children: TestNode[] = [];
  /** The chosen ones that are this or lie below it. Undefined if all tests run. */
  readonly #chosenIds: string[] | undefined;
  #start: Start | undefined;
  #hasPassed = false;

  constructor(name: TestName, chosenIds: string[] | undefined, parent?: TestNode) {
    this.id = name.id;
    this.file = name.file;
    this.titles = name.titles;
    this.#parent = parent;
    this.#chosenIds = chosenIds?.filter((id) => id === this.id || id.startsWith(`${this.id}/`));
  }

  addChild(title: string): TestNode {
    const id = `${this.id}/${this.#children.length + 1}`;
    const name = { id, file: this.file, titles: [...this.titles, title] };
    const child = new TestNode(name, this.#chosenIds, this);
    this.#children.push(child);
    return child;
  }

  get isChosen(): boolean {
    return this.#chosenIds?.length !== 0;
  }

  get childCount(): number {
    return this.#children.length;
  }

  get #isKnownCase(): boolean {
    return this.#chosenIds?.includes(this.id) ?? false;
  }

  /** Code runs that the tests below share. */
  beginSetUp(): void {
    reportSetUp(this.#chosenIds ?? []);
  }

  breakWith(outcome: Outcome): void {
    reportBroken({ ids: this.#chosenIds, file: this.file }, outcome);
  }

  skip(): void {
    if (!this.#chosenIds) reportEnd(this.id, { status: "skipped" }, reportStart(this));
  }

  begin(): void {
    if (this.#isKnownCase) {
      this.#start = reportStart(this);
      return;
    }
    this.beginSetUp();
    this.#start = measure();
  }

  end(ending: Outcome): void {
    const outcome = withMissing(ending);
    const start = this.#start ?? measure();
    if (this.#isKnownCase || (!this.#chosenIds && this.childCount === 0)) {
      reportEnd(this.id, outcome, this.#isKnownCase ? start : reportStart(this, start));
      this.#hasPassed = outcome.status === "passed";
    } else if (outcome.status === "failed" || outcome.status === "error") {
      this.#failPassedTests(outcome);
      this.breakWith(outcome);
    }
    const parent = this.#parent;
    if (parent && parent.#start !== undefined) parent.beginSetUp();
  }

  /** A test's own assertions count for each of its sub-tests. */
  #failPassedTests(outcome: Outcome): void {
    if (this.#hasPassed) reportEnd(this.id, outcome, reportStart(this));
    for (const child of this.#children) child.#failPassedTests(outcome);
  }
}
