import * as Config from "effect/Config"
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Predicate from "effect/Predicate"
import type * as Bean from "../Bean.ts"
import * as Lifecycle from "../Lifecycle.ts"
import { invalid } from "./beanError.ts"
import type { Choice, Definition, Entry, Injected, Membership, Mode, Tag, Want } from "./definition.ts"
import { isSupervised } from "./definition.ts"
import { entryOf } from "./layers.ts"
import { checkOptions } from "./options.ts"

// Turns what users write into definitions, and refuses what the compiler would have refused.

const InjectionTypeId = "~@baracus/core/Bean/Injection"

/** The type parameters of an injection exist only for the compiler; at run time it holds what is wanted. */
export const injection = <A, Needs, Gives>(want: Want): Bean.Injection<A, Needs, Gives> =>
  ({ [InjectionTypeId]: want }) as never

export const checkTag = (tag: unknown, caller: string): Tag => {
  if (Context.isKey(tag)) return tag
  throw invalid(
    String(tag),
    `${caller} needs a tag made with Context.Service. A circular import can leave it undefined.`
  )
}

export const checkName = (bean: string, name: unknown, caller: string): string => {
  if (typeof name === "string" && name !== "") return name
  throw invalid(bean, `${caller} needs a name.`)
}

/** The container reads these before it builds a bean, so a bean for one would be ignored. */
const checkProvided = (tag: unknown, caller: string): Tag => {
  const checked = checkTag(tag, caller)
  const { key } = checked
  if (key === Lifecycle.Lifecycle.key) throw invalid(key, "every application provides it by itself.")
  if (key === Lifecycle.Defaults.key) throw invalid(key, "give it to the application with Layer.provide.")
  return checked
}

export const wantTag = (kind: "soft" | "lazy", tag: Tag): Want => ({ kind, tag, key: tag.key })

const wantOf = (bean: string, slot: string, given: unknown): Definition["wants"][number] => {
  if (Context.isKey(given)) return { slot, kind: "hard", tag: given, key: given.key }
  // Only `injection` writes this property.
  if (Predicate.hasProperty(given, InjectionTypeId)) return { slot, ...(given[InjectionTypeId] as Want) }
  if (Config.isConfig(given)) return { slot, kind: "config", config: given }
  const hint = Layer.isLayer(given)
    ? "Inject the tag, and list its bean in Application.make."
    : "A circular import can leave it undefined."
  throw invalid(bean, `inject.${slot} is not a tag, a group or a Config. ${hint}`)
}

const wantsOf = (bean: string, inject: object = {}): Definition["wants"] =>
  Object.keys(inject).map((slot) => wantOf(bean, slot, Reflect.get(inject, slot)))

const memberships = (tag: Tag | undefined, groups: ReadonlyArray<{ readonly key: string }> = []): Array<Membership> =>
  tag === undefined ? [] : groups.map((group) => ({ group: group.key, key: tag.key }))

interface Shared {
  readonly inject?: object | undefined
  readonly groups?: ReadonlyArray<{ readonly key: string }> | undefined
  readonly destroyDeadline?: Definition["destroyDeadline"]
}

const checkLifecycle = (
  bean: string,
  { run, startWhen, timer }: NonNullable<Definition["lifecycle"]>,
  wants: Definition["wants"]
): void => {
  if (timer !== undefined && run === undefined) throw invalid(bean, "a timer needs a run hook.")
  for (const slot of Object.keys(startWhen ?? {})) {
    const kind = wants.find((wanted) => wanted.slot === slot)?.kind
    if (kind !== "hard" && kind !== "group") throw invalid(bean, `startWhen.${slot} names no hard dependency.`)
  }
}

export const fromMake = (tag: Tag, given: Shared & { readonly make: unknown }): Definition => {
  const name = checkProvided(tag, "a bean").key
  checkOptions(name, "make", given)
  // The container hands each hook the very service and dependencies that its signature names.
  const options = given as Shared &
    Pick<Definition, "postConstruct" | "onDestroy" | "lifecycle"> & {
      readonly make: (injected: Injected) => Effect.Effect<unknown, unknown>
    }
  if (options.make === undefined) throw invalid(name, "make must be a function that returns an Effect.")
  const wants = wantsOf(name, options.inject)
  if (options.lifecycle !== undefined) checkLifecycle(name, options.lifecycle, wants)
  return {
    name,
    provides: [tag],
    keys: [name],
    mode: "eager",
    groups: memberships(tag, options.groups),
    wants,
    source: { _tag: "Make", make: options.make },
    postConstruct: options.postConstruct,
    onDestroy: options.onDestroy,
    destroyDeadline: options.destroyDeadline,
    lifecycle: options.lifecycle
  }
}

export const fromLayer = (
  layer: Layer.Any,
  options: Shared & { readonly provides: ReadonlyArray<Tag>; readonly name?: string | undefined },
  promised?: ReadonlyArray<Tag>
): Definition => {
  if (!Array.isArray(options?.provides)) throw invalid("(unnamed)", "Bean.fromLayer needs { provides: [Tag] }.")
  const provides = options.provides.map((tag) => checkProvided(tag, "provides"))
  const name = options.name ?? provides[0]?.key
  if (name === undefined) throw invalid("(unnamed)", "a Layer that provides no tag needs a name.")
  if (!Layer.isLayer(layer)) throw invalid(name, "it must be made from a Layer.")
  checkOptions(name, "fromLayer", options)
  return {
    name,
    provides,
    keys: provides.map(({ key }) => key),
    mode: "eager",
    groups: memberships(provides[0], options.groups),
    wants: wantsOf(name, options.inject),
    // The bean's own type carries the Layer's requirements.
    source: { _tag: "Layer", layer: layer as Layer.Layer<unknown, unknown>, promised: promised ?? provides },
    destroyDeadline: options.destroyDeadline
  }
}

export const fromChoice = (tag: Tag, config: Choice["config"], layers: Record<string, Layer.Any>): Choice => {
  const name = checkTag(tag, "Bean.choose").key
  if (!Config.isConfig(config)) throw invalid(name, 'Bean.choose needs a Config, such as Config.String("MOTOR").')
  const options = new Map<string, Entry>()
  for (const [choice, layer] of Object.entries(layers ?? {})) {
    const entry = entryOf(layer) ?? fromLayer(layer, { provides: [tag] })
    if (entry.mode !== "eager" || !entry.keys.includes(name)) {
      throw invalid(name, `its implementation "${choice}" does not provide it.`)
    }
    options.set(choice, entry)
  }
  if (options.size === 0) throw invalid(name, "Bean.choose needs at least one implementation.")
  const wants = [...options.values()].flatMap((entry) => entry.wants)
  return { name, provides: [tag], keys: [name], mode: "eager", groups: [], wants, config, options }
}

export const withMode = (entry: Entry, mode: Mode): Entry => {
  if (mode === "prototype" && (isSupervised(entry) || entry.groups.length > 0 || entry.provides.length !== 1)) {
    throw invalid(entry.name, "a prototype provides one tag, has no lifecycle and joins no group.")
  }
  return { ...entry, mode }
}

export const changeMode = (bean: Bean.Any, mode: Mode): Entry => {
  const entry = entryOf(bean)
  if (entry === undefined) throw invalid("(unnamed)", `Bean.${mode} needs a bean. Wrap a Layer in Bean.fromLayer.`)
  if (entry.mode !== "eager") throw invalid(entry.name, `it went through Bean.${entry.mode} already.`)
  return withMode(entry, mode)
}
