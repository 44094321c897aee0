// What the line operator leaves out: the waves between cracks and, within one crack, what its bends change. That change is
// the exact wave between two elements, less the exact wave that they would have on a straight line.

import { cross, dot, minus, scaled } from "../geometry/vector.js";
import { total } from "../numerics/arrays.js";
import { append } from "../numerics/maps.js";
import { Chorus } from "./chorus.js";
import { type Echo, Echoes } from "./echo.js";
import { arrivalAt, type Receiver } from "./kernel.js";
import type { Track } from "./track.js";

/** Slip in the lattice's unit, 2 h / mu, gives twice the stress of the kernels. */
const UNIT = 2;

/** An element that is broken, or about to be. */
interface Member {
  readonly track: Track;
  readonly element: number;
  /** Among the elements of all tracks. */
  readonly index: number;
}

export class Coupling {
  /** The pairs that feel each other within one step. */
  readonly instants: { readonly to: number; readonly from: number; readonly weight: number }[] = [];
  readonly chorus: Chorus;
  private readonly members = new Map<Track, Member[]>();
  /** Between two elements of a straight line, by their distance. */
  private readonly straight = new Map<number, Echo>();
  private readonly echoes: Echoes;

  /** No two elements are farther apart than `span`, along a crack or across. */
  constructor(
    tracks: readonly Track[],
    private readonly steps: number,
    span: number,
  ) {
    this.echoes = new Echoes(steps);
    this.chorus = new Chorus(
      this.echoes,
      total(tracks, ({ size }) => size),
      Math.min(steps, Math.ceil(span)) + 2,
    );
  }

  /** Links an element with all that have joined. It must not have slipped yet. */
  join(track: Track, element: number, index: number): void {
    const { members } = this;
    const member: Member = { track, element, index };
    this.chorus.hear(index);
    this.link(member, member);
    for (const [other, earlier] of members) {
      if (other === track && track.isStraight) continue;
      for (const partner of earlier) if (this.link(member, partner)) this.link(partner, member);
    }
    append(members, track, member);
  }

  /** Whether a wave gets from one to the other in time. */
  private link(from: Member, to: Member): boolean {
    const { echoes } = this;
    const receiver = receiverOf(from, to);
    if (arrivalAt(receiver) > this.steps + 1) return false;
    if (from.track === to.track) {
      const [{ x, y, alongX, length }, apart] = [receiver, to.element - from.element];
      const gap = Math.abs(apart);
      if (Math.abs(x - apart - 0.5) + Math.abs(y) + Math.abs(alongX) + Math.abs(length - 1) < 1e-8 * (1 + gap))
        return true;
      const known =
        this.straight.get(gap) ?? echoes.of({ x: gap + 0.5, y: 0, length: 1, u: 0, alongX: 0, alongY: -UNIT });
      this.straight.set(gap, known);
      this.add(from, to, known);
    }
    this.add(from, to, echoes.of(receiver));
    return true;
  }

  private add(from: Member, to: Member, echo: Echo): void {
    if (echo.instant !== 0) this.instants.push({ to: to.index, from: from.index, weight: echo.instant });
    if (echo.delay <= this.steps) this.chorus.link(from.index, to.index, echo);
  }
}

/** The middle of one element as another sees it, with the stress across it. */
function receiverOf(from: Member, to: Member): Receiver {
  const { track, element } = from;
  const [tangent, facing] = [track.tangents[element], to.track.tangents[to.element]];
  const offset = scaled(minus(to.track.pointAt(to.element + 0.5), track.nodes[element]), 1 / track.h);
  const [alongX, alongY] = [UNIT * cross(facing, tangent), UNIT * dot(facing, tangent)];
  return { x: dot(tangent, offset), y: cross(tangent, offset), length: track.lengths[element], u: 0, alongX, alongY };
}
