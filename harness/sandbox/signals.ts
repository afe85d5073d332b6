import { constants } from "node:os";

/** Real-time signals have no name of their own. */
export const signalName = (signal: number): NodeJS.Signals =>
  (Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ??
    `SIG${signal}`) as NodeJS.Signals;
