import { clamp } from "../numerics/arrays.js";
import type { Course } from "./course.js";
import type { Reading } from "./reading.js";
import { bearingAt, type Bearings, bearingsOf, type Front, type Station } from "./stations.js";
import { extensionOf, FINEST, headingOf, type Trail, withExtension, withPiece } from "./trail.js";

/** A tip that wants to turn by more than this kinks, as one does that has been at rest. */
const KINK = 0.05;
const WIDEST_TURN = 0.7;

/** The new arc of one tip, as the corrector bends it. */
export class Arc {
  /** How far the tip's direction turns for each radian that the arc is bent: 1, less what the T-stress makes of it. */
  response: number;
  private readonly front: Front;
  private readonly kink: number;
  private readonly predict: (extension: number) => number;
  private readonly bearings: Bearings;
  private least = 0;
  private length = 0;
  private turn = 0;
  private correction = 0;
  private tried: { turn: number; length: number; miss: number } | undefined;

  constructor(
    private readonly course: Course,
    stations: readonly Station[],
    tip: number,
  ) {
    const { fronts, responses } = stations[stations.length - 1];
    const { trail, angle } = (this.front = fronts[tip]);
    this.response = responses?.[tip] ?? 1;
    this.kink = Math.abs(angle) > (trail.pieces.length === 0 ? this.slack : KINK) ? angle : 0;
    this.bearings = this.kink === 0 ? bearingsOf(stations, tip) : { since: extensionOf(trail), known: [] };
    const hasBent = trail.pieces.some(({ kink, turn }) => kink !== 0 || turn !== 0);
    this.predict = (extension) =>
      hasBent && this.bearings.known.length > 0 ? bearingAt(this.bearings, extension, 3) - headingOf(trail) : 0;
  }

  /** An angle below this is not worth turning. */
  private get slack(): number {
    return this.course.accuracy / 2;
  }

  get isTooBent(): boolean {
    return this.length > 0 && Math.abs(this.turn + (this.tried?.miss ?? 0)) > WIDEST_TURN;
  }

  /** `lead` is the advance of the fastest tip. Those that keep up with it kink, however short the step. */
  drawn(extension: number, lead: number): Trail {
    const { front, kink, course } = this;
    const first = clamp(lead / 4, FINEST * front.length, course.least(front));
    const least = (this.least = front.trail.pieces.length === 0 ? first : course.least(front));
    const length = extension - extensionOf(front.trail);
    const goesStraightOn = kink === 0 && front.trail.pieces.length === 0 && length > 0;
    this.length = length >= least || goesStraightOn ? length : 0;
    if (this.length === 0) return withExtension(front.trail, extension, 0);
    const turn = clamp(this.predict(extension) + this.correction, -WIDEST_TURN, WIDEST_TURN);
    this.turn = course.isStraight || length < least || Math.abs(turn) < this.slack / 2 ? 0 : turn;
    return withPiece(front.trail, { kink, turn: this.turn, length });
  }

  /** Takes the reading at its end, and tells whether the arc can stay as it is. */
  settle({ angle: miss }: Reading, isStrict: boolean = false): boolean {
    const { turn, length, tried, front } = this;
    this.tried = { turn, length, miss };
    if (tried?.length === length && tried.turn !== turn)
      this.response = clamp((tried.miss - miss) / (turn - tried.turn), 0.3, 5);
    // The next arc makes up for the miss, which therefore moves the path by only as much times one step.
    const allowed = isStrict ? this.slack : this.slack * clamp(front.length / (2.5 * length), 2, 16);
    if (length < this.least || Math.abs(miss) <= allowed) return true;
    this.correction = turn + miss / this.response - this.predict(extensionOf(front.trail) + length);
    return false;
  }

  /** What else it may be off by, which a shorter step would not mend: its miss, that of the arc before, and the bend just after a kink. */
  get slip(): number {
    const { bearings, length, turn, tried, front, kink } = this;
    const bend = bearings.known.length < 2 ? Math.abs(turn) : 0;
    return length * (Math.abs(tried?.miss ?? 0) + (Math.abs(front.angle - kink) + bend) / 2);
  }

  /** The turn of an arc that starts with a kink. The true path makes most of it at once. */
  get turnAfterKink(): number {
    return this.kink === 0 || this.length === 0 ? 0 : this.turn;
  }

  /** How far its end lies from that of a path whose direction is a parabola, not a straight line, along it. */
  get error(): number {
    const { bearings, length, turn, front, tried } = this;
    if (length === 0 || bearings.known.length < 2) return 0;
    const from = extensionOf(front.trail);
    const end = { extension: from + length, angle: headingOf(front.trail) + turn + (tried?.miss ?? 0) };
    const middle = bearingAt({ ...bearings, known: [...bearings.known, end] }, from + length / 2, 3);
    return (2 / 3) * length * Math.abs(middle - (headingOf(front.trail) + front.angle + end.angle) / 2);
  }
}
