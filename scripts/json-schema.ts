// A type of plain data as a JSON Schema. It asks TypeScript's checker, because converters that read the syntax cannot follow
// the types that come from lists of words.

import ts from "typescript";

export type Schema = Record<string, unknown>;

export class SchemaWriter {
  readonly definitions: Record<string, Schema> = {};
  private readonly names = new Map<ts.Type, string>();

  /** With `isOpen`, objects may have further keys. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly isOpen: boolean,
  ) {}

  /** A type with a name is defined once. */
  of(type: ts.Type): Schema {
    const declared =
      type.aliasSymbol ?? (type.getSymbol()?.flags === ts.SymbolFlags.Interface ? type.getSymbol() : undefined);
    if (!declared || declared.declarations?.[0].getSourceFile().fileName.includes("node_modules"))
      return this.inline(type);
    let name = this.names.get(type);
    if (name === undefined) {
      name = declared.name;
      for (let count = 2; name in this.definitions; count++) name = `${declared.name}${count}`;
      this.names.set(type, name);
      Object.assign((this.definitions[name] = this.described(declared)), this.inline(type));
    }
    return { $ref: `#/$defs/${name}` };
  }

  inline(type: ts.Type): Schema {
    const { checker } = this;
    if (type.flags & ts.TypeFlags.Boolean) return { type: "boolean" };
    if (type.flags & (ts.TypeFlags.Number | ts.TypeFlags.String)) return { type: checker.typeToString(type) };
    if (type.flags & ts.TypeFlags.Literal) return { const: JSON.parse(checker.typeToString(type)) as unknown };
    if (type.isUnion()) {
      const parts = type.types.map((part) => this.of(part));
      const [words, others] = [true, false].map((wanted) => parts.filter((part) => "const" in part === wanted));
      const all = [...(words.length > 0 ? [{ enum: words.map((word) => word.const).sort() }] : []), ...others];
      return all.length === 1 ? all[0] : { anyOf: all };
    }
    if (checker.isArrayLikeType(type)) {
      const items = checker.getTypeArguments(type as ts.TypeReference).map((item) => this.of(item));
      return checker.isTupleType(type)
        ? { type: "array", prefixItems: items, minItems: items.length, items: false }
        : { type: "array", items: items[0] };
    }
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      throw new Error(`${checker.typeToString(type)} is not JSON`);
    const values = type.getStringIndexType();
    if (values) return { type: "object", additionalProperties: this.of(values) };
    const keys = type.getProperties();
    const valueOf = (key: ts.Symbol): Schema => ({
      ...this.described(key),
      ...this.of(checker.getNonNullableType(checker.getTypeOfSymbol(key))),
    });
    return {
      type: "object",
      properties: Object.fromEntries(keys.map((key) => [key.name, valueOf(key)])),
      required: keys.flatMap(({ name, flags }) => (flags & ts.SymbolFlags.Optional ? [] : name)),
      ...(!this.isOpen && { additionalProperties: false }),
    };
  }

  private described(symbol: ts.Symbol): Schema {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(this.checker)).replace(/\s+/g, " ");
    return description ? { description } : {};
  }
}
