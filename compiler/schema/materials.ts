// The kinds of material and their constants.

import { TABLE_SIZES, type TableName } from "../../runtime/material/plan.js";
import { QUANTITIES as Q, type Quantity } from "../units/quantities.js";
import {
  type BlockSchema,
  type Fields,
  type FieldSchema,
  type FieldType,
  optional,
  positive,
  required,
} from "./types.js";

const signed = (quantity: Quantity): FieldType => ({ is: "scalar", quantity });
const each = (names: readonly string[], field: FieldSchema): Fields =>
  Object.fromEntries(names.map((name) => [name, field]));

const children = ["fatigue", "creep", "plasticity"];
const PERMITTIVITIES = ["kappa11", "kappa33"];
const PERMEABILITIES = ["mu11", "mu33"];

const ORTHOTROPIC: Fields = {
  ...each(["E1", "E2"], required(positive(Q.stress), "Young's modulus along that axis.")),
  G12: required(positive(Q.stress), "The shear modulus in the plane of axes 1 and 2."),
  nu12: required(signed(Q.number), "The contraction along axis 2 per stretch along axis 1."),
  E3: optional(positive(Q.stress), "Young's modulus along axis 3."),
  ...each(["G13", "G23"], optional(positive(Q.stress), "The shear modulus in the plane of those axes.")),
  ...each(["nu13", "nu23"], {
    ...optional(signed(Q.number), "The contraction along axis 3 per stretch along the other axis."),
    needs: ["E3"],
  }),
};

function pyro(permittivity: readonly string[], permeability: readonly string[]): Fields {
  const vector = (quantity: Quantity): FieldType => ({ is: "vector", quantity, sizes: [3] });
  return {
    pyroelectric: {
      ...optional(vector(Q.pyroelectric), "D per temperature, along the material's axes, when it is free of stress."),
      needs: permittivity,
    },
    pyromagnetic: { ...optional(vector(Q.pyromagnetic), "The same for B."), needs: permeability },
  };
}

const TRANSVERSELY_ISOTROPIC: Fields = {
  ...each(
    ["c11", "c12", "c13", "c33", "c44"],
    required(signed(Q.stress), "A stiffness in Voigt's notation, at constant electric and magnetic field."),
  ),
  ...each(["e31", "e33", "e15"], {
    ...optional(signed(Q.electricDisplacement), "A piezoelectric constant: electric displacement per strain."),
    needs: PERMITTIVITIES,
  }),
  ...each(PERMITTIVITIES, {
    ...optional(positive(Q.permittivity), "Absolute, at constant strain."),
    needs: PERMITTIVITIES,
  }),
  ...each(["h31", "h33", "h15"], {
    ...optional(signed(Q.induction), "A piezomagnetic constant: induction per strain."),
    needs: PERMEABILITIES,
  }),
  ...each(PERMEABILITIES, {
    ...optional(positive(Q.permeability), "Absolute, at constant strain."),
    needs: PERMEABILITIES,
  }),
  ...each(["beta11", "beta33"], {
    ...optional(signed(Q.magnetoelectric), "A magnetoelectric constant: electric displacement per magnetic field."),
    needs: [...PERMITTIVITIES, ...PERMEABILITIES],
  }),
  ...pyro(PERMITTIVITIES, PERMEABILITIES),
};

const matrix = (name: TableName, quantity: Quantity): FieldType => ({
  is: "matrix",
  quantity,
  size: TABLE_SIZES[name],
});

const ANISOTROPIC: Fields = {
  c: required(matrix("c", Q.stress), "The stiffness, at constant electric and magnetic field."),
  e: { ...optional(matrix("e", Q.electricDisplacement), "The piezoelectric constants."), needs: ["kappa"] },
  kappa: optional(matrix("kappa", Q.permittivity), "The permittivity: absolute, at constant strain."),
  h: { ...optional(matrix("h", Q.induction), "The piezomagnetic constants."), needs: ["mu"] },
  mu: optional(matrix("mu", Q.permeability), "The permeability: absolute, at constant strain."),
  beta: { ...optional(matrix("beta", Q.magnetoelectric), "The magnetoelectric constants."), needs: ["kappa", "mu"] },
  ...pyro(["kappa"], ["mu"]),
};

export const MATERIAL: BlockSchema = {
  description:
    "A linear solid, at the top level or inside a problem. Its fields can be read, as in `steel.E`. It may hold a `fatigue` block.",
  name: "required",
  chosenBy: "kind",
  forms: {
    isotropic: {
      description: "The same in every direction.",
      fields: {
        E: required(signed(Q.stress), "Young's modulus."),
        nu: required(signed(Q.number), "Poisson's ratio, between -1 and 0.5."),
      },
      children,
    },
    orthotropic: {
      description:
        "Three planes of symmetry, as in a ply. A plate in the plane of axes 1 and 2 needs only the first four in `plane_stress`.",
      fields: ORTHOTROPIC,
      children,
    },
    transversely_isotropic: {
      description: "The same in every direction across axis 3, as in a poled ceramic.",
      fields: TRANSVERSELY_ISOTROPIC,
      children,
    },
    anisotropic: {
      description: "Any linear solid. Six rows or columns run 11, 22, 33, 23, 13, 12.",
      fields: ANISOTROPIC,
      children,
    },
  },
  fields: {
    density: optional(positive(Q.density), "Needed by `evolve: dynamic`, and by nothing else."),
    toughness: optional(
      positive(Q.intensity),
      "The critical K. It ends fatigue growth, static growth needs K above it, and a rupture holds K at it.",
    ),
    yield: optional(positive(Q.stress), "The yield stress, which sizes the plastic zone of a growing crack."),
    expansion: optional({ is: "principal", quantity: Q.expansion }, "The thermal strain per temperature."),
    conductivity: optional(
      { is: "principal", quantity: Q.conductivity, isPositive: true },
      "Needed once there is heat.",
    ),
  },
};
