/** A case of cases.yaml that calls functions of the submission. */
export interface CallCase {
  name: string;
  sample: boolean;
  /** Where it was described, for messages. */
  origin: string;
  points?: number;
  hint?: string;
}
