import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Predicate from "effect/Predicate"
import * as References from "effect/References"
import * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import * as Lifecycle from "../Lifecycle.ts"
import { BeanError, invalid } from "./beanError.ts"
import { closeScope, outcome, wentWrong } from "./deadline.ts"
import type { Definition, Hook, Injected, Source } from "./definition.ts"
import { destroyDeadline } from "./policy.ts"

/** The bean that the running code belongs to. It lets the container refuse a wait that could never end. */
export const CurrentInstance = Context.Reference<Instance | undefined>("@baracus/core/CurrentInstance", {
  defaultValue: () => undefined
})

/** What a Layer that replaced a bean of several tags has for a tag that it leaves out. */
export const absent = Symbol("absent")

// Tags are classes, whose properties are slow to read.
const logsKey = References.CurrentLogAnnotations.key
const spansKey = References.TracerSpanAnnotations.key
const scopeKey = Scope.Scope.key
const instanceKey = CurrentInstance.key

/** How logs and spans are made where a bean runs. */
export interface Telemetry {
  readonly logs: Readonly<Record<string, unknown>>
  readonly spans: Readonly<Record<string, unknown>>
  readonly hasTracer: boolean
}

export const telemetryKeys = [logsKey, spansKey, Tracer.Tracer.key]

export const telemetryOf = (context: Context.Context<never>): Telemetry => ({
  logs: Context.get(context, References.CurrentLogAnnotations),
  spans: Context.get(context, References.TracerSpanAnnotations),
  hasTracer: Context.getOrUndefined(context, Tracer.Tracer) !== undefined
})

/** One life of a bean, from `make` to the close of its Scope. */
export class Instance {
  readonly definition: Definition
  readonly injected: Injected
  readonly scope = Scope.makeUnsafe()
  /** What all of the bean's code runs with: its dependencies, its Scope, and its name for logs and spans. */
  readonly context: Context.Context<never>
  /** The service, or for a bean made from a Layer the Context it built. */
  value: unknown
  constructed = false
  private readonly hasTracer: boolean
  /** The id of the fiber that constructs it. */
  constructedBy: number | undefined

  constructor(
    definition: Definition,
    injected: Injected,
    context: Context.Context<never>,
    telemetry = telemetryOf(context)
  ) {
    this.definition = definition
    this.injected = injected
    this.hasTracer = telemetry.hasTracer
    const logged = Context.addUnsafe(context, logsKey, { ...telemetry.logs, bean: definition.name })
    const traced = Context.addUnsafe(logged, spansKey, { ...telemetry.spans, bean: definition.name })
    this.context = Context.addUnsafe(Context.addUnsafe(traced, scopeKey, this.scope), instanceKey, this)
  }

  /** Gives a step a span of its own, where a tracer is installed to receive it. */
  private traced<A, E>(step: string, effect: Effect.Effect<A, E>): Effect.Effect<A, E> {
    return this.hasTracer
      ? Effect.withSpan(effect, `${this.definition.name} ${step}`, { captureStackTrace: false })
      : effect
  }

  /** Calls a hook, in its span. */
  call(step: string, hook: Hook): Effect.Effect<unknown, unknown> {
    return this.traced(step, this.expectEffect(step, hook(this.value, this.injected)))
  }

  private expectEffect(step: string, result: Effect.Effect<unknown, unknown>): Effect.Effect<unknown, unknown> {
    if (Effect.isEffect(result)) return result
    const fix = Predicate.isPromiseLike(result) ? "a Promise in Effect.tryPromise" : "plain code in Effect.sync"
    return Effect.die(invalid(this.definition.name, `${step} must return an Effect. Wrap ${fix}.`))
  }

  /** To be run with `context`. */
  construct(memoMap: Layer.MemoMap): Effect.Effect<unknown, unknown> {
    const construction = Effect.withFiber((fiber) => {
      this.constructedBy = fiber.id
      const configs = this.readConfigs()
      const made = configs === undefined ? this.make(memoMap) : Effect.flatMap(configs, () => this.make(memoMap))
      return Effect.flatMapEager(made, (value) => this.finish(value))
    })
    return this.traced("make", construction)
  }

  private readConfigs(): Effect.Effect<unknown, unknown> | undefined {
    let all: Effect.Effect<unknown, unknown> | undefined
    for (const want of this.definition.wants) {
      if (want.kind !== "config") continue
      const read = Effect.map(want.config, (value) => (this.injected[want.slot] = value))
      all = all === undefined ? read : Effect.andThen(all, read)
    }
    return all
  }

  private make(memoMap: Layer.MemoMap): Effect.Effect<unknown, unknown> {
    const { source } = this.definition
    return source._tag === "Layer"
      ? this.buildLayer(source, memoMap)
      : this.expectEffect("make", source.make(this.injected))
  }

  private finish(value: unknown): Effect.Effect<unknown, unknown> {
    const { postConstruct } = this.definition
    this.value = value
    this.constructed = postConstruct === undefined
    if (postConstruct === undefined) return Effect.void
    return Effect.onExitPrimitive(this.expectEffect("postConstruct", postConstruct(value, this.injected)), (exit) => {
      this.constructed = Exit.isSuccess(exit)
      return undefined
    })
  }

  private buildLayer({ layer, promised }: Extract<Source, { _tag: "Layer" }>, memoMap: Layer.MemoMap) {
    return Effect.tap(Layer.buildWithMemoMap(layer, memoMap, this.scope), (context) => {
      const lacking = promised.find((tag) => !context.mapUnsafe.has(tag.key))
      return lacking === undefined
        ? Effect.void
        : Effect.die(invalid(this.definition.name, `its Layer does not provide ${lacking.key}.`))
    })
  }

  /** The service that a constructed bean has for one of its keys. */
  serviceAt(key: string): unknown {
    if (this.definition.source._tag !== "Layer" || !Context.isContext(this.value)) return this.value
    const built = this.value.mapUnsafe
    return built.has(key) ? built.get(key) : absent
  }

  /**
   * Runs `onDestroy`, then closes the Scope, as far as that goes without suspending. What is left comes back as an
   * Effect that the caller must run. It logs what went wrong, and gives it as a defect.
   */
  destroy(exit: Exit.Exit<unknown, unknown>): Effect.Effect<Cause.Cause<never>> | undefined {
    const { context, definition, scope } = this
    const { onDestroy } = definition
    const hook =
      onDestroy !== undefined && this.constructed
        ? Effect.runForkWith(context)(Effect.suspend(() => this.call("onDestroy", onDestroy)))
        : undefined
    if (scope.state._tag !== "Open" && (hook === undefined || hook.pollUnsafe()?._tag === "Success")) {
      return Scope.closeUnsafe(scope, exit)?.pipe(Effect.as(Cause.empty))
    }
    return this.awaitDestruction(hook, exit)
  }

  private awaitDestruction(hook: Fiber.Fiber<unknown, unknown> | undefined, exit: Exit.Exit<unknown, unknown>) {
    const { context, definition, scope } = this
    const rest = Effect.gen(function* () {
      const deadline = destroyDeadline(definition, yield* Lifecycle.Defaults)
      const ofHook = hook === undefined ? Cause.empty : yield* outcome("onDestroy", hook, deadline)
      return Cause.combine(ofHook, yield* closeScope(scope, exit, context, deadline))
    })
    return this.report(rest)
  }

  /** Waits for an interrupted construction. Past the deadline it is left behind, and reported like a failed clean-up. */
  abandon(construction: Fiber.Fiber<unknown, unknown>): Effect.Effect<Cause.Cause<never>> {
    const deadline = destroyDeadline(this.definition, Context.get(this.context, Lifecycle.Defaults))
    const ended = Effect.map(outcome("Its interrupted construction", construction, deadline), (cause) =>
      construction.pollUnsafe() === undefined ? cause : Cause.empty
    )
    return this.report(ended)
  }

  private report(cleanUp: Effect.Effect<Cause.Cause<unknown>>): Effect.Effect<Cause.Cause<never>> {
    const reported = Effect.flatMap(cleanUp, (cause) => {
      if (!wentWrong(cause)) return Effect.succeed(Cause.empty)
      const error = new BeanError({ bean: this.definition.name, reason: { _tag: "DestroyFailed", cause } })
      return Effect.as(Effect.logError(error.message), Cause.die(error))
    })
    return Effect.setContext(reported, this.context)
  }
}
