import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import { invalidQuery, show } from "./fail.ts"
import { follow, forget, LazyLoads } from "./follow.ts"
import {
  type CustomLink,
  type FieldNames,
  isLinked,
  type Link,
  type Linked,
  type LinkOptions,
  RelationTypeId,
  type TableLink
} from "./link.ts"
import { classOf, erase, Peers, Row } from "./row.ts"

const proto = {
  ...Effectable.Prototype<Linked & Effect.Effect<unknown, unknown>>({
    label: "Relation",
    evaluate(fiber) {
      return follow(this.row, this.link, fiber)
    }
  }),
  [RelationTypeId]: RelationTypeId
}

/** The one place where a relation gets the types that its function in `Relation` worked out. */
const makeRelation = <A>(row: object, link: Link): A => {
  const relation = Object.create(proto)
  relation.row = row
  relation.link = link
  return relation
}

export const tableRelation = <A>(
  row: object,
  kind: TableLink["kind"],
  target: object,
  fields: FieldNames,
  options: LinkOptions | undefined,
  via?: readonly [object, FieldNames]
) => makeRelation<A>(row, { kind, target: erase(target), fields, via: via && [erase(via[0]), via[1]], options })

export const customRelation = <A>(row: object, load: (rows: never) => unknown) =>
  // Its rows are of the class that declares it, and its requirements are in the relation's type.
  makeRelation<A>(row, { kind: "custom", load: load as CustomLink["load"] })

export const reload = <A, E, R>(relation: Effect.Effect<A, E, R>) =>
  Effect.suspend(() => {
    if (isLinked(relation)) forget(relation.row, relation.link)
    return Effect.provideService(relation, LazyLoads, true)
  })

export const preset = <T extends object>(entity: T, relations: object): T => {
  const Class = classOf(entity)
  const before = entity instanceof Row ? Row.peersOf(entity) : undefined
  const peers = new Peers(before?.store)
  const copy = Object.assign(new Class(peers), entity)
  peers.add(copy)
  const given = Object.entries(relations).map(([name, answer]) => {
    const relation = copy[name]
    return isLinked(relation)
      ? ([relation.link, answer] as const)
      : invalidQuery(Class["~model"], `it has no relation ${show(name)}.`)
  })
  peers.presets = [...given, ...(before?.presets ?? [])]
  return copy
}
