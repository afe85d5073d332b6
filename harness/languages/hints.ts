// Hints that several languages give.

export const READ_PAST_INPUT_HINT: string =
  "The answer was right, but the program then read on past the end of its input. " +
  'Remove any closing "Press Enter" step.';
