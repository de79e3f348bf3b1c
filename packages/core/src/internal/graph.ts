import * as Context from "effect/Context"
import * as Option from "effect/Option"
import * as Result from "effect/Result"
import { BeanError, invalid } from "./beanError.ts"
import type { Entry, Tag } from "./definition.ts"
import { handleTag } from "./handle.ts"
import { postorder } from "./traverse.ts"

export interface Edge<D extends Entry> {
  readonly slot: string
  readonly kind: "hard" | "soft" | "lazy" | "group"
  readonly key: string
  readonly to: Node<D>
}

/** The members of a group, by key. */
export type Members<D extends Entry> = Map<string, Node<D>>

export interface Node<D extends Entry> {
  /** Its place in `Graph.nodes`. State is kept in arrays by this index, which is far quicker than in maps. */
  readonly index: number
  readonly definition: D
  /** What meets each of its wants, where beans do. */
  sources: ReadonlyArray<Node<D> | Members<D> | undefined>
  /** The beans that must be built first: those of every edge that is not lazy. */
  needs: ReadonlyArray<Node<D>>
}

export interface Graph<D extends Entry> {
  readonly nodes: ReadonlyArray<Node<D>>
  /** Each bean by its name and by every key it provides. */
  readonly owners: ReadonlyMap<string, Node<D>>
  readonly duplicates: ReadonlyArray<string>
  /** Injections that no bean provides. The surrounding context has to. */
  readonly external: ReadonlyArray<{ readonly from: Node<D>; readonly kind: Edge<D>["kind"]; readonly tag: Tag }>
}

export const edgesOf = <D extends Entry>({ definition, sources }: Node<D>): ReadonlyArray<Edge<D>> =>
  definition.wants.flatMap((want, i): ReadonlyArray<Edge<D>> => {
    const { slot } = want
    const source = sources[i]
    if (source instanceof Map) return Array.from(source, ([key, to]) => ({ slot, kind: "group", key, to }))
    return source !== undefined && "key" in want ? [{ slot, kind: want.kind, key: want.key, to: source }] : []
  })

const none: ReadonlyArray<never> = []

/** Connects beans to what they inject. It accepts any graph, so that a faulty one can still be drawn. */
export const link = <D extends Entry>(definitions: ReadonlyArray<D>): Graph<D> => {
  const nodes = definitions.map((definition, index): Node<D> => ({ index, definition, sources: none, needs: none }))
  const owners = new Map<string, Node<D>>()
  const groups = new Map<string, Members<D>>()
  const duplicates: Array<string> = []
  const external: Array<Graph<D>["external"][number]> = []

  const claim = (key: string, node: Node<D>) => {
    const owner = owners.get(key)
    if (owner === undefined) owners.set(key, node)
    else if (owner !== node) duplicates.push(key)
  }
  const register = (node: Node<D>) => {
    const { groups: memberships, keys, mode, name } = node.definition
    claim(name, node)
    for (const key of keys) {
      if (key !== name) claim(key, node)
      if (mode === "prototype") claim(handleTag(key, mode).key, node)
    }
    for (const { group, key } of memberships) groups.set(group, (groups.get(group) ?? new Map()).set(key, node))
  }

  const connect = (from: Node<D>) => {
    const { wants } = from.definition
    const sources = wants.map((want) => {
      if (want.kind === "config") return undefined
      if (want.kind === "group") return groups.get(want.group)
      const owner = owners.get(want.key)
      if (owner === undefined) external.push({ from, kind: want.kind, tag: want.tag })
      return owner
    })
    from.sources = sources
    // Most beans need just what they inject, and one array then serves for both.
    from.needs = sources.every((source, i): source is Node<D> => source !== undefined && wants[i]?.kind === "hard")
      ? sources
      : edgesOf(from).flatMap(({ kind, to }) => (kind === "lazy" ? [] : [to]))
  }
  nodes.forEach(register)
  nodes.forEach(connect)
  return { nodes, owners, duplicates, external }
}

export const missing = (tag: Tag, wantedBy: string): BeanError =>
  new BeanError({ bean: tag.key, reason: { _tag: "Missing", wantedBy } })

/** Lists the beans with each after all that it needs, or tells why there is no such order. */
export const sort = <D extends Entry>(graph: Graph<D>): Result.Result<ReadonlyArray<Node<D>>, BeanError> => {
  const [duplicate] = graph.duplicates
  if (duplicate !== undefined) return Result.fail(new BeanError({ bean: duplicate, reason: { _tag: "Duplicate" } }))

  let path: Array<string> | undefined
  const finished = graph.nodes.map((): boolean | undefined => undefined)
  const order = postorder(
    graph.nodes,
    (node) => (path === undefined ? node.needs : []),
    (cycle) => (path ??= cycle.map((node) => node.definition.name)),
    { get: ({ index }) => finished[index], set: ({ index }, is) => (finished[index] = is) }
  )
  return path?.[0] === undefined
    ? Result.succeed(order)
    : Result.fail(new BeanError({ bean: path[0], reason: { _tag: "Cycle", path } }))
}

/** Finds the first injection that cannot be met. */
export const checkInjections = <D extends Entry>(
  graph: Graph<D>,
  surroundings: Context.Context<never>
): BeanError | undefined => {
  for (const { from, tag } of graph.external) {
    if (Option.isNone(Context.getOption(surroundings, tag))) return missing(tag, from.definition.name)
  }
  if (!graph.nodes.some(({ definition }) => definition.mode === "prototype")) return undefined
  for (const from of graph.nodes) {
    for (const { key, to } of edgesOf(from)) {
      if (to.definition.mode === "prototype" && key === to.definition.keys[0]) {
        return invalid(
          from.definition.name,
          `it injects ${key}, which is a prototype. Inject its Bean.factory instead.`
        )
      }
    }
  }
  return undefined
}
