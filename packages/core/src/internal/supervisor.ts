import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as References from "effect/References"
import * as Lifecycle from "../Lifecycle.ts"
import { invalid } from "./beanError.ts"
import type { Definition } from "./definition.ts"
import { edgesOf, type Node } from "./graph.ts"
import type { Instance } from "./instance.ts"
import { life } from "./life.ts"
import { LifecycleError } from "./lifecycleError.ts"
import { checkOptions } from "./options.ts"
import { resolve } from "./policy.ts"
import { neverFinishing, propagation, Vertex } from "./readiness.ts"
import type { Stage, Task } from "./service.ts"
import { Service } from "./service.ts"
import { Turns } from "./turns.ts"

type Bean = Node<Definition>

export interface Listener {
  readonly onTransition?: (transition: Lifecycle.Transition) => void
  readonly onFailure?: (error: LifecycleError) => void
  readonly onEnd?: () => void
}

/** Runs the services of one application. */
export class Supervisor implements Stage {
  readonly turns = new Turns()
  readonly propagate = propagation()
  readonly now: () => number
  readonly createdAt: number
  /** In dependency order. */
  readonly services = new Map<Bean, Service>()
  /** The services whose beans are built. */
  readonly instances = new Map<Service, Instance>()
  readonly listeners = new Set<Listener>()
  opened = false
  closing = false
  ended = false
  /** How many services are Broken. */
  broken = 0
  /** Set when a critical service breaks. */
  failure: LifecycleError | undefined
  private readonly fibers = new Map<Service, Task>()
  private sequence = 0

  /** `beans` must list each bean after all that it needs. */
  constructor(beans: ReadonlyArray<Bean>, context: Context.Context<never>) {
    const clock = Context.get(context, Clock.Clock)
    const defaults = Context.get(context, Lifecycle.Defaults)
    checkOptions("Lifecycle.Defaults", "defaults", defaults)
    this.now = () => clock.currentTimeMillisUnsafe()
    this.createdAt = this.now()

    if (beans.every(({ definition }) => definition.lifecycle === undefined)) return
    const vertices = new Map<Bean, Vertex>()
    for (const bean of beans) {
      const { lifecycle, name } = bean.definition
      let vertex = lifecycle && new Vertex()
      for (const { kind, slot, to } of edgesOf(bean)) {
        const dependency = kind === "hard" || kind === "group" ? vertices.get(to) : undefined
        if (dependency !== undefined)
          (vertex ??= new Vertex()).dependOn(dependency, lifecycle?.startWhen?.[slot] ?? "Running")
      }
      if (vertex === undefined) continue
      vertices.set(bean, vertex)
      if (lifecycle === undefined) continue
      this.services.set(bean, new Service(name, lifecycle, resolve(lifecycle, defaults), vertex, this))
      const endless = neverFinishing(vertex)
      if (endless !== undefined) {
        throw invalid(name, `startWhen waits for ${endless.name} to be Finished, but that has no run hook.`)
      }
    }
  }

  /** Takes charge of a bean that was just built. Before `open` it only takes note. */
  adopt(bean: Bean, instance: Instance): void {
    const service = this.services.get(bean)
    if (service === undefined) return
    this.instances.set(service, instance)
    if (this.opened) this.begin(service, instance)
  }

  open(): void {
    this.opened = true
    this.turns.take(() => this.instances.forEach((instance, service) => this.begin(service, instance)))
  }

  /** From here on nothing starts. What runs goes on until it is retired. */
  close(): void {
    this.turns.take(() => {
      this.closing = true
      for (const service of this.services.values()) service.wake()
    })
  }

  /** Ends the life of a bean's service, if it has one. Its dependents must be retired already. */
  retire(bean: Bean): Effect.Effect<unknown> | undefined {
    const service = this.services.get(bean)
    if (service === undefined) return undefined
    const retire = () => {
      service.retired = true
      service.wake()
    }
    return Effect.flatMap(
      this.turns.settled(() => Effect.void, retire),
      () => {
        const fiber = this.fibers.get(service)
        return fiber === undefined ? Effect.void : Fiber.await(fiber)
      }
    )
  }

  end(): void {
    this.ended = true
    for (const listener of this.listeners) listener.onEnd?.()
  }

  announce(service: Service, transition: Lifecycle.Transition): void {
    const context = this.instances.get(service)?.context ?? Context.empty()
    service.journal.record({ sequence: this.sequence++, transition }, context)
    this.broken += Number(transition.to === "Broken") - Number(transition.from === "Broken")
    if (transition.to === "Broken" && transition.cause !== undefined && service.options.critical) {
      const reason = { _tag: "CriticalBroken", cause: transition.cause } as const
      this.fail(new LifecycleError({ service: service.name, reason }))
    }
    for (const listener of this.listeners) listener.onTransition?.(transition)
  }

  /** Fails the application, and so stops every service. To be called inside a turn. */
  fail(error: LifecycleError): void {
    if (this.failure !== undefined) return
    this.failure = error
    this.closing = true
    for (const service of this.services.values()) service.doom(`${error.service} is critical and Broken`)
    for (const listener of this.listeners) listener.onFailure?.(error)
  }

  private begin(service: Service, instance: Instance): void {
    // The fiber must not be suspended between a check and the step that relies on it.
    const context = Context.add(instance.context, References.PreventSchedulerYield, true)
    this.turns.take(() => this.fibers.set(service, Effect.runForkWith(context)(life(service, instance))))
  }
}
