import { groupBy } from "../../common/lists.ts";

type Next<Node> = (node: Node) => Node[];

/** Each node after all that it leads to, as far as cycles allow. It does not recurse. */
function inFinishingOrder<Node>(nodes: Node[], next: Next<Node>): Node[] {
  const seen = new Set<Node>();
  const finished: Node[] = [];
  const pending = nodes.map((node) => ({ node, isDone: false }));
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { node, isDone } = step;
    if (isDone) finished.push(node);
    if (seen.has(node)) continue;
    seen.add(node);
    pending.push({ node, isDone: true });
    for (const following of next(node)) pending.push({ node: following, isDone: false });
  }
  return finished;
}

/** The edges that lie on a cycle, by Kosaraju's way of finding strongly connected components. */
export function edgesOnCycles<Node, Edge extends { from: Node; to: Node }>(edges: Edge[]): Edge[] {
  const outgoing = groupBy(edges, ({ from }) => from);
  const incoming = groupBy(edges, ({ to }) => to);
  const next: Next<Node> = (node) => (outgoing.get(node) ?? []).map(({ to }) => to);
  const leaders = new Map<Node, Node>();
  for (const leader of inFinishingOrder([...outgoing.keys()], next).reverse()) {
    const pending = [leader];
    for (const node of pending) {
      if (leaders.has(node)) continue;
      leaders.set(node, leader);
      for (const { from } of incoming.get(node) ?? []) pending.push(from);
    }
  }
  return edges.filter(({ from, to }) => leaders.get(from) === leaders.get(to));
}
