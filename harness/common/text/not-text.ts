// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the patterns match bytes
const signatures: [start: RegExp, kind: string][] = [
  [/^%PDF-/, "a PDF"],
  [/^\{\\rtf/, "a rich text (RTF) document"],
  [/^\xd0\xcf\x11\xe0/, "a Word or Excel document"],
  [
    /^PK\x03\x04[\s\S]*(\[Content_Types\]\.xml|word\/|xl\/|opendocument)/,
    "a Word or Excel document",
  ],
  [/^PK\x03\x04/, "a zip archive"],
  [/^(Rar!\x1a|7z\xbc\xaf|\x1f\x8b)/, "an archive that is not a zip"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^(\x7fELF|MZ\x90\0|\xca\xfe\xba\xbe|\xcf\xfa\xed\xfe)/, "a compiled program"],
];

const SIGNATURE_WITHIN_BYTES = 2048;
const SAMPLE_CHARACTERS = 4096;
const CHARACTERS_PER_STRAY_CONTROL = 50;

/** What a file is, such as "a PDF", if its first bytes show that it is no plain text. */
export function documentKind(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, SIGNATURE_WITHIN_BYTES);
  return signatures.find(([signature]) => signature.test(start))?.[1];
}

/** A stray control character in a comment does not make a file binary. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(1, sample.length / CHARACTERS_PER_STRAY_CONTROL);
}
