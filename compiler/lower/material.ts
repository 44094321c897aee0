import type { Block } from "../../grammar/tree.js";
import { instability } from "../../runtime/material/medium.js";
import { checkBlock, enterBlock } from "../check/block.js";
import type { Item } from "../check/declare.js";
import type { Binding } from "../evaluate/binding.js";
import type { Scope } from "../evaluate/scope.js";
import type { Value } from "../evaluate/values.js";

export function declareMaterial(item: Item<Block>, owner: Scope): Binding | undefined {
  return enterBlock(owner.values, item, () => lowerMaterial(item));
}

function lowerMaterial(item: Item<Block>): Value {
  const block = checkBlock(item);
  const constants = { E: block.number("E"), nu: block.number("nu") };
  const fault = instability(constants);
  if (fault) item.scope.fail(block.spanOf(fault.field), "unstable-material", fault.why);
  return { kind: "material", material: { kind: "isotropic", name: block.name, ...constants } };
}
