import type { Block } from "../../grammar/tree.js";
import { BLOCKS } from "../schema/blocks.js";
import { type BlockSchema, entryOf, type Fields, fieldsOf, type FormSchema } from "../schema/types.js";

export interface Schemas {
  readonly schema?: BlockSchema;
  readonly form?: FormSchema;
  readonly fields: Fields;
}

/** As much of a block's schema as its header tells. */
export function schemasOf({ keyword, variant, targets, point }: Block): Schemas {
  const schema = entryOf(BLOCKS, keyword.text);
  const form = entryOf(schema?.forms, variant?.text ?? (point ? "at" : targets.length > 0 ? "on" : ""));
  return { schema, form, fields: schema && form ? fieldsOf(schema, form) : (schema?.fields ?? {}) };
}
