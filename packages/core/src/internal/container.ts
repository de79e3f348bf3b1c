import type * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import { BeanError } from "./beanError.ts"
import { Builder } from "./builder.ts"
import type { Definition, Injected, Tag } from "./definition.ts"
import { handleTag } from "./handle.ts"
import type { Graph, Node } from "./graph.ts"
import { missing } from "./graph.ts"
import { absent, CurrentInstance, Instance, type Telemetry, telemetryKeys, telemetryOf } from "./instance.ts"
import { factory } from "./prototype.ts"
import { postorder } from "./traverse.ts"

type Bean = Node<Definition>

/** Holds the services of one running application, and hands them to the beans that inject them. */
export class Container {
  readonly builder: Builder
  private readonly graph: Graph<Definition>
  private readonly surroundings: Context.Context<never>
  /** The same for all beans, unless one of them provides a part of it. */
  private readonly telemetry: Telemetry | undefined
  private readonly memoMap: Layer.MemoMap
  /** The service of each built bean, or its factory. One made from a Layer may have several, and is asked by key. */
  private readonly services: Array<unknown>
  /** The on-demand beans that each unfinished construction has asked for. */
  private readonly asking = new Map<Bean, Set<Bean>>()
  private readonly released: Array<boolean>

  constructor(
    graph: Graph<Definition>,
    surroundings: Context.Context<never>,
    memoMap: Layer.MemoMap,
    onBuilt: (bean: Bean, instance: Instance) => void
  ) {
    this.graph = graph
    this.released = graph.nodes.map(() => false)
    this.services = graph.nodes.map(() => absent)
    this.surroundings = surroundings
    this.telemetry = telemetryKeys.some((key) => graph.owners.has(key)) ? undefined : telemetryOf(surroundings)
    // A Layer built outside may have been built on other beans than ours, so a bean's own Layer is never shared.
    const fresh: Array<Layer.Layer<unknown, unknown>> = []
    for (const { definition } of graph.nodes)
      if (definition.source._tag === "Layer") fresh.push(definition.source.layer)
    this.memoMap = Layer.forkMemoMapUnsafe(memoMap, { fresh })
    this.builder = new Builder(graph.nodes, {
      open: (bean) => this.open(bean),
      onBuilt: (bean, instance) => {
        const { mode, source } = bean.definition
        if (mode === "prototype") this.services[bean.index] = factory(instance)
        else if (source._tag === "Make") this.services[bean.index] = instance.value
        onBuilt(bean, instance)
      }
    })
  }

  /** The services that the application offers as a Layer, once it has started. */
  offered(): Map<string, unknown> {
    const offered = new Map<string, unknown>()
    for (const bean of this.graph.nodes) {
      const { keys, mode, provides } = bean.definition
      keys.forEach((key, i) => {
        const service = mode === "onDemand" ? this.deferred(bean, provides[i]!, "Bean.get") : this.serviceAt(bean, key)
        if (service !== absent) offered.set(mode === "eager" ? key : handleTag(key, mode).key, service)
      })
    }
    return offered
  }

  /** Destroys a built bean. It gives an Effect only if there is something to wait for. */
  release(bean: Bean, exit: Exit.Exit<unknown, unknown>): Effect.Effect<Cause.Cause<never>> | undefined {
    this.released[bean.index] = true
    return this.builder.instanceOf(bean)?.destroy(exit)
  }

  private isBuilt(bean: Bean): boolean {
    return this.builder.instanceOf(bean) !== undefined
  }

  /** `bean` must be built. */
  private serviceAt(bean: Bean, key: string): unknown {
    const service = this.services[bean.index]
    return service === absent ? this.builder.instanceOf(bean)?.serviceAt(key) : service
  }

  /** The service from the bean that owns the tag, or else from the surroundings. */
  private lookUp(owner: Bean | undefined, tag: Tag, key = tag.key): unknown {
    const service = owner === undefined ? absent : this.serviceAt(owner, key)
    return service === absent ? Option.getOrElse(Context.getOption(this.surroundings, tag), () => absent) : service
  }

  private open({ definition, sources }: Bean) {
    const injected: Injected = {}
    let context = this.surroundings
    let fault: BeanError | undefined
    let next = 0
    for (const want of definition.wants) {
      const source = sources[next++]
      const owner = source instanceof Map ? undefined : source
      if (want.kind === "group") {
        const members = source instanceof Map ? [...source] : []
        const services = new Map(members.map(([key, member]) => [key, this.serviceAt(member, key)]))
        injected[want.slot] = want.byName ? services : [...services.values()]
      } else if (want.kind === "lazy") {
        injected[want.slot] = this.deferred(owner, want.tag, definition.name)
      } else if (want.kind !== "config") {
        const service = this.lookUp(owner, want.tag, want.key)
        if (service === absent) fault = missing(want.tag, definition.name)
        else context = Context.addUnsafe(context, want.key, (injected[want.slot] = service))
      }
    }
    const instance = new Instance(definition, injected, context, this.telemetry)
    if (fault !== undefined) return { instance, construct: Effect.die(fault) }
    // A prototype's instance is only the template for those made later.
    return { instance, construct: definition.mode === "prototype" ? Effect.void : instance.construct(this.memoMap) }
  }

  private deferred(bean: Bean | undefined, tag: Tag, wantedBy: string): Effect.Effect<unknown, BeanError> {
    const service = Effect.suspend(() => {
      const found = this.lookUp(bean, tag)
      return found === absent ? Effect.die(missing(tag, wantedBy)) : Effect.succeed(found)
    })
    if (bean === undefined) return service
    const refuse = (reason: BeanError["reason"]) => Effect.fail(new BeanError({ bean: tag.key, reason }))

    return Effect.withFiber((fiber) => {
      if (this.isBuilt(bean) && !this.released[bean.index]) return service
      if (this.builder.halted) return refuse({ _tag: "ShutDown" })

      const asker = this.underConstruction(fiber.getRef(CurrentInstance))
      const unfinished = this.obstacle(bean, asker)
      if (unfinished !== undefined) return refuse({ _tag: "TooEarly", unfinished: unfinished.definition.name })
      if (asker !== undefined) this.asking.set(asker, (this.asking.get(asker) ?? new Set<Bean>()).add(bean))
      return Effect.matchEffect(this.builder.build([bean]), {
        onSuccess: () => service,
        onFailure: (failure) => refuse(this.builder.halted ? { _tag: "ShutDown" } : { _tag: "BuildFailed", ...failure })
      })
    })
  }

  private underConstruction(instance: Instance | undefined): Bean | undefined {
    const bean = instance && this.graph.owners.get(instance.definition.name)
    return bean !== undefined && bean.definition === instance?.definition && !this.isBuilt(bean) ? bean : undefined
  }

  /** Finds a bean that makes waiting for `bean` unsafe: the asker itself, or one that start-up has yet to build. */
  private obstacle(bean: Bean, asker: Bean | undefined): Bean | undefined {
    const awaited = (node: Bean) =>
      [...node.needs, ...(this.asking.get(node) ?? [])].filter((next) => !this.isBuilt(next))
    return postorder([bean], awaited).findLast((node) => node === asker || node.definition.mode !== "onDemand")
  }
}
