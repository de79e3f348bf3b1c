// Graph walks keep their own stack, so depth is no limit.

/** Of each node that a walk has met, whether it is through with it. */
interface Marks<N> {
  get(node: N): boolean | undefined
  set(node: N, finished: boolean): unknown
}

/** Lists what the roots reach, each after its successors. `onCycle` gets each cycle met, first node repeated. */
export const postorder = <N>(
  roots: Iterable<N>,
  next: (node: N) => ReadonlyArray<N>,
  onCycle?: (cycle: Array<N>) => void,
  finished: Marks<N> = new Map()
): Array<N> => {
  const order: Array<N> = []
  const stack: Array<{ readonly node: N; readonly successors: ReadonlyArray<N>; cursor: number }> = []
  const visit = (node: N) => {
    const known = finished.get(node)
    if (known === undefined) {
      finished.set(node, false)
      stack.push({ node, successors: next(node), cursor: 0 })
    } else if (!known && onCycle !== undefined) {
      const path = stack.map((frame) => frame.node)
      onCycle([...path.slice(path.indexOf(node)), node])
    }
  }
  for (const root of roots) {
    visit(root)
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const successor = top.successors[top.cursor++]
      if (successor !== undefined) {
        visit(successor)
      } else {
        stack.pop()
        finished.set(top.node, true)
        order.push(top.node)
      }
    }
  }
  return order
}

/** Maps each node to one member of its strongly connected component, by Kosaraju's two passes. */
export const components = <N>(nodes: ReadonlyArray<N>, next: (node: N) => ReadonlyArray<N>): Map<N, N> => {
  const previous = new Map<N, Array<N>>(nodes.map((node) => [node, []]))
  for (const node of nodes) for (const successor of next(node)) previous.get(successor)?.push(node)
  const leaders = new Map<N, N>()
  const unclaimed = (node: N) => (previous.get(node) ?? []).filter((other) => !leaders.has(other))
  for (const leader of postorder(nodes, next).reverse()) {
    if (!leaders.has(leader)) for (const node of postorder([leader], unclaimed)) leaders.set(node, leader)
  }
  return leaders
}

/**
 * Makes a function that hands items to `handle` one at a time. An item added from inside `handle` waits its turn, so
 * chains of callbacks never deepen the call stack.
 */
export const worklist = <A>(handle: (item: A) => void): ((item: A) => void) => {
  let waiting: Array<A> = []
  let busy = false
  return (item) => {
    if (busy) return void waiting.push(item)
    busy = true
    handle(item)
    while (waiting.length > 0) {
      const batch = waiting
      waiting = []
      for (const next of batch) handle(next)
    }
    busy = false
  }
}
