import { cases } from "../../cases/twochar/generator.ts";
import validate from "../../cases/twochar/validator.ts";
import { describeProblem } from "./hidden-cases.ts";

function solve(input, slip) {
  const [whole, , ...rows] = input.trim().split("\n");
  const text = whole.slice(0, slip("reads 298 letters") ? 298 : undefined);
  let table = rows
    .slice(0, slip("holds 41 patterns") ? 41 : undefined)
    .map((row) => row.split(" "));
  if (rows.length === 0 && slip("needs a pattern")) throw new Error("no table");

  let runs = text.match(slip("joins runs across letter case") ? /(.)\1*/gi : /(.)\1*/g);
  if (slip("splits runs at 9")) runs = text.match(/(.)\1{0,8}/g);
  if (slip("splits runs at 26")) runs = text.match(/(.)\1{0,25}/g);
  if (slip("drops the last run")) runs.pop();
  const encodedRuns = runs.map((run, index) => {
    let count = slip("counts a letter everywhere") ? text.split(run[0]).length - 1 : run.length;
    if (slip("counts in 8 bits")) count %= 256;
    if (slip("leaves the last run unencoded") && index === runs.length - 1) return run;
    if (slip("encodes runs of two") && count === 2) return `2${run[0]}`;
    if (slip("keeps runs of three") && count === 3) return run;
    if (count < 3) return slip("writes a pair as one letter") ? run[0] : run;
    if (slip("writes the count as one character")) return String.fromCharCode(48 + count) + run[0];
    if (slip("writes the digits backwards")) return [...String(count)].reverse().join("") + run[0];
    return slip("puts the count last") ? run[0] + count : count + run[0];
  });
  const runLength = encodedRuns.join("");
  let counted = /(\d+)(.)/g;
  if (slip("decodes two digits at most")) counted = /(\d\d?)(\D)/g;
  if (slip("takes 0 for a letter")) counted = /([1-9]+)(.)/g;
  const expanded = (code) =>
    code.replace(counted, (_, count, letter) => letter.repeat(Math.min(Number(count), 999)));

  if (slip("keeps one pattern a first letter"))
    table = [...new Map(table.map((row) => [row[0][0], row])).values()];
  if (slip("knows capitals only")) table = table.filter(([pattern]) => /^[A-Z]+$/.test(pattern));
  if (slip("skips patterns of one letter twice"))
    table = table.filter(([[first, second]]) => first !== second);
  if (slip("takes the token 0 for none")) table = table.filter(([, token]) => token !== "0");
  const tokenOf = (pair) =>
    table.find(([pattern]) => {
      if (slip("matches in any letter case")) return pattern.toLowerCase() === pair.toLowerCase();
      return pattern === pair || (slip("matches backwards too") && pattern === pair[1] + pair[0]);
    })?.[1];
  const inTurn = (order) =>
    order.reduce((code, [pattern, token]) => code.split(pattern).join(token), text);
  const uses = ([pattern]) => text.split(pattern).length;

  let code = "";
  for (let at = 0; at < text.length; at++) {
    let token = tokenOf(text.slice(at, at + 2));
    if (slip("tries even positions only") && at % 2 === 1) token = undefined;
    if (slip("misses the last pair") && at === text.length - 2) token = undefined;
    if (slip("uses each pattern once") && code.includes(token)) token = undefined;
    if (slip("drops a last single letter") && at === text.length - 1) break;
    code += token ?? text[at];
    if (token && !slip("lets replacements overlap")) at++;
  }
  if (slip("replaces in table order")) code = inTurn(table);
  if (slip("replaces in reverse table order")) code = inTurn(table.toReversed());
  if (slip("replaces in alphabetical order")) code = inTurn(table.toSorted());
  if (slip("replaces the commonest pattern first"))
    code = inTurn(table.toSorted((a, b) => uses(b) - uses(a)));
  if (slip("replaces the rarest pattern first"))
    code = inTurn(table.toSorted((a, b) => uses(a) - uses(b)));
  if (slip("takes the better of the two table orders")) {
    code = [inTurn(table), inTurn(table.toReversed())].sort((a, b) => a.length - b.length)[0];
  }
  if (slip("encodes the run-length code")) code = runLength;
  const decoded = table.reduce(
    (rest, [pattern, token]) =>
      rest.replaceAll(slip("uses tokens as regexes") ? new RegExp(token, "g") : token, pattern),
    slip("takes digit tokens for counts") ? expanded(code) : code,
  );
  return [
    runLength,
    expanded(runLength),
    slip("prints the code itself") ? code : code.length,
    decoded,
  ].join("\n");
}

describeProblem("twochar", {
  cases,
  validate,
  solve,
  invalid: {
    "an empty S": ["\n0\n", "1 to 299 letters"],
    "300 letters": [`${"A".repeat(300)}\n0\n`, "1 to 299 letters"],
    "a digit in S": ["A1\n0\n", "1 to 299 letters"],
    "a letter as a token": ["AB\n1\nAB c\n", "not a letter"],
    "a pattern given twice": ["AB\n2\nAB *\nAB -\n", "the pattern AB is given twice"],
    "a token given twice": ["AB\n2\nAB *\nBA *\n", "the token * is given twice"],
  },
});
