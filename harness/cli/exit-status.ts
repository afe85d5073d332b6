export const EXIT = { done: 0, demandNotMet: 1, brokenCourse: 2, judgeError: 3 } as const;
