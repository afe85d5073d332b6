export function sumOf(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

export function meanOf(numbers: number[]): number {
  if (numbers.length === 0) throw new RangeError("an empty list has no mean");
  return sumOf(numbers) / numbers.length;
}
