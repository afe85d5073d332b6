// Gives each member of a group the work that one of them handed in.
import { CourseError } from "../../common/errors.ts";
import { hashOf } from "../../common/hash.ts";
import { readProgram, UnreadableFile } from "../../programs/files.ts";
import type { Handin, Student } from "../../submissions/types.ts";
import { firstHandinOf } from "./first-handin.ts";

export interface SharedWork {
  members: Student[];
  /** The problems for which members handed in different work. With any, nothing is shared. */
  disputed: string[];
}

interface Offer {
  owner: string;
  handin: Handin;
  /** Equal for equal programs. Left out for what cannot be judged, such as a PDF. */
  content: string | undefined;
}

function contentOf(owner: string, handin: Handin, encoding: string | undefined): Offer["content"] {
  const unknown = `unknown: ${owner}`;
  if (!("program" in handin)) return handin.verdict === "JE" ? unknown : undefined;
  try {
    const { files } = readProgram(handin.program, encoding);
    return hashOf(files.map(({ text }) => text.trimEnd()).sort());
  } catch (error) {
    if (!(error instanceof CourseError)) throw error;
    return error instanceof UnreadableFile ? unknown : undefined;
  }
}

/** Equal for members who were given the group's own folder. */
const sourceOf = (handin: Handin): unknown =>
  "program" in handin ? handin.program : handin.message;

/** The best come first: a program before what cannot be judged. */
function offersFor(problem: string, members: Student[], encoding: string | undefined): Offer[] {
  const seen = new Set<unknown>();
  const offers = members.flatMap(({ id: owner, handins }): Offer[] => {
    const handin = handins.get(problem);
    if (!handin || ("verdict" in handin && handin.verdict === "MISSING")) return [];
    if (seen.has(sourceOf(handin))) return [];
    seen.add(sourceOf(handin));
    return [{ owner, handin, content: contentOf(owner, handin, encoding) }];
  });
  return offers.sort((a, b) => Number(!a.content) - Number(!b.content));
}

function withBestOffer(members: Student[], problem: string, offers: Offer[]): Student[] {
  const [best] = offers;
  if (!best) return members;
  // The same work from a second member does not make it later.
  const copies = offers.filter(({ content }) => content === best.content);
  const time = firstHandinOf(copies.map(({ handin }) => handin));
  return members.map((member) => {
    const own = member.handins.get(problem);
    const ownOffer = own && offers.find(({ handin }) => sourceOf(handin) === sourceOf(own));
    const hasCopy = ownOffer && copies.includes(ownOffer);
    if (hasCopy && (copies.length === 1 || !best.content)) return member;
    const handin = { ...(hasCopy ? own : { ...best.handin, handedInBy: best.owner }), ...time };
    return { ...member, handins: new Map(member.handins).set(problem, handin) };
  });
}

/** `problems` are handed in together, so a dispute over one leaves all of them unshared. */
export function shareWork(members: Student[], problems: string[], encoding?: string): SharedWork {
  const offers = new Map(problems.map((id) => [id, offersFor(id, members, encoding)]));
  const versionCount = (own: Offer[] = []): number =>
    new Set(own.flatMap(({ content }) => content ?? [])).size;
  const disputed = problems.filter((id) => versionCount(offers.get(id)) > 1);
  if (disputed.length > 0) return { members, disputed };
  let shared = members;
  for (const [problem, own] of offers) shared = withBestOffer(shared, problem, own);
  return { members: shared, disputed };
}
