import type { StudentRecord } from "./schema.ts";

export const studentLabel = ({ id, name }: StudentRecord): string =>
  name && name !== id ? `${name} (${id})` : id;
