// An evolve block, with the rupture that may go with it, and the laws of a material that act only in time.

import type { Block } from "../../grammar/tree.js";
import { RUPTURE_DIRECTIONS, type Rupture } from "../../runtime/dynamic/plan.js";
import type { Evolution, Material } from "../../runtime/plan.js";
import { checkBlock } from "../check/block.js";
import type { CheckedBlock } from "../check/checked.js";
import type { Item } from "../check/declare.js";
import { abandon, orNothing } from "../diagnostics.js";

export function isRupture(grow: Item<Block> | undefined): boolean {
  return grow?.statement.variant?.text === "rupture";
}

/** `grow` is the problem's grow block, of whatever kind. There must be one of the two. */
export function lowerEvolution(item: Item<Block> | undefined, grow: Item<Block> | undefined): Evolution {
  const rupture = grow && isRupture(grow) ? orNothing(() => lowerRupture(grow)) : undefined;
  if (!item) {
    const hint = "add a block evolve: dynamic { duration = ... }";
    if (!grow) return abandon();
    return grow.scope.fail(grow.statement.keyword, "bad-time", "a rupture needs evolve: dynamic", hint);
  }
  const block = checkBlock(item);
  const common = { at: block.at, duration: block.number("duration") };
  if (block.header.kind === "creep") {
    grow?.scope.fail(
      grow.statement.keyword,
      "bad-time",
      "a crack does not grow under evolve: creep",
      "remove one of the two",
    );
    return { kind: "creep", ...common };
  }
  if (grow && !isRupture(grow)) {
    const why = `grow: ${grow.statement.variant?.text ?? ""} has no time, so it cannot go with evolve`;
    grow.scope.fail(grow.statement.keyword, "bad-time", why, "use grow: rupture, or remove one of the two");
  }
  if (grow && !rupture) abandon();
  return { kind: "dynamic", ...common, ...(rupture && { rupture }) };
}

function lowerRupture(item: Item<Block>): Rupture {
  const block = checkBlock(item);
  return {
    at: block.at,
    direction: block.word("direction", RUPTURE_DIRECTIONS),
    ...(block.has("tips") && { tips: block.tips("tips") }),
    ...(block.has("speed") && {
      speed: { value: block.number("speed"), at: item.scope.source.positionOf(block.spanOf("speed").start) },
    }),
  };
}

export function inelasticLaws(material: CheckedBlock): Pick<Material, "creep" | "plasticity"> {
  const [creep, plasticity] = [material.onlyChild("creep"), material.onlyChild("plasticity")];
  const strength = [plasticity, material].find((block) => block?.has("yield"))?.number("yield");
  return {
    ...(creep && {
      creep: { kind: "norton", rate: creep.number("rate"), stress: creep.number("stress"), n: creep.number("n") },
    }),
    ...(plasticity && {
      plasticity: {
        kind: "linear",
        yield:
          strength ??
          plasticity.fail(
            "",
            "missing-field",
            "plasticity",
            "a yield stress",
            "add yield = ... here or to the material",
          ),
        isotropic: plasticity.number("isotropic"),
        kinematic: plasticity.number("kinematic"),
      },
    }),
  };
}
