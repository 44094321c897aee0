/** The text of each file in std/, by its import path. The build writes the module that this file declares. */
export const library: ReadonlyMap<string, string>;
