import type { Dialect } from "../../syntax/usage/usage.ts";

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** C++ has each of these as <cstdio> too. */
const C_HEADERS = wordsOf(`
  assert complex ctype errno fenv float inttypes limits locale math setjmp signal stdarg stdbool
  stddef stdint stdio stdlib string tgmath time uchar wchar wctype`);

const CPP_HEADERS = wordsOf(`
  algorithm any array atomic bit bitset charconv chrono codecvt compare complex concepts
  condition_variable deque exception filesystem format forward_list fstream functional future
  initializer_list iomanip ios iosfwd iostream istream iterator limits list locale map memory mutex
  new numbers numeric optional ostream queue random ranges ratio regex set shared_mutex span sstream
  stack stdexcept streambuf string string_view system_error thread tuple type_traits typeindex
  typeinfo unordered_map unordered_set utility valarray variant vector`);

const EVERY_HEADER = ["bits/stdc++.h", "bits/extc++.h"];

/** string.h for cstring. */
const asCHeader = (name: string): string =>
  name.startsWith("c") && C_HEADERS.includes(name.slice(1)) ? `${name.slice(1)}.h` : name;

/** A rule may leave out the ending, unless C++ has a header of that bare name, such as <string>. */
function headerMeant(rule: string, dialect: Dialect): string {
  const header = asCHeader(rule);
  const isComplete = header.includes(".") || (dialect === "cpp" && CPP_HEADERS.includes(header));
  return isComplete ? header : `${header}.h`;
}

/** Whether including `header` brings in the one that a rule names. */
export function bringsHeader(header: string, rule: string, dialect: Dialect): boolean {
  const meant = headerMeant(rule, dialect);
  const isStandard = CPP_HEADERS.includes(meant) || C_HEADERS.includes(meant.replace(/\.h$/, ""));
  if (EVERY_HEADER.includes(header) && isStandard) return true;
  return [rule, meant].some((name) => `/${asCHeader(header)}`.endsWith(`/${name}`));
}
