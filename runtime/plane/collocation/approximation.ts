// The solution on one mesh: first the temperature, then the displacement, and K and T from the nodes behind each tip.

import { Matrix, solve } from "ml-matrix";
import { lengthOf } from "../../geometry/curve.js";
import { isCrack, type Side } from "../../geometry/domain.js";
import { norm, right, unit } from "../../geometry/vector.js";
import { contraction, padded, tractionOf } from "../../material/medium.js";
import { inner, total } from "../../numerics/arrays.js";
import type { Model } from "../model.js";
import { type Face, type Place, stepTo } from "../place.js";
import { remoteDisplacement } from "../remote-displacement.js";
import type { Approximation, Sample } from "../series/approximation.js";
import { stateOf } from "../series/reader.js";
import type { TipFrame } from "../tip-frame.js";
import { tipStressWeights } from "../tip-stress.js";
import { Displacement } from "./displacement.js";
import type { Element } from "./element.js";
import { HeatSources } from "./heat.js";
import { addDensity, type Field, zeroField } from "./layer.js";
import { type Node, nodesOf } from "./nodes.js";
import type { Physics } from "./physics.js";
import { Quadrature, type Target } from "./quadrature.js";
import { blend, Shape } from "./shape.js";
import { solveSystem } from "./system.js";
import type { Half } from "./table.js";

type OnWork = (stage: string, share: number) => void;

export class Collocated implements Approximation {
  readonly remoteLevel: number;
  private readonly model: Model;
  private readonly temperature?: Displacement;
  private readonly displacement: Displacement;

  constructor(
    physics: Physics,
    elements: readonly Element[],
    readonly order: number,
    readonly floor: number,
    onWork: OnWork,
  ) {
    const { model, heat, accuracy } = physics;
    const quadrature = new Quadrature(accuracy);
    this.model = model;
    this.temperature = heat && displacementOf(heat.conduction, quadrature, elements, onWork);
    const sources = heat && this.temperature && new HeatSources(heat, this.temperature);
    this.remoteLevel = sources?.level ?? 0;
    this.displacement = displacementOf(physics, quadrature, elements, onWork, sources);
  }

  get unknowns(): number {
    return this.displacement.solved.unknowns;
  }

  /** Behind a tip, w = sqrt(8 r / pi) inverse(L) k. */
  intensities(frame: TipFrame): number[] {
    const { kernel } = this.displacement.setting;
    const ratio = this.atTip(frame, ({ element, xi }, k) => {
      const r = element.parameterAt(xi) * lengthOf(element.side.curve);
      const jump = this.displacement.valuesOn(element)[k].slice(0, kernel.components);
      return jump.map((w) => w * Math.sqrt(Math.PI / (8 * r)));
    });
    const k = kernel.L.to2DArray().map((row) => inner(row, ratio));
    return frame.frame.map((direction) => inner(direction, k));
  }

  /** The singular stresses of the two faces cancel in their mean. A load may be rough at the tip, so its part is set aside. */
  stressAt(frame: TipFrame): number {
    const { model, temperature } = this;
    const { perLoad } = tipStressWeights(frame, this.displacement.setting.kernel);
    const [rest] = this.atTip(frame, (node) => {
      const [displacement, alongX, alongY] = this.displacement.meanAt(node);
      const warmth = temperature ? temperature.meanAt(node)[0][0] - this.remoteLevel : 0;
      const state = stateOf(model, { displacement, alongX, alongY, temperature: warmth });
      return [frame.stressAlong(state) - inner(perLoad, frame.loadAt(node.element.sideParameterAt(node.xi)))];
    });
    return rest + inner(perLoad, frame.load);
  }

  sample(place: Place): Sample {
    const temperature = this.temperature && this.temperature.valueAt(place)[0] - this.remoteLevel;
    if (place.on && !isCrack(place.on.side)) return this.onBoundary(place.on, temperature);
    const [displacement, alongX, alongY] = this.displacement.at(place);
    return { displacement, alongX, alongY, temperature };
  }

  jump(side: Side, t: number): number[] {
    return this.displacement.jump(side, t);
  }

  ruleOn(side: Side): [t: number, length: number][] {
    const own = this.displacement.setting.nodes.flat().filter(({ element }) => element.side === side);
    return own.map(({ element, xi, weight, speed }) => [element.sideParameterAt(xi), weight * speed]);
  }

  /**
   * The limit at a tip of something that is smooth in the distance, from the nodes of its element. Those nearest to
   * the ends are the least accurate, and are left out. A quadratic element gives the value at its first node.
   */
  private atTip({ tip }: TipFrame, read: (node: Node, k: number) => number[]): number[] {
    const element = this.displacement.elements.find(({ branch, from }) => from === 0 && branch.vertex === tip.vertex);
    if (!element) throw new Error(`no element reaches ${tip.name}`);
    const { order } = element;
    const [first, last] = order <= 2 ? [0, 1] : [Math.floor(order / 4), order];
    const nodes = this.displacement.nodesOn(element).slice(first, last);
    const [atZero] = new Shape(Float64Array.from(nodes, ({ xi }) => xi * xi)).ends;
    return blend(
      nodes.map((node, k) => read(node, first + k)),
      atZero,
    );
  }

  /** The slope of u along a boundary and the traction on it give the slope across it. */
  private onBoundary({ side, t }: Face, temperature?: number): Sample {
    const { medium, heat } = this.model;
    const n = medium.axes.length;
    const found = this.displacement.find(side, t);
    const { element } = found;
    // At its vertex, an element that is drawn into it has no speed.
    const velocity = element.velocityAt(found.xi || Number.EPSILON);
    const [speed, tangent] = [norm(velocity), unit(velocity)];
    const normal = right(tangent);
    const { values, slopes } = element.shape.at(found.xi);
    const [value, slope] = [values, slopes].map((shares) => blend(this.displacement.valuesOn(element), shares));
    const along = slope.slice(0, n).map((x) => (element.branch.sign * x) / speed);
    const thermal = heat ? tractionOf(heat.state, normal) : padded([]);
    const unmet = contraction(medium, normal, tangent).map(
      (row, i) => value[n + i] / speed - inner(row, along) - (temperature ?? 0) * thermal[medium.axes[i]],
    );
    const across = solve(new Matrix(contraction(medium, normal, normal)), Matrix.columnVector(unmet)).to1DArray();
    const [alongX, alongY] = [0, 1].map((j) => blend([along, across], [tangent[j], normal[j]]));
    return { displacement: value.slice(0, n), alongX, alongY, temperature };
  }
}

function displacementOf(
  physics: Physics,
  quadrature: Quadrature,
  elements: readonly Element[],
  onWork: OnWork,
  heat?: HeatSources,
): Displacement {
  const { model, ofForce } = physics;
  const { axes } = model.medium;
  const incident = (target: Target, half: Half): Field => {
    const field = heat?.fieldAt(target, half) ?? zeroField(axes.length);
    for (const { point, force } of model.forces) {
      const sources = axes.map((axis) => force[axis]);
      addDensity(field, { table: ofForce[half], sources }, 1, ...stepTo(target, point));
    }
    return field;
  };
  const isHeld = total(model.sides.values(), ({ restraints }) => restraints.length) > 0;
  const nodes = nodesOf(model, elements, isHeld ? remoteDisplacement(model, heat?.level) : () => padded([]));
  const setting = { ...physics, quadrature, nodes, incident };
  return new Displacement(setting, solveSystem(setting, onWork));
}
