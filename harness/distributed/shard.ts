import { CourseError } from "../common/errors.ts";
import { hashOf } from "../common/hash.ts";
import { memoised } from "../common/memo.ts";
import { byCodeUnits } from "../common/order.ts";
import { judgeFingerprint } from "../common/package.ts";
import type { Engine } from "../grading/engine.ts";
import type { PreparedProblem } from "../grading/prepare/prepare.ts";
import { caseKeysOf } from "../grading/run/judge.ts";
import { type Entry, readHandin } from "../grading/run/schedule.ts";
import { endingOf } from "../programs/names.ts";
import type { GradeRecord } from "../record/schema.ts";

export type Shard = NonNullable<GradeRecord["shard"]>;

/** An entry as every machine sees it: by content, without paths. */
interface Piece {
  /** Equal for entries that are judged as one. */
  work: string;
  weight: number;
  /** Equal for entries of about the same cost. */
  kind: string;
}

function pieceOf({ student, handin, prepared: { problem, ready } }: Entry): Piece {
  const source = readHandin(handin, problem.encoding);
  if ("verdict" in source)
    return { work: hashOf(ready.id, student, source.verdict), weight: 0, kind: "" };
  const ending = endingOf(source.entry ?? source.files[0]?.name ?? "");
  return {
    work: hashOf(ready.id, source),
    weight: ready.cases.length,
    kind: `${ready.id}/${ending}`,
  };
}

const problemKey = ({ problem, ready, score }: PreparedProblem): string =>
  hashOf(
    [ready.id, ready.build, ready.cases.map(({ name }) => name), caseKeysOf(ready)],
    [problem.groups, problem.reveal, score([]).maxScore],
  );

/** Dealt out like sorted cards, so that each shard gets its share of every problem in every language. */
function deal(pieces: Piece[], count: number): Map<string, number> {
  const distinct = [...new Map(pieces.map((piece) => [piece.work, piece])).values()];
  distinct.sort((a, b) => b.weight - a.weight || byCodeUnits(a.kind, b.kind));
  return new Map(distinct.map(({ work }, place) => [work, (place % count) + 1]));
}

/** One part of the class. `rules` is any other data that the shards must agree on, such as the overrides. */
export function takeShard(
  entries: Entry[],
  { index, count }: Omit<Shard, "plan">,
  engine: Pick<Engine, "timeFactor" | "languages">,
  rules?: unknown,
): { entries: Entry[]; shard: Shard } {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    const remedy = "Give a part and the number of parts, such as 2/8.";
    throw new CourseError({
      file: "--shard",
      cause: `there is no part ${index} of ${count}`,
      remedy,
    });
  }
  const pieces = entries.map(pieceOf);
  const owners = deal(pieces, count);
  const problemKeys = new Map<PreparedProblem, string>();
  const described = entries.map(({ student, prepared, handin }, place) =>
    hashOf(
      student,
      memoised(problemKeys, prepared, () => problemKey(prepared)),
      pieces[place]?.work,
      Boolean(handin?.late),
    ),
  );
  const languages = engine.languages.all.map(({ id, definition }) => [id, definition]);
  return {
    entries: entries.filter((_, place) => owners.get(pieces[place]?.work ?? "") === index),
    shard: {
      index,
      count,
      plan: hashOf(judgeFingerprint, engine.timeFactor, languages, rules, described),
    },
  };
}
