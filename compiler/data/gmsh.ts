// The surface in a Gmsh file of version 2.2 or 4.1, in text.

import { DASHES } from "../../grammar/typography.js";
import type { Triple } from "../../runtime/plan.js";
import type { MeshShape } from "../../runtime/solid/plan.js";
import type { Source } from "../source.js";
import { DataFault } from "./fault.js";

/** By element type: its triangles. A curved element is taken as the flat ones between its nodes. */
const TRIANGLES: Readonly<Partial<Record<number, string>>> = {
  2: "012",
  3: "012 023",
  9: "035 314 542 345",
  10: "047 415 526 637 748 458 568 678",
  16: "047 415 526 637 456 467",
};
/** Surface elements of higher orders. Points, lines and volumes are passed over. */
const UNREAD = [20, 21, 22, 23, 24, 25, 36, 37, 38, 39, 40, 41];

const RESAVE = "save it again from Gmsh, as a text file of version 2.2 or 4.1";

interface Line {
  readonly start: number;
  readonly text: string;
}

/** The lines between the marks of a section, read in turn. */
class Section {
  private next = 0;

  constructor(
    private readonly lines: readonly Line[],
    private readonly head: Line,
  ) {}

  get last(): Line {
    return this.lines.at(this.next - 1) ?? this.head;
  }

  line(): string {
    if (this.next >= this.lines.length) fail(this.head, `the section ${this.head.text} ends early`);
    return this.lines[this.next++].text;
  }

  numbers(least: number): number[] {
    const numbers = this.line().replace(DASHES, "-").split(/\s+/).map(Number);
    return numbers.length >= least && numbers.every(Number.isFinite)
      ? numbers
      : fail(this.last, `expected ${least} numbers or more`);
  }

  repeat(count: number, read: () => void): void {
    for (let k = 0; k < count; k++) read();
  }
}

function fail({ start, text }: Line, message: string, hint: string = RESAVE): never {
  throw new DataFault({ start, end: start + text.length }, message, hint);
}

/** Its points are in the file's own unit. */
export function readGmsh({ text }: Source): Pick<MeshShape, "points" | "groups"> {
  const lines = [...text.matchAll(/\S[^\r\n]*/g)].map((match) => ({ start: match.index, text: match[0].trimEnd() }));
  const top = lines.at(0) ?? { start: 0, text: "" };
  const sectionOf = (name: string): Section | undefined => {
    const [first, last] = [`$${name}`, `$End${name}`].map((mark) => lines.findIndex((line) => line.text === mark));
    if (first >= 0 && last < first) fail(lines[first], `the section $${name} has no end`);
    return first < 0 ? undefined : new Section(lines.slice(first + 1, last), lines[first]);
  };
  const needed = (name: string): Section =>
    sectionOf(name) ?? fail(top, `this is not a Gmsh mesh: it has no section $${name}`);
  const format = needed("MeshFormat");
  const [version, isBinary] = format.numbers(2);
  if (isBinary || (version !== 2.2 && version !== 4.1))
    fail(format.last, isBinary ? "this mesh is binary" : `this mesh has version ${version}`);

  const names = new Map<number, string>();
  const physical = sectionOf("PhysicalNames");
  physical?.repeat(physical.numbers(1)[0], () => {
    const match =
      /^(\d+)\s+(\d+)\s+"(.*)"$/.exec(physical.line()) ?? fail(physical.last, "expected a dimension, a tag and a name");
    if (match[1] === "2") names.set(Number(match[2]), match[3].normalize());
  });

  const [nodes, elements] = [needed("Nodes"), needed("Elements")];
  const places = version === 2.2 ? nodesOf2(nodes) : nodesOf4(nodes);
  const indices = new Map<string, number>();
  const points: Triple<number>[] = [];
  const indexOf = (tag: number): number => {
    const place = places.get(tag) ?? fail(elements.last, `there is no node ${tag}`);
    const index = indices.get(place.join()) ?? points.push(place) - 1;
    indices.set(place.join(), index);
    return index;
  };
  // Version 2.2 repeats an element for each physical group that it is in.
  const facets = new Map<string, { corners: Triple<number>; names: Set<string> }>();
  const add = (type: number, tags: readonly number[], groups: readonly number[]): void => {
    if (UNREAD.includes(type)) fail(elements.last, "this element has an order above 2", "mesh it at order 1 or 2");
    for (const triangle of TRIANGLES[type]?.split(" ") ?? []) {
      const [a, b, c] = [0, 1, 2].map((k) =>
        indexOf(tags.at(Number(triangle[k])) ?? fail(elements.last, "this element lacks a node")),
      );
      const facet = facets.get(`${a} ${b} ${c}`) ?? { corners: [a, b, c] as const, names: new Set<string>() };
      facets.set(`${a} ${b} ${c}`, facet);
      for (const name of groups.flatMap((tag) => names.get(Math.abs(tag)) ?? [])) facet.names.add(name);
    }
  };
  if (version === 2.2) {
    elements.repeat(elements.numbers(1)[0], () => {
      const [, type, count, ...rest] = elements.numbers(4);
      add(type, rest.slice(count), rest.slice(0, Math.min(count, 1)));
    });
  } else {
    const groups = groupsOf4(sectionOf("Entities"));
    elements.repeat(elements.numbers(4)[0], () => {
      const [, entity, type, count] = elements.numbers(4);
      elements.repeat(count, () => {
        add(type, elements.numbers(2).slice(1), groups.get(entity) ?? []);
      });
    });
  }
  if (facets.size === 0)
    fail(
      top,
      "this mesh has no triangles or quadrangles",
      "mesh its surfaces, and put them all in physical groups or none",
    );
  const groups = new Map<string, { names: string[]; triangles: Triple<number>[] }>();
  for (const facet of facets.values()) {
    const own = [...facet.names].sort();
    const group = groups.get(JSON.stringify(own)) ?? { names: own, triangles: [] };
    groups.set(JSON.stringify(own), group);
    group.triangles.push(facet.corners);
  }
  return { points, groups: [...groups.values()] };
}

function nodesOf2(section: Section): Map<number, Triple<number>> {
  const places = new Map<number, Triple<number>>();
  section.repeat(section.numbers(1)[0], () => {
    const [tag, x, y, z] = section.numbers(4);
    places.set(tag, [x + 0, y + 0, z + 0]);
  });
  return places;
}

function nodesOf4(section: Section): Map<number, Triple<number>> {
  const places = new Map<number, Triple<number>>();
  section.repeat(section.numbers(4)[0], () => {
    const tags: number[] = [];
    section.repeat(section.numbers(4)[3], () => tags.push(section.numbers(1)[0]));
    for (const tag of tags) {
      const [x, y, z] = section.numbers(3);
      places.set(tag, [x + 0, y + 0, z + 0]);
    }
  });
  return places;
}

/** The physical tags of each surface. */
function groupsOf4(section: Section | undefined): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  if (!section) return groups;
  const [points, curves, surfaces] = section.numbers(4);
  section.repeat(points + curves, () => section.line());
  section.repeat(surfaces, () => {
    const numbers = section.numbers(8);
    groups.set(numbers[0], numbers.slice(8, 8 + numbers[7]));
  });
  return groups;
}
