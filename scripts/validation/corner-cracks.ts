// Newman and Raju's equation for two corner cracks at a hole in a wide plate under tension (NASA TM-83299), for a = c and r = t.

const ANGLES = [10, 25, 45, 65, 80];
/** The half-width and the half-height, over the thickness. */
const SPAN = 12;

/** `depth` is a / t. The source is one half of the plate, and reports each F under its angle from the face. */
export function cornerCracks(depth: number): { source: string; published: { degrees: number; F: number }[] } {
  const published = ANGLES.map((degrees) => {
    const phi = (degrees * Math.PI) / 180;
    const lambda = 1 / (1 + depth * Math.cos(0.85 * phi));
    const factors = [
      1.04 + (0.89 / 1.2 - 0.54) * depth ** 2 + (0.5 - 1 / 1.65) * depth ** 4,
      1 + (0.1 + 0.35 * depth ** 2) * (1 - Math.sin(phi)) ** 2,
      [3.52, -4.47, 3.46, -0.15, 1].reduce((sum, term) => sum * lambda + term) / (1 + 0.13 * lambda ** 2),
      1.04 * (1 + 0.1 * (1 - Math.cos(phi)) ** 2) * (0.8 + 0.2 * depth ** 0.25),
      (Math.cos(Math.PI / (2 * SPAN)) * Math.cos((Math.PI * (1 + depth) * Math.sqrt(depth)) / (2 * SPAN))) ** -0.5,
    ];
    return { degrees, F: factors.reduce((product, factor) => product * factor) };
  });
  const reports = ANGLES.map(
    (degrees) =>
      `report F${degrees} = front(right, (t, 0, 0) + a * (cos(${degrees} deg), 0, sin(${degrees} deg))).KI / K0`,
  );
  const source = `material m: isotropic { E = 70 GPa, nu = 0.3 }
    let t = 10 mm
    let a = ${depth} * t
    let K0 = 1 MPa * sqrt(pi * a / 2.464)
    problem corner: solid {
      body plate: box { from = (0, -${SPAN}, 0) * t, to = (${SPAN}, ${SPAN}, 1) * t, material = m }
      hole bore: cylinder { from = (0, 0, -t), to = (0, 0, 2 * t), radius = t }
      crack right: ellipse { center = (t, 0, 0), normal = (0, 1, 0), radii = (a, a) }
      fix on plate.left { ux = 0 }
      load on plate.top, plate.bottom { tension = 1 MPa }\n${reports.join("\n")}\n}`;
  return { source, published };
}
