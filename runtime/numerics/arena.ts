// Hands out a crew's memory in sequence, from some address on.

import type { Crew } from "./crew.js";

export class Arena {
  constructor(
    readonly crew: Crew,
    private next: number,
  ) {}

  room(bytes: number): number {
    const address = this.next;
    this.next += 64 * Math.ceil(bytes / 64);
    return address;
  }

  /** The room beyond, for a while. What is written here later overwrites it. */
  beyond(): Arena {
    return new Arena(this.crew, this.next);
  }

  doubles(values: ArrayLike<number>, at: number = this.room(8 * values.length)): number {
    this.doublesAt(at, values.length).set(values);
    return at;
  }

  words(values: ArrayLike<number>, at: number = this.room(4 * values.length)): number {
    new Uint32Array(this.crew.reaching(this.next), at, values.length).set(values);
    return at;
  }

  doublesAt(at: number, count: number): Float64Array {
    return new Float64Array(this.crew.reaching(this.next), at, count);
  }

  singlesAt(at: number, count: number): Float32Array {
    return new Float32Array(this.crew.reaching(this.next), at, count);
  }
}
