// The errors and warnings of three-dimensional problems, which runtime/notices.ts takes into its table.

import type { Wording } from "../notices.js";

const MESH_FAULTS = {
  open: ["is open", "mesh every face of the solid; with physical groups, Gmsh saves only the faces that are in one"],
  branched: ["has more than two faces on one edge", "save only the outer surface of one solid, and each face once"],
  mixed: ["has neighbours that face opposite ways", "turn every face outwards, for example with ReorientMesh in Gmsh"],
  inverted: ["is inside out", "turn every face away from the material, for example with ReverseMesh in Gmsh"],
  flat: ["has a triangle without area", "merge the nodes that coincide, or mesh it again"],
} as const;

export const SOLID_WORDINGS = {
  "bad-mesh": (name: string, fault: keyof typeof MESH_FAULTS, place: string): Wording => [
    `the mesh of ${name} ${MESH_FAULTS[fault][0]} at ${place}`,
    MESH_FAULTS[fault][1],
  ],
  crowded: (quantity: string, count: number): Wording => [
    `${quantity} is not found among ${count} buried cracks, which are solved by series`,
    "ask for K, G or an opening; or keep at most 200 of the cracks",
  ],
  "solid-lacks": (what: string, hint: string): Wording => [
    `a three-dimensional problem does not support ${what}`,
    hint,
  ],
  unmeshable: (place: string): Wording => [
    `the solid cannot be meshed near ${place}`,
    "look there for surfaces or fronts that touch, graze or run along each other, and make them cross or stay apart",
  ],
  "no-front": (crack: string): Wording => [
    `crack ${crack} has no front in the body`,
    "it runs from surface to surface",
  ],
  "tangled-front": (): Wording => [
    "a growing front has folded, or has crossed a surface between its ends",
    "stop it sooner with max_extension, and state the crack that it has become in another problem",
  ],
  "leaves-plane": (crack: string, mode: string, share: string, place: string): Wording => [
    `crack ${crack} would ${mode === "KII" ? "turn" : "twist"} out of its plane: at ${place}, ${mode} is ${share} of the equivalent K`,
    "it is grown in its plane, by the K that releases as much energy; a real one turns to face the greatest tension, so check one that does",
  ],
  "front-break": (crack: string, place: string, margin: string): Wording => [
    `K has no value at ${place}, where the front of ${crack} meets a surface or turns a corner`,
    `the value given is that at ${margin} along the front from there`,
  ],
} as const;
