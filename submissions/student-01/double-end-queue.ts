import { Deque, ListNode } from "./deque.ts";

abstract class LinkedList extends Deque {
  push(value: number): void {
    const node = new ListNode(value);
    node.prev = this.tail;
    if (this.tail) this.tail.next = node;
    else this.head = node;
    this.tail = node;
  }

  pop(): void {
    const node = this.getData();
    if (!node) return;
    if (node.prev) node.prev.next = node.next;
    else this.head = node.next;
    if (node.next) node.next.prev = node.prev;
    else this.tail = node.prev;
  }
}

export class Stack extends LinkedList {
  getData(): ListNode | null {
    return this.tail;
  }
}

export class Queue extends LinkedList {
  getData(): ListNode | null {
    return this.head;
  }
}
