import { Application, Bean, Lifecycle } from "@baracus/core"
import { describe, expect, it } from "@effect/vitest"
import { Cause, Context, Effect, Fiber, Layer, References, Tracer } from "effect"
import { TestClock } from "effect/testing"
import { A, B, boom, C, causeOf, cycle, D, logbook, recorder } from "./support/fixtures.ts"

const make = () => Effect.succeed({ label: "" })

describe("start-up", () => {
  it.effect("releases in reverse, keeps the error typed, and names the bean and the path", () =>
    Effect.gen(function* () {
      const { part, take } = recorder()
      const app = Application.make(
        part(D, { C }),
        part(C, { B }),
        Bean.make(B, { inject: { A }, make: () => boom }),
        part(A)
      )
      expect(yield* Effect.catchTag(cycle(app), "Boom", (error) => Effect.succeed(error.message))).toBe("it blew up")
      expect(take()).toEqual(["make A", "destroy A"])
      const cause = yield* causeOf(cycle(app))
      expect(Application.explain(cause)).toBe("Bean B could not be built (D → C → B): it blew up")
      expect(Context.getOrUndefined(Cause.annotations(cause), Application.FailedBean)).toEqual({
        bean: "B",
        path: ["D", "C", "B"]
      })
      expect(Cause.pretty(cause)).toMatch(/at bean B\s+at bean C\s+at bean D/)
    })
  )

  it("names the bean in the stack of a rejected Promise, once however often the error is used", async () => {
    const error = new Error("refused")
    const failing = Bean.make(B, { make: () => Effect.fail(error) })
    await expect(Effect.runPromise(cycle(failing))).rejects.toBe(error)
    await expect(Effect.runPromise(cycle(Application.make(recorder().part(A, { B }), failing)))).rejects.toBe(error)
    expect(error.stack.match(/while building.*/g)).toEqual(["while building bean B (A → B)"])

    const frozen = Object.freeze(new Error("frozen"))
    await expect(Effect.runPromise(cycle(Bean.make(B, { make: () => Effect.fail(frozen) })))).rejects.toBe(frozen)
  })

  it.effect("leaves behind a construction that cannot be interrupted, and releases what it acquires late", () =>
    Effect.gen(function* () {
      const { note, part, take } = recorder()
      const acquire = (name, wait) => Effect.acquireRelease(Effect.andThen(wait, make()), () => note(`release ${name}`))
      const stuck = Bean.make(B, {
        inject: { A },
        make: () => Effect.andThen(acquire("early", Effect.void), acquire("late", Effect.sleep("1 hour"))),
        onDestroy: () => note("destroy B")
      })
      const app = Layer.provide(Application.make(stuck, part(A)), logbook().layer)
      const startUp = yield* Effect.forkChild(cycle(app), { startImmediately: true })
      yield* Effect.forkChild(Fiber.interrupt(startUp), { startImmediately: true })
      yield* TestClock.adjust(14_999)
      expect(take()).toEqual(["make A"])
      yield* TestClock.adjust(1)
      expect(Application.explain(yield* causeOf(Fiber.join(startUp)))).toBe(
        "Bean B was not destroyed cleanly: Its interrupted construction did not end within its deadline of 15s"
      )
      expect(take()).toEqual(["release early", "destroy A"])
      yield* TestClock.adjust("1 hour")
      expect(take()).toEqual(["release late"])
    })
  )

  it.effect("interrupts the others when one fails, and starts no service", () =>
    Effect.gen(function* () {
      const { events, note, service } = recorder()
      const slow = Bean.make(A, {
        make: () =>
          Effect.andThen(
            Effect.addFinalizer(() => note("released")),
            Effect.never
          )
      })
      const cause = yield* causeOf(
        cycle(Application.make(service(C), slow, Bean.make(B, { make: () => Effect.die("bug") })))
      )
      expect([Application.explain(cause), events]).toEqual(["Bean B could not be built: bug", ["released"]])
    })
  )

  it.effect("releases in reverse when interrupted, with no onDestroy for an unfinished postConstruct", () =>
    Effect.gen(function* () {
      const { events, note, part } = recorder()
      const hanging = Bean.make(C, {
        inject: { B },
        make: () => Effect.acquireRelease(make(), () => note("release C")),
        postConstruct: () => Effect.never,
        onDestroy: () => note("destroy C")
      })
      yield* Fiber.interrupt(
        yield* Effect.forkChild(cycle(Application.make(hanging, part(B, { A }), part(A))), { startImmediately: true })
      )
      expect(events).toEqual(["make A", "make B", "release C", "destroy B", "destroy A"])
    })
  )

  it.effect("keeps its error catchable when a clean-up fails too", () =>
    Effect.gen(function* () {
      const log = logbook()
      const app = Application.make(
        Bean.make(A, { make, onDestroy: () => Effect.die("bug") }),
        Bean.make(B, { inject: { A }, make: () => boom })
      )
      expect((yield* Effect.flip(cycle(app)).pipe(Effect.provide(log.layer)))._tag).toBe("Boom")
      expect(log.entries.map(({ message }) => message)).toEqual(["Bean A was not destroyed cleanly: bug"])
    })
  )
})

describe("shutdown", () => {
  it.effect("reports a failing and a hanging onDestroy by name, and destroys the rest", () =>
    Effect.gen(function* () {
      const { events, note, part } = recorder()
      const hanging = Bean.make(B, {
        inject: { A },
        make: () => Effect.acquireRelease(make(), () => note("release B")),
        onDestroy: () => Effect.uninterruptible(Effect.never)
      })
      const app = Application.make(
        part(D),
        part(A),
        hanging,
        Bean.make(C, { inject: { B }, make, onDestroy: () => boom })
      )
      const fiber = yield* Effect.forkChild(causeOf(cycle(app)).pipe(Effect.provide(logbook().layer)))
      yield* TestClock.adjust(14_999)
      expect(events.slice(2)).toEqual(["destroy D"])
      yield* TestClock.adjust(1)
      expect(Application.explain(yield* Fiber.join(fiber)).split("\n")).toEqual([
        "Bean C was not destroyed cleanly: it blew up",
        "Bean B was not destroyed cleanly: onDestroy did not end within its deadline of 15s"
      ])
      expect(events.slice(2)).toEqual(["destroy D", "release B", "destroy A"])
    })
  )

  it.effect("gives a Layer's finalizers the application's deadline", () =>
    Effect.gen(function* () {
      const stuck = Bean.fromLayer(
        Layer.effect(
          A,
          Effect.acquireRelease(make(), () => Effect.never)
        ),
        { provides: [A] }
      )
      const app = Layer.provide(stuck, [
        Layer.succeed(Lifecycle.Defaults, { destroyDeadline: "1 second" }),
        logbook().layer
      ])
      const fiber = yield* Effect.forkChild(causeOf(cycle(app)))
      yield* TestClock.adjust("1 second")
      expect(Application.explain(yield* Fiber.join(fiber))).toContain(
        "A finalizer did not end within its deadline of 1s"
      )
    })
  )
})

it.effect("puts the bean's name on logs and spans, and on nothing else", () =>
  Effect.gen(function* () {
    const log = logbook()
    const spans: Array<Tracer.Span> = []
    const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1]! })
    const say = (word: string) => () => Effect.log(word)
    const bean = Bean.make(A, {
      make: () => Effect.withSpan(Effect.andThen(Effect.log("make"), make()), "inner"),
      postConstruct: say("postConstruct"),
      onDestroy: say("onDestroy"),
      lifecycle: { start: say("start"), stop: say("stop") }
    })
    yield* Effect.provide(Effect.log("program"), Application.make(bean)).pipe(
      Effect.provide(log.layer),
      Effect.withTracer(tracer)
    )
    expect(log.entries.map(({ annotations, message }) => `${message} ${annotations["bean"]}`)).toEqual([
      "make A",
      "postConstruct A",
      "start A",
      "program undefined",
      "stop A",
      "onDestroy A"
    ])
    expect(spans.map(({ name }) => name)).toEqual(["A make", "inner", "A start", "A stop", "A onDestroy"])
    expect(new Set(spans.map(({ attributes }) => attributes.get("bean")))).toEqual(new Set(["A"]))
  })
)

it.effect("adds the bean's name to annotations from outside, or from a bean that it injects", () =>
  Effect.gen(function* () {
    const seen = []
    const Annotations = References.CurrentLogAnnotations
    const look = () => Effect.flatMap(Annotations, (annotations) => (seen.push(annotations), make()))
    const start = (...beans) =>
      Effect.annotateLogs(Effect.provide(Effect.void, Application.make(...beans)), { from: "outside" })
    yield* start(Bean.make(A, { make: look }))
    yield* start(Bean.make(A, { inject: { Annotations }, make: look }), Bean.value(Annotations, { from: "bean" }))
    expect(seen).toEqual([
      { from: "outside", bean: "A" },
      { from: "bean", bean: "A" }
    ])
  })
)
