/** Mix the seed into all of the state before the first number is given. */
const WARM_UP_ROUNDS = 16;

/**
 * Uniform numbers in [0, 1), by the sfc32 algorithm, whose shifts these are. Courses store seeds
 * and not cases, so this sequence must never change; that is also why it comes from no library.
 */
export function seededUniform(seed: string | number): () => number {
  let [a, b, c, counter] = [0x9e3779b9, 0x243f6a88, 0xb7e15162, 1];
  const next = (): number => {
    const sum = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + sum) | 0;
    return sum >>> 0;
  };
  for (const character of String(seed)) {
    a ^= character.codePointAt(0) ?? 0;
    next();
    next();
  }
  for (let round = 0; round < WARM_UP_ROUNDS; round++) next();
  // A double has 53 bits: 32 from one step, and 21 from the next.
  return () => (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53;
}
