// The work between the jumps on two flat cracks that are apart, each the image of the unit disc.
//
// A disc is a frame of kernel.simd.ts at its centre. A rule is a count, the address of its points, and that of its weights:
// [mode][point][derivative along u or v].

import { word } from "../../numerics/words.simd";
import { couple, setBlock } from "./kernel.simd";
import { combine, FRAME, padded } from "./records.simd";
import * as tabulated from "./tabulated.simd";

// A pair: for each side its disc, its rule and how many modes it has, and then where the block goes.
export const PAIR: usize = 32;
const SIDE: usize = 12;
const RULE: usize = 4;
const MODES: usize = 8;
const OUT: usize = 24;

function placeOn(frame: usize, disc: usize, point: usize): void {
  for (let k: usize = 0; k < 24; k += 8)
    store<f64>(
      frame + k,
      load<f64>(disc + k) +
        load<f64>(point, 0) * load<f64>(disc + k, 24) +
        load<f64>(point, 8) * load<f64>(disc + k, 48),
    );
  memory.copy(frame + 24, disc + 24, 48);
}

/** Writes [test mode][source mode][column][row], with each test mode padded. */
export function addDiscs(pair: usize, n: usize, isTabulated: bool, room: usize): void {
  const test = word(pair, RULE);
  const source = word(pair + SIDE, RULE);
  const count = word(source, 0);
  const modes = word(pair + SIDE, MODES);
  const group = padded(2 * n * n);
  const line = padded(modes * n * n);
  const frames = room + FRAME;
  const blocks = frames + count * FRAME;
  const sum = blocks + 2 * count * group;
  const lines = sum + group;
  setBlock(16 * n, group, 2);
  memory.fill(blocks, 0, lines + 2 * line - blocks);
  for (let j: usize = 0; j < count; j++) placeOn(frames + j * FRAME, word(pair, SIDE), word(source, 4) + 16 * j);

  for (let i: usize = 0; i < word(test, 0); i++) {
    placeOn(room, word(pair, 0), word(test, 4) + 16 * i);
    for (let j: usize = 0; j < count; j++) {
      if (isTabulated) tabulated.couple(blocks + 2 * j * group, room, frames + j * FRAME);
      else couple(blocks + 2 * j * group, room, frames + j * FRAME);
    }
    for (let mode: usize = 0, to = lines; mode < modes; mode++) {
      combine(sum, false, group, blocks, group, word(source, 8) + 16 * count * mode, 8, 2 * count);
      // From [column][derivative][row] to [derivative][mode][column][row].
      for (let c: usize = 0, from = sum; c < n; c++, from += 8 * n) {
        for (let k: usize = 0; k < n; k++, from += 8, to += 8) {
          store<f64>(to, load<f64>(from));
          store<f64>(to + line, load<f64>(from + 8 * n));
        }
      }
    }
    for (let mode: usize = 0; mode < word(pair, MODES); mode++)
      combine(
        word(pair, OUT) + mode * line,
        i > 0,
        line,
        lines,
        line,
        word(test, 8) + 16 * (word(test, 0) * mode + i),
        8,
        2,
      );
  }
}
