// A material block as a value, once its constants are known to describe a stable solid.

import type { Block } from "../../grammar/tree.js";
import { instability } from "../../runtime/material/constants.js";
import {
  type Constants,
  type Material,
  THERMAL_CONSTANTS,
  type ThermalConstants,
} from "../../runtime/material/plan.js";
import type { Formula } from "../../runtime/plan.js";
import { checkBlock, enterBlock } from "../check/block.js";
import type { CheckedBlock } from "../check/checked.js";
import type { Item } from "../check/declare.js";
import type { Binding } from "../evaluate/binding.js";
import type { Scope } from "../evaluate/scope.js";
import type { MaterialValue, Scalar, Value } from "../evaluate/values.js";
import type { FieldType } from "../schema/types.js";
import { listOf } from "../suggest.js";
import { PLAIN, same } from "../units/dimension.js";
import { inelasticLaws } from "./evolution.js";
import { lowerLaw } from "./fatigue.js";
import { transverseConstants } from "./transverse.js";

export function declareMaterial(item: Item<Block>, owner: Scope): Binding | undefined {
  return enterBlock(owner.values, item, () => lowerMaterial(item));
}

function lowerMaterial(item: Item<Block>): MaterialValue {
  const block = checkBlock(item);
  const { name, header } = block;
  const schemas = header.fields;
  const constants = new Map<string, Value>();
  for (const { name: field } of block.fields) {
    const { type, needs = [] } = schemas[field.text];
    const missing = needs.filter((other) => !block.has(other));
    if (missing.length > 0)
      item.scope.fail(field, "missing-field", field.text, listOf(missing), `add ${missing[0]} = ...`);
    constants.set(field.text, constantOf(block, field.text, type));
  }
  const stated = header.kind === "transversely_isotropic" ? transverseConstants(block) : writtenConstants(block);
  const fault = instability(stated);
  if (fault) item.scope.fail(block.spanOf(fault.field), "unstable-material", fault.why);

  const law = block.onlyChild("fatigue");
  const { kind, ...rest } = stated;
  const material = {
    ...({ kind, name, ...rest } as Material),
    ...(block.has("density") && { density: block.number("density") }),
    ...(block.has("toughness") && { toughness: block.number("toughness") }),
    ...(block.has("yield") && { yield: block.number("yield") }),
    ...thermalConstants(block),
    ...(law && { fatigue: lowerLaw(law, block) }),
    ...inelasticLaws(block),
  };
  return { kind: "material", name, constants, material };
}

function thermalConstants(block: CheckedBlock): ThermalConstants {
  const given = THERMAL_CONSTANTS.filter((field) => block.has(field));
  const threeOf = (values: readonly Formula[]): Formula[] => [0, 1, 2].map((k) => values[k % values.length]);
  return Object.fromEntries(given.map((field) => [field, threeOf(block.vector(field))]));
}

/** The fields of the block's own kind, under the same names. */
function writtenConstants(block: CheckedBlock): Constants {
  const { kind, form } = block.header;
  const written = Object.entries(form.fields).filter(([field, { type }]) => block.has(field) && type.is !== "vector");
  const entries = written.map(([field, { type }]) => [
    field,
    type.is === "matrix" ? block.matrix(field) : block.number(field),
  ]);
  return Object.fromEntries([["kind", kind], ...entries]) as Constants;
}

/** It takes the first unit that the block writes for its dimension. */
function constantOf(block: CheckedBlock, field: string, type: FieldType): Value {
  const dimension = "quantity" in type ? type.quantity.dimension : PLAIN;
  const unit = dimension === PLAIN ? undefined : block.units.find((written) => same(written.dimension, dimension));
  const scalar = (value: Formula): Scalar => ({ kind: "scalar", value, dimension, unit });
  if (type.is === "matrix")
    return { kind: "list", items: block.matrix(field).map((row) => ({ kind: "list", items: row.map(scalar) })) };
  const parts = type.is === "principal" || type.is === "vector" ? block.vector(field) : [block.number(field)];
  const items = parts.map(scalar);
  return items.length === 1 ? items[0] : { kind: "vector", items };
}
