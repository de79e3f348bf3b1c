import type * as Context from "effect/Context"
import type * as Duration from "effect/Duration"
import type * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import type * as Lifecycle from "../Lifecycle.ts"

// What the container knows of a bean at run time. Requirements are erased here: the public signatures carry them.

export type Tag = Context.Key<unknown, unknown>
export type Injected = Record<string, unknown>
export type Hook = (service: unknown, injected: Injected) => Effect.Effect<unknown, unknown>
export type Mode = "eager" | "onDemand" | "prototype"

export type Want =
  /** `key` is the tag's. Tags are classes, whose properties are slow to read. */
  | { readonly kind: "hard" | "soft" | "lazy"; readonly tag: Tag; readonly key: string }
  | { readonly kind: "group"; readonly group: string; readonly byName: boolean }
  | { readonly kind: "config"; readonly config: Effect.Effect<unknown, unknown> }

export type Source =
  | { readonly _tag: "Make"; readonly make: (injected: Injected) => Effect.Effect<unknown, unknown> }
  | { readonly _tag: "Layer"; readonly layer: Layer.Layer<unknown, unknown>; readonly promised: ReadonlyArray<Tag> }

export interface Membership {
  readonly group: string
  readonly key: string
}

interface Common {
  readonly name: string
  readonly provides: ReadonlyArray<Tag>
  /** Those of `provides`, which are slow to read from the tags. */
  readonly keys: ReadonlyArray<string>
  readonly mode: Mode
  readonly groups: ReadonlyArray<Membership>
  /** What to inject, each with the property it arrives in. */
  readonly wants: ReadonlyArray<Want & { readonly slot: string }>
}

export interface Definition extends Common {
  readonly source: Source
  readonly postConstruct?: Hook | undefined
  readonly onDestroy?: Hook | undefined
  readonly destroyDeadline?: Duration.Input | undefined
  readonly lifecycle?: Lifecycle.Options<unknown, Injected> | undefined
}

/** Stands for one of its options until configuration is read. It wants what any of them wants. */
export interface Choice extends Common {
  readonly config: Effect.Effect<string, unknown>
  readonly options: ReadonlyMap<string, Entry>
}

export type Entry = Definition | Choice

export const isChoice = (entry: Entry): entry is Choice => "options" in entry

export const isSupervised = (entry: Entry): boolean =>
  isChoice(entry) ? [...entry.options.values()].some(isSupervised) : entry.lifecycle !== undefined
