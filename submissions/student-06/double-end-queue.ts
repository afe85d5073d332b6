import { Deque, ListNode } from "./deque.ts";

abstract class GrowsAtTail extends Deque {
  push(value: number): void {
    const node = new ListNode(value);
    if (this.head === null) {
      this.head = node;
    } else {
      this.tail!.next = node;
      node.prev = this.tail;
    }
    this.tail = node;
  }
}

export class Stack extends GrowsAtTail {
  pop(): void {
    this.tail = this.tail!.prev;
    if (this.tail === null) this.head = null;
  }

  getData(): ListNode | null {
    return this.tail;
  }
}

export class Queue extends GrowsAtTail {
  pop(): void {
    if (this.head !== null) this.head = this.head.next;
  }

  getData(): ListNode | null {
    return this.head;
  }
}
