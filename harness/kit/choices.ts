import type { DrawKind } from "./random.ts";

export interface Range {
  min: number;
  max: number;
}

export interface Draw extends Range {
  kind: DrawKind;
  value: number;
}

/** The range bounds its length. Each item has its own choices, so one can change alone. */
export interface List extends Range {
  items: Choices[];
}

export type Choice = Draw | List;

/** All that a generator drew while it made one input. */
export type Choices = Choice[];

export const isList = (choice: Choice): choice is List => "items" in choice;
export const isDraw = (choice: Choice): choice is Draw => !isList(choice);

export const clamp = (value: number, { min, max }: Range): number =>
  Math.min(max, Math.max(min, value));

/** The value nearest to 0, which shrinking aims for. */
export const simplest = (range: Range): number => clamp(0, range);

/** Draws over one range mostly come from one place in the generator. */
export const rangeKey = ({ min, max }: Range): string => `${min} ${max}`;
