import type * as Diagram from "../Diagram.ts"
import * as Lifecycle from "../Lifecycle.ts"
import type { Definition, Entry } from "./definition.ts"
import { isChoice, isSupervised } from "./definition.ts"
import { edgesOf, type Graph } from "./graph.ts"
import * as Message from "./message.ts"
import { history, health } from "./status.ts"
import type { Supervisor } from "./supervisor.ts"

const nodeOf = (entry: Entry): Diagram.Node => ({
  name: entry.name,
  kind: isSupervised(entry) ? "service" : "bean",
  mode: entry.mode,
  provides: [...entry.keys],
  ...(isChoice(entry) && { choices: [...entry.options.keys()] })
})

/** Turns a graph into plain data. Two beans of one name, which could never start, are drawn as one. */
export const describe = <D extends Entry>(graph: Graph<D>): Diagram.Diagram => {
  const nodes = new Map<string, Diagram.Node>()
  const edges = new Map<string, Diagram.Edge>()
  const connect = (edge: Diagram.Edge) => edges.set(JSON.stringify(edge), edge)
  for (const node of graph.nodes) {
    const { definition } = node
    if (!nodes.has(definition.name)) nodes.set(definition.name, nodeOf(definition))
    for (const { kind, to } of edgesOf(node)) connect({ from: definition.name, to: to.definition.name, kind })
  }
  for (const { from, kind, tag } of graph.external) {
    if (tag.key === Lifecycle.Lifecycle.key) continue
    nodes.set(tag.key, { name: tag.key, kind: "external", mode: "eager", provides: [tag.key] })
    connect({ from: from.definition.name, to: tag.key, kind })
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] }
}

export const describeLive = (graph: Graph<Definition>, supervisor: Supervisor): Diagram.Diagram => {
  const { edges, nodes } = describe(graph)
  const { services, status } = health(supervisor)
  const statuses = new Map(services.map((service) => [service.service, service]))
  return {
    nodes: nodes.map((node) => {
      if (node.kind === "external") return node
      const { state = "Stateless", waitingFor = [] } = statuses.get(node.name) ?? {}
      return { ...node, state, waitingFor }
    }),
    edges,
    health: status,
    timeline: {
      start: supervisor.createdAt,
      end: supervisor.now(),
      transitions: history(supervisor).map(({ cause, reason, ...transition }) => ({
        ...transition,
        ...(reason !== undefined && { reason }),
        ...(cause !== undefined && { error: Message.ofCause(cause) })
      }))
    }
  }
}
