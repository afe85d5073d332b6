// The columns that an instructor adds to a list of students, about how each handed in.
import { groupBy } from "../../common/lists.ts";
import { ANY_ASSIGNMENT, type Person } from "./class-list.ts";
import { keysOf } from "./headings.ts";
import { cellAt, type Row } from "./sheet.ts";

type HandinDetails = Pick<Person, "late" | "listedGroup" | "submitted">;

interface TimeColumn {
  column: number;
  assignment: string;
}

const groupHeading = /^group(name)?$/;
const submittedHeading =
  /^((date|time)?submitted(at|on|date|time)?|submission(date|time|datetime)|handedin(at|on)?)$/;
const ofAssignmentHeading = /^(?:(.+)submitted|submitted(.+))$/;
const yes = /^(y|yes|true|x|1|late)$/i;
const nothing = /^([-–—?.]*|0|#?n\/?a|no|none|null|nan|nat|false)$/i;
const alone = /^(alone|solo|individual|no group|unassigned|tb[ad])$/i;
const notHandedIn = /^(missing|not submitted|no submission)$/i;

function timeColumnOf(key: string, column: number): TimeColumn[] {
  if (submittedHeading.test(key)) return [{ column, assignment: ANY_ASSIGNMENT }];
  const [, before, assignment = before] = ofAssignmentHeading.exec(key) ?? [];
  return assignment ? [{ column, assignment }] : [];
}

/** Day and time may have a column each, and a column of yes and no may stand beside them. */
export function timesIn(row: Row, columns: TimeColumn[]): Person["submitted"] {
  const times = new Map<string, string>();
  for (const [assignment, own] of groupBy(columns, (each) => each.assignment)) {
    const cells = own
      .map(({ column }) => cellAt(row, column))
      .filter((cell) => !nothing.test(cell) && !notHandedIn.test(cell));
    const withDigits = cells.filter((cell) => /\d/.test(cell));
    if (cells.length > 0) times.set(assignment, withDigits.join(" ") || cells.join(" "));
  }
  return times;
}

const groupIn = (cell: string): string | undefined =>
  nothing.test(cell) || alone.test(cell) ? undefined : cell;

/** Gives a reader of the rows under this header. */
export function handinDetailsUnder(header: Row): (row: Row) => HandinDetails {
  const keys = keysOf(header);
  const late = keys.indexOf("late");
  const group = keys.findIndex((key) => groupHeading.test(key));
  const timeColumns = keys.flatMap(timeColumnOf);
  return (row) => ({
    late: yes.test(cellAt(row, late)) || undefined,
    listedGroup: groupIn(cellAt(row, group)),
    submitted: timesIn(row, timeColumns),
  });
}
