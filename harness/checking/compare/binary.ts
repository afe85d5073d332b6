import { statSync } from "node:fs";
import { END } from "../../common/text/bytes.ts";
import { counted } from "../../common/words.ts";
import { withCursors } from "./cursor.ts";

const describeByte = (byte: number): string =>
  byte === END ? "the end of the file" : `0x${byte.toString(16).padStart(2, "0")}`;

function describeSizes(outputPath: string, answerPath: string): string {
  const [actual, expected] = [statSync(outputPath).size, statSync(answerPath).size];
  return actual === expected
    ? `The size is right: ${counted(actual, "byte")}.`
    : `It has ${counted(actual, "byte")}, and should have ${expected}.`;
}

/** Compares byte for byte, in flat memory. Undefined if the files are equal. */
export function compareBinaryFiles(
  outputPath: string,
  answerPath: string,
): { message: string } | undefined {
  return withCursors(outputPath, answerPath, ({ output, answer }) => {
    output.skipCommon(answer);
    if (output.peek() === END && answer.peek() === END) return undefined;
    const bytes = `expected ${describeByte(answer.peek())}, got ${describeByte(output.peek())}`;
    const sizes = describeSizes(outputPath, answerPath);
    return { message: `Differs at byte offset ${output.position}: ${bytes}. ${sizes}` };
  });
}
