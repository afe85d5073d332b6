export class ListNode {
  data: number;
  prev: ListNode | null = null;
  next: ListNode | null = null;

  constructor(data: number) {
    this.data = data;
  }
}

/** A doubly linked list. Only your methods touch `head` and `tail`. */
export abstract class Deque {
  protected head: ListNode | null = null;
  protected tail: ListNode | null = null;

  abstract push(value: number): void;

  /** Removes one node, or does nothing when there is none. */
  abstract pop(): void;

  /** The node that pop() would remove, or null. */
  abstract getData(): ListNode | null;
}
