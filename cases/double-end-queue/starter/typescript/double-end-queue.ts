import { Deque, ListNode } from "./deque.ts";

abstract class GrowsAtTail extends Deque {
  push(value: number): void {
    const _node = new ListNode(value);
    // TODO: link the node in after this.tail.
  }
}

export class Stack extends GrowsAtTail {
  pop(): void {
    // TODO: remove the newest node, if there is one.
  }

  getData(): ListNode | null {
    // TODO: return the newest node, if there is one.
    return null;
  }
}

export class Queue extends GrowsAtTail {
  pop(): void {
    // TODO: remove the oldest node, if there is one.
  }

  getData(): ListNode | null {
    // TODO: return the oldest node, if there is one.
    return null;
  }
}
