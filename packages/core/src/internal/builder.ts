import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { Definition } from "./definition.ts"
import type { Node } from "./graph.ts"
import type { Instance } from "./instance.ts"
import { worklist } from "./traverse.ts"

type Bean = Node<Definition>

type Task = Fiber.Fiber<unknown, unknown>

export interface Failure {
  readonly path: ReadonlyArray<string>
  readonly cause: Cause.Cause<unknown>
}

/** Waits for `pending` beans: either a bean that needs them, or a caller. */
interface Waiter {
  readonly bean?: Bean
  readonly resume?: (failure: Failure | undefined) => void
  /** Those who wait in turn for `bean`. */
  readonly waiters: Array<Waiter>
  pending: number
  settled: boolean
}

interface Construction {
  readonly waiter: Waiter
  readonly bean: Bean
  readonly instance: Instance
}

export interface Steps {
  /** Prepares a bean whose needs are all built. */
  readonly open: (bean: Bean) => { readonly instance: Instance; readonly construct: Effect.Effect<unknown, unknown> }
  readonly onBuilt: (bean: Bean, instance: Instance) => void
}

/**
 * Builds each bean once, as soon as all that it needs is built. A construction starts at once in a fiber of its own,
 * so one that never suspends costs no scheduling, and those that do suspend overlap.
 */
export class Builder {
  /** In the order of completion. */
  readonly built: Array<Bean> = []
  private readonly instances: Array<Instance | undefined>
  private readonly underway: Array<Waiter | undefined>
  /** Each construction that is suspended. */
  private readonly constructions = new Map<Task, Construction>()
  private readonly cleanUps = new Set<Task>()
  private readonly steps: Steps
  halted = false

  constructor(beans: ReadonlyArray<Bean>, steps: Steps) {
    this.instances = beans.map(() => undefined)
    this.underway = beans.map(() => undefined)
    this.steps = steps
  }

  /** The instance of a bean that is built. */
  instanceOf(bean: Bean): Instance | undefined {
    return this.instances[bean.index]
  }

  /** Builds the beans and what they need. A failed bean is cleaned up and can be asked for again. */
  build(beans: ReadonlyArray<Bean>): Effect.Effect<void, Failure> {
    return Effect.callback((resume) => {
      const caller: Waiter = {
        resume: (failure) => resume(failure === undefined ? Effect.void : Effect.fail(failure)),
        waiters: [],
        pending: 0,
        settled: false
      }
      const found = [caller]
      for (const waiter of found) this.enlist(waiter, waiter.bean?.needs ?? beans, found)
      for (const waiter of found.filter(({ pending }) => pending === 0)) this.begin(waiter)
    })
  }

  /** Has `waiter` wait for those of `beans` that are not built. Each that nobody waited for yet joins `found`. */
  private enlist(waiter: Waiter, beans: ReadonlyArray<Bean>, found: Array<Waiter>): void {
    for (const bean of beans) {
      if (this.instanceOf(bean) !== undefined) continue
      const underway = this.underway[bean.index]
      if (underway === undefined) {
        found.push((this.underway[bean.index] = { bean, waiters: [waiter], pending: 0, settled: false }))
      } else {
        underway.waiters.push(waiter)
      }
      waiter.pending++
    }
  }

  /** Starts nothing more and interrupts what is under construction. Gives a defect for each that does not end in time. */
  readonly halt: Effect.Effect<Cause.Cause<never>> = Effect.gen({ self: this }, function* () {
    this.halted = true
    const late = yield* Effect.forEach(
      [...this.constructions],
      ([fiber, { instance }]) =>
        Effect.suspend(() => {
          fiber.interruptUnsafe()
          return Effect.tap(instance.abandon(fiber), () => Effect.sync(() => this.finish(fiber, Exit.interrupt())))
        }),
      { concurrency: "unbounded" }
    )
    yield* Fiber.awaitAll([...this.cleanUps])
    for (const waiter of this.underway) if (waiter !== undefined) this.fail(waiter, Cause.interrupt())
    return Cause.fromReasons(late.flatMap(({ reasons }) => reasons))
  })

  private readonly begin = worklist<Waiter>((waiter) => {
    const { bean } = waiter
    if (bean === undefined) return waiter.resume?.(undefined)
    if (waiter.settled || this.halted) return

    const { construct, instance } = this.steps.open(bean)
    const fiber = Effect.runForkWith(instance.context)(construct)
    const construction = { waiter, bean, instance }
    const exit = fiber.pollUnsafe()
    if (exit !== undefined) return this.settle(construction, exit)
    this.constructions.set(fiber, construction)
    fiber.addObserver((exit) => this.finish(fiber, exit))
  })

  private settle({ bean, instance, waiter }: Construction, exit: Exit.Exit<unknown, unknown>): void {
    // An interruption that came too late to stop the construction leaves a bean to destroy in its turn.
    if (exit._tag === "Success" || instance.constructed) this.succeed(waiter, bean, instance)
    else this.cleanUp(waiter, instance, exit)
  }

  /** Only the first call counts, so the late end of an abandoned construction changes nothing. */
  private finish(fiber: Task, exit: Exit.Exit<unknown, unknown>): void {
    const construction = this.constructions.get(fiber)
    this.constructions.delete(fiber)
    if (construction !== undefined) this.settle(construction, exit)
  }

  private cleanUp(waiter: Waiter, instance: Instance, exit: Exit.Failure<unknown, unknown>): void {
    const work = Effect.suspend(() => instance.destroy(exit) ?? Effect.void)
    const fiber = Effect.runForkWith(instance.context)(work, { uninterruptible: true })
    this.cleanUps.add(fiber)
    fiber.addObserver(() => {
      this.cleanUps.delete(fiber)
      this.fail(waiter, exit.cause)
    })
  }

  private succeed(done: Waiter, bean: Bean, instance: Instance): void {
    this.underway[bean.index] = undefined
    this.instances[bean.index] = instance
    this.built.push(bean)
    this.steps.onBuilt(bean, instance)
    for (const waiter of done.waiters) if (--waiter.pending === 0) this.begin(waiter)
  }

  /** Fails all who wait for `origin`. Each caller learns the path from the furthest bean it asked for. */
  private fail(origin: Waiter, cause: Cause.Cause<unknown>): void {
    const towardsOrigin = new Map<Waiter, Waiter | undefined>([[origin, undefined]])
    const callers = new Map<Waiter, Waiter>()
    for (const waiter of towardsOrigin.keys()) {
      if (waiter.settled || waiter.bean === undefined) continue
      waiter.settled = true
      this.underway[waiter.bean.index] = undefined
      if (waiter.bean.definition.mode !== "onDemand") this.halted = true
      for (const next of waiter.waiters) {
        if (next.bean === undefined) callers.set(next, waiter)
        else if (!towardsOrigin.has(next)) towardsOrigin.set(next, waiter)
      }
    }
    for (const [caller, furthest] of callers) {
      const path: Array<string> = []
      for (let step: Waiter | undefined = furthest; step?.bean !== undefined; step = towardsOrigin.get(step)) {
        path.push(step.bean.definition.name)
      }
      caller.resume?.({ path, cause })
    }
  }
}
