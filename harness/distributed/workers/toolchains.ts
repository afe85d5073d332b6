/**
 * A sentence for each language that was judged with more than one toolchain. `machines` is what to
 * call them.
 */
export function toolchainWarnings(
  toolchains: Record<string, string>[],
  machines: string,
): string[] {
  const languages = new Set(toolchains.flatMap((machine) => Object.keys(machine)));
  return [...languages].sort().flatMap((language) => {
    const versions = [...new Set(toolchains.flatMap((machine) => machine[language] ?? []))].sort();
    if (versions.length < 2) return [];
    const risk = "so a verdict may depend on the machine";
    return `${machines} differ in their ${language} toolchain, ${risk}: ${versions.join("; ")}.`;
  });
}
