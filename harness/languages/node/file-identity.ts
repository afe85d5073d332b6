import { posix } from "node:path";
import type { SyntaxNode } from "../../syntax/parse.ts";
import type { Source, SourceFile } from "../language.ts";
import { field, syntaxReader } from "../read-syntax.ts";
import { type Edit, type Span, spanOf, withEdits } from "../source-edits.ts";

// In a bundle, every file takes itself for the program: it would run the code under its
// `require.main === module`, and look for its data files in the entry's folder.

/** An expression by which a file asks about itself. */
interface SelfQuestion extends Span {
  text: string;
  asks: "isMain" | "mainModule" | "path" | "folder";
}

/** No file without one of these words asks, which spares most programs the parser. */
const TELLTALE_WORDS = ["import.meta", "require.main", "module.parent", "__dirname"];

const isComparedWithModule = ({ parent }: SyntaxNode): boolean =>
  [field(parent, "left")?.text, field(parent, "right")?.text].includes("module");

function questionOf(node: SyntaxNode): SelfQuestion["asks"] | undefined {
  switch (node.text) {
    case "import.meta.main":
    case "!module.parent":
      return "isMain";
    case "require.main":
      return isComparedWithModule(node) ? "mainModule" : undefined;
    case "import.meta.url":
    case "import.meta.filename":
      return "path";
    case "import.meta.dirname":
    case "__dirname":
      return "folder";
    default:
      return undefined;
  }
}

const selfQuestionsOf = syntaxReader<SelfQuestion[]>(["typescript", "javascript"], (root) => {
  const declaresDirname = root
    .descendantsOfType("variable_declarator")
    .some((declarator) => field(declarator, "name")?.text === "__dirname");
  return root
    .descendantsOfType(["member_expression", "unary_expression", "identifier"])
    .flatMap((node) => {
      const asks = questionOf(node);
      const isOwnVariable = declaresDirname && node.type === "identifier";
      return asks && !isOwnVariable ? { ...spanOf(node), text: node.text, asks } : [];
    });
});

/** The bundle lies in the entry's folder, from which `path` leads to the imported file. */
function answerInImportedFile({ asks, text }: SelfQuestion, path: string): string {
  switch (asks) {
    case "isMain":
    case "mainModule":
      return "false";
    case "path":
      return `${text}.replace(/[^/]*$/, () => ${JSON.stringify(path)})`;
    case "folder":
      return `require("node:path").join(${text}, ${JSON.stringify(posix.dirname(path))})`;
  }
}

function editsFor(file: SourceFile, entry: string): Edit[] {
  if (!TELLTALE_WORDS.some((word) => file.text.includes(word))) return [];
  if (file.name === entry) {
    // Node 20 lacks import.meta.main.
    return selfQuestionsOf(file)
      .filter(({ text }) => text === "import.meta.main")
      .map((question) => ({ ...question, replacement: "true" }));
  }
  const path = posix.relative(posix.dirname(entry), file.name);
  return selfQuestionsOf(file).map((question) => ({
    ...question,
    replacement: answerInImportedFile(question, path),
  }));
}

/** The files that must change for each to keep its own identity in a bundle, changed. */
export function withIdentitiesKept({ files, entry }: Source): SourceFile[] {
  return files.flatMap((file) => {
    const edits = editsFor(file, entry);
    return edits.length > 0 ? withEdits(file, edits) : [];
  });
}
