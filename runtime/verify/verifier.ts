// All that verifying needs, for a caller that loads it on demand.

export { verificationTable } from "../report/verification.js";
export { outcomeOf } from "../run.js";
export { compare, hasCommonValue } from "./compare.js";
export { waysOf } from "./ways.js";
