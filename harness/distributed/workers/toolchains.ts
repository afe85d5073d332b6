/** A sentence for each language that was judged with more than one toolchain. `machines` is what to call them. */
export function toolchainWarnings(
  toolchains: Record<string, string>[],
  machines: string,
): string[] {
  const languages = new Set(toolchains.flatMap((each) => Object.keys(each)));
  return [...languages].sort().flatMap((language) => {
    const versions = [...new Set(toolchains.flatMap((each) => each[language] ?? []))].sort();
    if (versions.length < 2) return [];
    return `${machines} differ in their ${language} toolchain, so a verdict may depend on the machine: ${versions.join("; ")}.`;
  });
}
