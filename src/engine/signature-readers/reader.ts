// A reader is code that looks at generic signatures at run time. To it, `List<String>` is an instruction.

/** The parts of a class that a reader may look at, as bits. */
export const Part = {
  /** The arguments of the supertypes that declare a bean property with a type variable. */
  InheritedProperties: 1,
  Supertypes: 2,
  Fields: 4,
  Results: 8,
  Parameters: 16,
  TypeParameters: 32,
  /** Static members and private methods too. A framework looks at those only where they are annotated. */
  Hidden: 64,
  /** No reader sees a local, but a `new Token<>() {}` may take its arguments from one. */
  Locals: 128,
  /** While a string is followed back from `Class.forName`: the value is only the name of the class. */
  Name: 256,
} as const;

export const MEMBERS = Part.Fields | Part.Results | Part.Parameters;
export const WHOLE_CLASS = Part.InheritedProperties | Part.Supertypes | MEMBERS | Part.TypeParameters;

export interface Reader {
  /** `Part` bits. */
  readonly parts: number;
  /** Names it in a message: "`Gson.toJson` at Main.java:12". */
  readonly name: string;
}
