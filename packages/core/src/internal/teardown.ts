import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { Definition } from "./definition.ts"
import { edgesOf, type Node } from "./graph.ts"
import { components, worklist } from "./traverse.ts"

type Bean = Node<Definition>

const isLazy = ({ kind }: { readonly kind: string }) => kind === "lazy"

/** Tells which beans must outlive a bean: all it injects, but for lazy ones that close a cycle. */
const outliving = (nodes: ReadonlyArray<Bean>): ((bean: Bean) => ReadonlyArray<Bean>) => {
  if (!nodes.some(({ definition }) => definition.wants.some(isLazy))) return (bean) => bean.needs
  const cycles = components(nodes, (bean) => edgesOf(bean).map(({ to }) => to))
  return (bean) =>
    edgesOf(bean)
      .filter(({ kind, to }) => kind !== "lazy" || cycles.get(to) !== cycles.get(bean))
      .map(({ to }) => to)
}

/**
 * Releases the built beans from last to first, each only after all that depend on it. A release that suspends holds
 * up only the beans it depends on. Gives the defects that the releases report.
 */
export const teardown = (
  nodes: ReadonlyArray<Bean>,
  built: ReadonlyArray<Bean>,
  release: (bean: Bean) => Effect.Effect<Cause.Cause<never>> | undefined
): Effect.Effect<Cause.Cause<never>> =>
  Effect.contextWith((context) =>
    Effect.callback((resume) => {
      const dependenciesOf = outliving(nodes)
      const fork = Effect.runForkWith(context)
      const users = new Int32Array(nodes.length)
      const addUsers = ({ index }: Bean, change: number) => (users[index] = (users[index] ?? 0) + change)
      for (const bean of built) for (const used of dependenciesOf(bean)) addUsers(used, 1)
      const passedOver = new Set<Bean>()
      const reasons: Array<Cause.Reason<never>> = []
      let remaining = built.length

      const released = (bean: Bean) => {
        for (const used of dependenciesOf(bean)) if (addUsers(used, -1) === 0 && passedOver.has(used)) begin(used)
        if (--remaining === 0) resume(Effect.succeed(Cause.fromReasons(reasons)))
      }
      const begin = worklist<Bean>((bean) => {
        const work = release(bean)
        if (work === undefined) return released(bean)
        fork(work).addObserver((exit) => {
          reasons.push(...(Exit.isSuccess(exit) ? exit.value : exit.cause).reasons)
          released(bean)
        })
      })

      if (remaining === 0) resume(Effect.succeed(Cause.empty))
      for (const bean of built.toReversed()) {
        if (users[bean.index]) passedOver.add(bean)
        else begin(bean)
      }
    })
  )
