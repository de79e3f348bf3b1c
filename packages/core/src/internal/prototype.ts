import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"
import { BeanError } from "./beanError.ts"
import { raise } from "./deadline.ts"
import { CurrentInstance, Instance } from "./instance.ts"

/**
 * Makes new instances like `template`. Each lives in the Scope of whoever asks, and at most as long as the template's,
 * so none outlives the beans it injects.
 */
export const factory = (template: Instance): Effect.Effect<unknown, BeanError, Scope.Scope> =>
  Effect.uninterruptibleMask(
    Effect.fnUntraced(function* (restore) {
      const { definition } = template
      const bean = definition.name
      if (template.scope.state._tag === "Closed") return yield* new BeanError({ bean, reason: { _tag: "ShutDown" } })

      const instance = new Instance(definition, { ...template.injected }, template.context)
      const lifetime = Scope.forkUnsafe(template.scope)
      yield* Scope.addFinalizerExit(lifetime, (exit) =>
        Effect.flatMap(instance.destroy(exit) ?? Effect.succeed(Cause.empty), (defects) => raise(defects, exit))
      )
      // Whoever asks waits for this construction, so the container must take it for theirs.
      const context = Context.add(instance.context, CurrentInstance, (yield* CurrentInstance) ?? instance)
      const construct = Effect.setContext(instance.construct(Layer.makeMemoMapUnsafe()), context)
      const fiber = yield* Effect.forkIn(construct, lifetime, { startImmediately: true })
      const exit = yield* Effect.exit(restore(Fiber.join(fiber)))
      if (Exit.isFailure(exit)) {
        yield* Effect.exit(Scope.close(lifetime, exit))
        return yield* new BeanError({ bean, reason: { _tag: "BuildFailed", path: [bean], cause: exit.cause } })
      }
      yield* Effect.addFinalizer((exit) => Scope.close(lifetime, exit))
      return instance.serviceAt(definition.keys[0]!)
    })
  )
