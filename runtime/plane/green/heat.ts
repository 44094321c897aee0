// The temperature, by the same method, and the field that it causes in the whole plane: see ../heat/kernel.ts.
//
// The boundary's sources are integrated. On a slit they are sines, whose field is a sum of the modes of the extended
// system, in closed form.

import { velocityAt } from "../../geometry/curve.js";
import { scaled } from "../../geometry/vector.js";
import { addScaled } from "../../numerics/arrays.js";
import { gauss, legendreCoefficients, legendreSeries } from "../../numerics/legendre.js";
import { tableOf } from "../../numerics/sweep.js";
import type { Heat } from "../heat/heat.js";
import { extendedSystem, HeatKernel } from "../heat/kernel.js";
import type { Lens } from "../lenses.js";
import type { Model } from "../model.js";
import { stepTo } from "../place.js";
import { Body, type Discretisation, type Setting, settingOf, type Warmth } from "./body.js";
import { compact, type Responding } from "./compact-kernel.js";
import { integralOf, type Piece } from "./edge.js";
import { ModeKernel, Modes } from "./modes.js";
import { layer, slitSource, type Source, type Strip } from "./sources.js";

/** The terms that the turning tangent of an arc adds to a series. */
const TURNING = 12;

export class Conductor {
  private readonly setting: Setting;
  private readonly kernel: HeatKernel;
  private readonly compacted: Responding;
  private readonly modes: readonly Modes[];

  constructor(model: Model, heat: Heat, lenses: readonly Lens[]) {
    this.setting = settingOf(heat.conduction, lenses);
    this.kernel = new HeatKernel(model, heat, 0);
    const { extended, units } = extendedSystem(model, heat);
    const rows = units.length - 2;
    this.compacted = compact(this.kernel, units, rows, 2);
    const ofModes = new ModeKernel(extended(0), units, rows, [rows, rows + 1]);
    this.modes = this.setting.cracks.map(({ slit }) => new Modes(ofModes, slit));
  }

  warmth(discretisation: Discretisation): Warmth {
    const body = new Body(this.setting, discretisation, () => undefined);
    const level = this.setting.model.domain.isInfinite ? body.motion[2] : 0;
    return {
      level,
      sources: [
        ...body.edge.loops.flatMap((loop) => this.ofLoop(loop, level)),
        ...this.modes.flatMap((modes, k) => (modes.slit.open.length > 0 ? this.ofSlit(modes, body.amounts[k]) : [])),
      ],
      temperatureAt: (place) => body.displacement(place)[0] - level,
    };
  }

  private ofLoop(loop: readonly Piece[], level: number): Source[] {
    const { kernel } = this;
    let psi = 0;
    const strips = loop.map(({ element, displacements: [temperature], forces: [flux] }): Strip => {
      const { nodes } = gauss(temperature.length + (element.curve.kind === "arc" ? TURNING : 0));
      const values = [...nodes].map((xi) =>
        kernel.sourcesOn(
          velocityAt(element.curve, xi),
          legendreSeries(temperature, xi) - level,
          psi - integralOf(flux, xi),
        ),
      );
      psi -= flux[0];
      return { element, densities: [0, 1].map((j) => legendreCoefficients(values.map((sources) => sources[j]))) };
    });
    const cut: Source = (target, field) => {
      kernel.addCut(...stepTo(target, loop[0].element.curve.from), psi, field);
    };
    return [layer(this.compacted, this.setting.lenses, strips), cut];
  }

  /** The integral of R^k along the slit is a (R^(k+1) / (k + 1) - R^(k-1) / (k - 1)) / 2, with ln R for R^0 / 0. */
  private ofSlit(modes: Modes, temperatures: readonly (readonly number[])[]): Source[] {
    const { kernel } = this;
    const { tangent, halfLength } = modes.slit;
    const step = scaled(tangent, halfLength / 2);
    const amounts = tableOf(temperatures.length + 2, 2, () => 0);
    temperatures.forEach(([temperature], below) => {
      const sources = kernel.sourcesOn(step, temperature, 0);
      addScaled(amounts[below + 2], -1 / (below + 2), sources);
      addScaled(amounts[below], 1 / (below || 1), sources);
    });
    // Far along the slit, -ln R is ln(2 x / a). This gives it the constant that the kernel has there.
    const [channels, constant] = [new Float64Array(kernel.channels), new Float64Array(2 * kernel.components)];
    kernel.evaluate(...step, channels);
    kernel.addResponse(channels, kernel.sourcesOn(step, Math.PI * temperatures[0][0], 0), constant);
    const shift: Source = (_, [value]) => {
      addScaled(value, 1, constant);
    };
    return [slitSource(modes, amounts.slice(1), amounts[0]), shift];
  }
}
