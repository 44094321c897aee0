// A field as a VTK unstructured grid, in SI units.

import { zlibSync } from "fflate";
import { PHYSICS } from "../material/plan.js";
import { neighbours } from "../numerics/arrays.js";
import type { Skin } from "../solid/skin.js";
import type { FieldSample } from "../solution.js";
import { type Field, vonMises } from "./field/field.js";
import { type Markup, markup } from "./markup.js";

/** VTK's types of cell, by their corners. */
const CELL_TYPES = { 2: 3, 3: 5 };
/** VTK lists a symmetric tensor as xx, yy, zz, xy, yz, xz. These are their places in Voigt's notation. */
const TENSOR = { XX: 0, YY: 1, ZZ: 2, XY: 5, YZ: 3, XZ: 4 };

const POTENTIAL_NAMES = {
  electric: ["potential", "electric_field", "electric_displacement"],
  magnetic: ["magnetic_potential", "magnetic_field", "magnetic_induction"],
};

const TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };

export function vtuOf({ nodes, triangles, samples }: Field, notes: readonly string[]): string {
  const places = Object.values(TENSOR);
  const names = Object.keys(TENSOR).map((name, k) => markup` ComponentName${k}="${name}"`);
  const data = markup`<PointData Scalars="von_mises" Vectors="displacement" Tensors="stress">
${array(
  "displacement",
  "Float64",
  3,
  samples.flatMap(({ displacement }) => displacement),
)}
${array(
  "stress",
  "Float32",
  6,
  samples.flatMap(({ stress }) => places.map((k) => stress[k])),
  names,
)}
${array(
  "von_mises",
  "Float32",
  1,
  samples.map(({ stress }) => vonMises(stress)),
)}
${otherArrays(samples)}</PointData>`;
  return gridOf(
    nodes.flatMap(({ point }) => [...point, 0]),
    triangles,
    data,
    notes,
  );
}

/** The surfaces of a solid. */
export function skinVtuOf({ points, values, triangles, onCrack }: Skin, notes: readonly string[]): string {
  const data = markup`<PointData Vectors="displacement">
${Object.entries(values).map(([name, own]) => array(name, "Float64", name === "displacement" ? 3 : 1, own))}
</PointData>
<CellData Scalars="crack">
${array("crack", "UInt8", 1, onCrack.map(Number))}
</CellData>`;
  return gridOf(points.flat(), triangles.flat(), data, notes);
}

/** Curves in space, with values at their points. */
export function curvesVtuOf<T extends Readonly<Record<"x" | "y" | "z", number>>>(
  curves: readonly { readonly points: readonly T[]; readonly closed: boolean }[],
  values: Readonly<Record<string, (point: T) => number>>,
  notes: readonly string[],
): string {
  const all = curves.flatMap(({ points }) => points);
  let count = 0;
  const links = curves.flatMap(({ points, closed }) => {
    const own = points.map(() => count++);
    return neighbours(closed ? [...own, own[0]] : own).flat();
  });
  const arrays = Object.entries(values).map(([name, valueOf]) => array(name, "Float64", 1, all.map(valueOf)));
  const data = markup`<PointData Scalars="${Object.keys(values)[0]}">${arrays}</PointData>`;
  return gridOf(
    all.flatMap(({ x, y, z }) => [x, y, z]),
    links,
    data,
    notes,
    2,
  );
}

/** `notes` go into the file's field data, where ParaView shows them. */
function gridOf(
  coordinates: readonly number[],
  connectivity: ArrayLike<number>,
  data: Markup,
  notes: readonly string[],
  corners: keyof typeof CELL_TYPES = 3,
): string {
  const cells = Array.from({ length: connectivity.length / corners }, (_, k) => k);
  const text = new TextEncoder().encode(notes.map((note) => `${note}\0`).join(""));
  return markup`<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">
<UnstructuredGrid>
<FieldData>
<Array type="String" Name="notes" NumberOfTuples="${notes.length}" format="binary">${packed(text)}</Array>
</FieldData>
<Piece NumberOfPoints="${coordinates.length / 3}" NumberOfCells="${cells.length}">
<Points>
${array("points", "Float64", 3, coordinates)}
</Points>
<Cells>
${array("connectivity", "Int32", 1, connectivity)}
${array(
  "offsets",
  "Int32",
  1,
  cells.map((k) => corners * (k + 1)),
)}
${array(
  "types",
  "UInt8",
  1,
  cells.map(() => CELL_TYPES[corners]),
)}
</Cells>
${data}
</Piece>
</UnstructuredGrid>
</VTKFile>
`.source;
}

/** Those of the other fields that the run has, each on a line. */
function otherArrays(samples: readonly FieldSample[]): Markup[] {
  const arrays = PHYSICS.flatMap((physics) => {
    const [potential, field, flux] = POTENTIAL_NAMES[physics];
    const own = samples.flatMap((sample) => sample[physics] ?? []);
    return [
      { name: potential, values: own.map((each) => each.potential) },
      { name: field, values: own.flatMap((each) => [...each.field, 0]) },
      { name: flux, values: own.flatMap((each) => each.flux) },
    ];
  });
  arrays.push({ name: "temperature", values: samples.flatMap(({ temperature }) => temperature ?? []) });
  return arrays
    .filter(({ values }) => values.length > 0)
    .map(({ name, values }) => markup`${array(name, "Float32", values.length / samples.length, values)}\n`);
}

function array(
  name: string,
  type: keyof typeof TYPES,
  components: number,
  values: ArrayLike<number>,
  more: Markup[] = [],
): Markup {
  const bytes = new Uint8Array(new TYPES[type](Array.from(values)).buffer);
  return markup`<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}"${more} format="binary">${packed(bytes)}</DataArray>`;
}

/** One compressed block, after a header of the count of blocks, their size, the size of the last, and its packed size. */
function packed(bytes: Uint8Array): string {
  const block = zlibSync(bytes, { level: 1 });
  const header = new Uint8Array(Uint32Array.of(1, bytes.length, bytes.length, block.length).buffer);
  return [header, block].map((part) => Buffer.from(part).toString("base64")).join("");
}
