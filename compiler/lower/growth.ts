// A grow block, checked against the rest of its problem.

import { basename } from "node:path";
import type { Block } from "../../grammar/tree.js";
import { showNumber, showQuantity } from "../../runtime/format.js";
import { DIRECTIONS, type Growth, type Retardation, type Spectrum } from "../../runtime/growth/plan.js";
import { type Material, physicsOf } from "../../runtime/plan.js";
import { checkBlock } from "../check/block.js";
import type { CheckedBlock } from "../check/checked.js";
import type { Item } from "../check/declare.js";
import { readSpectrum } from "../data/spectrum.js";
import { abandon, orNothing } from "../diagnostics.js";
import { same } from "../units/dimension.js";
import { QUANTITIES } from "../units/quantities.js";
import type { Actions } from "./actions.js";
import type { AnyCrack } from "./geometry.js";

const LARGE_FACTOR = 10;
const IMPOSSIBLE_STRAIN = 0.02;

interface Contents {
  readonly cracks: readonly AnyCrack[];
  readonly actions: readonly Actions[];
}

/** `material` and `contents` are absent where they have errors of their own. `steady` holds names of loads and fixes. */
export function lowerGrowth(
  item: Item<Block>,
  material: Material | undefined,
  contents: Contents | undefined,
): { growth: Growth; steady?: ReadonlySet<string> } {
  const block = checkBlock(item);
  if (contents?.cracks.length === 0) block.fail("", "no-effect", "grow", "without a crack", "add a crack block");
  const path = {
    at: block.at,
    direction: block.word("direction", DIRECTIONS),
    ...(block.has("tips") && { tips: block.tips("tips") }),
    ...(block.has("max_extension") && { maxExtension: block.number("max_extension") }),
    ...(block.has("step") && { step: block.number("step") }),
  };
  if (block.header.kind === "static") return { growth: { kind: "static", ...path } };

  const steady = new Set(block.has("steady") ? block.loads("steady") : []);
  const held = contents?.actions.find(
    ({ name = "", supports }) => steady.has(name) && supports.some(({ component }) => !physicsOf(component)),
  );
  if (held) {
    const why = `${held.name} fixes a displacement, and only a load can be steady, or a fix of temperatures and potentials`;
    const hint = "a prescribed displacement cycles with the load; state the stress that it causes as a steady load";
    block.fail("steady", "bad-growth", why, hint);
  }
  const cycling = contents?.actions.filter(({ name = "" }) => !steady.has(name));
  const spectrum = orNothing(() => spectrumOf(block, material, cycling ?? []));
  if (material && !material.fatigue) {
    const hint = "add a block to it, such as fatigue: paris { C = 1e-11 m, n = 3, per = 1 MPa*sqrt(m) }";
    block.fail("", "bad-growth", `the material ${material.name} has no fatigue law`, hint);
  }
  if (steady.size > 0 && cycling && !cycling.some(acts))
    block.fail(
      "steady",
      "bad-growth",
      "every load is steady, so nothing cycles",
      "leave the cycling load out of steady",
    );
  const retardation = retardationOf(block, material);
  const growth: Growth = {
    kind: "fatigue",
    ...path,
    spectrum: spectrum ?? abandon(),
    ...(block.has("max_cycles") && { maxCycles: block.number("max_cycles") }),
    ...(retardation && { retardation }),
  };
  return { growth, steady };
}

/** The loads and supports of a problem, with the steady ones marked. */
export function actionsOf(
  actions: readonly Actions[],
  steady: ReadonlySet<string> | undefined,
): Pick<Actions, "loads" | "supports"> {
  const marked = <T extends Actions["loads" | "supports"][number]>(
    name: string,
    sources: readonly T[],
  ): readonly T[] => (steady?.has(name) ? sources.map((source): T => ({ ...source, steady: true })) : sources);
  return {
    loads: actions.flatMap(({ name = "", loads }) => marked(name, loads)),
    supports: actions.flatMap(({ name = "", supports }) => marked(name, supports)),
  };
}

function acts({ loads, supports }: Actions): boolean {
  return loads.length > 0 || supports.some(({ value }) => value !== 0);
}

function spectrumOf(block: CheckedBlock, material: Material | undefined, cycling: readonly Actions[]): Spectrum {
  if (!block.has("spectrum")) {
    if (block.has("repeat"))
      block.fail("repeat", "no-effect", "repeat", "without a spectrum", "to limit the cycles, use max_cycles");
    return { kind: "constant", ratio: block.number("ratio") };
  }
  if (block.has("ratio"))
    block.fail(
      "ratio",
      "no-effect",
      "ratio",
      "beside a spectrum",
      "the spectrum gives both ends of each cycle; remove one",
    );
  const { scope } = block.item;
  const file = block.file("spectrum");
  const { factors, peak } = scope.context.files.read(file, "spectrum", readSpectrum, scope);
  const stress = material && impossibleStress(peak, material, cycling);
  if (stress) scope.warn(file.span, "large-factors", showNumber(peak), stress);
  return {
    ...factors,
    file: basename(file.path),
    ...(block.has("repeat") && { repeat: block.number("repeat") }),
  };
}

/**
 * A file of stresses is right for a stated load of 1 MPa or 1 ksi. Beside any other load, it shows itself by a strain
 * that no structural material takes elastically.
 */
function impossibleStress(peak: number, material: Material, cycling: readonly Actions[]): string | undefined {
  if (peak < LARGE_FACTOR || material.kind !== "isotropic") return undefined;
  const { E } = material;
  for (const { loads, units } of cycling) {
    const unit = units.find(({ dimension }) => same(dimension, QUANTITIES.stress.dimension));
    const stresses = loads.flatMap((load) => (["tension", "traction", "state"].includes(load.kind) ? load.value : []));
    const stated = Math.max(0, ...stresses.map((value) => (typeof value === "number" ? Math.abs(value) : 0)));
    if (unit && stated > unit.factor && peak * stated > IMPOSSIBLE_STRAIN * E)
      return showQuantity(peak * stated, unit, 3);
  }
  return undefined;
}

function retardationOf(grow: CheckedBlock, material: Material | undefined): Retardation | undefined {
  const block = grow.onlyChild("retardation");
  if (!block) return undefined;
  if (!grow.has("spectrum"))
    block.fail(
      "",
      "no-effect",
      "retardation",
      "without a spectrum",
      "equal cycles have no overload; remove it, or add a spectrum",
    );
  const strength = block.has("yield") ? block.number("yield") : (material ?? abandon()).yield;
  if (strength === undefined)
    return block.fail("", "missing-field", "retardation", "a yield stress", "add yield = ... here or to the material");
  return block.header.kind === "wheeler"
    ? { kind: "wheeler", exponent: block.number("exponent"), yield: strength }
    : { kind: "willenborg", shutoff: block.number("shutoff"), yield: strength };
}
