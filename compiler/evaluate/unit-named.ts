// A unit as it is written, with the mistakes that people make in one.

import { NO_CELSIUS } from "../../grammar/syntax-errors.js";
import type { UnitRun } from "../../grammar/tree.js";
import { orNothing } from "../diagnostics.js";
import { closest, didYouMean } from "../suggest.js";
import { isModest, PLAIN, same } from "../units/dimension.js";
import { COMMON_UNITS, RARE_UNITS, type Unit, UNIT_MEANT, unitOf } from "../units/units.js";
import type { Scope } from "./scope.js";

export function unitNamed(run: UnitRun, scope: Scope): Unit {
  const unit = unitOf(run);
  if (!unit) {
    if (/^(?:deg_?|º)[CF]$|^(?:celsius|fahrenheit)$/i.test(run.text))
      scope.fail(run, "unknown-unit", run.text, NO_CELSIUS);
    const near = UNIT_MEANT.get(run.text) ?? closest(run.text, COMMON_UNITS);
    const hint =
      scope.lookup(run.text) || run.text === "pi"
        ? `to multiply, write * before ${run.text}`
        : near
          ? didYouMean(near)
          : "units are SI units with prefixes, and in ft mil lbf kip psi ksi Msi bar min h day year deg %";
    return scope.fail(run, "unknown-unit", run.text, hint);
  }
  if (!isModest(unit.dimension) || !(unit.factor > 0 && unit.factor < Infinity)) scope.fail(run, "bad-exponent");
  for (const factor of run.factors) {
    const rare = RARE_UNITS.get(factor.symbol);
    if (rare) scope.warn(factor, "rare-unit", factor.symbol, ...rare);
  }
  if (run.factors.length > 1)
    scope.context.afterwards.set(run, () => {
      warnOfNames(run, scope);
    });
  return unit;
}

/** In `100 mm/h` the h is an hour, even beside a length named h. */
function warnOfNames(run: UnitRun, scope: Scope): void {
  for (const factor of run.factors.slice(1)) {
    const value = orNothing(() => scope.lookup(factor.symbol)?.get(scope, factor));
    if (value?.kind === "scalar" && !same(value.dimension ?? PLAIN, PLAIN))
      scope.warn(factor, "unit-or-name", factor.symbol, run.text);
  }
}
