import { z } from "zod";
import { points } from "./quantities.ts";
import { strictMap } from "./shape.ts";
import { text } from "./values.ts";

export const marksSchema = z.array(strictMap({ name: text, points }));

/** Points that a person gives. */
export type Mark = z.output<typeof marksSchema>[number];
