// Which components pass through the faces of a crack.

import type { Axis } from "./medium.js";
import { PHYSICS, type Physics } from "./plan.js";

interface Faces {
  readonly permeable?: readonly Physics[];
}

/** Whether a component is a potential that does not jump across a crack. */
export function isPermeable({ permeable = [] }: Faces, axis: Axis): boolean {
  return permeable.includes(PHYSICS[axis - 3]);
}

/** The indices of those components that jump across a crack. */
export function openRows(crack: Faces, axes: readonly Axis[]): number[] {
  return [...axes.keys()].filter((row) => !isPermeable(crack, axes[row]));
}
