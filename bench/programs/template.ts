// The parts of a program are written as templates.
//
//     Object o# = $x; @{(($T) o#)}
//
// `#` becomes a number that no other part has. `$x` and the like are filled in by the family. `@{VALUE}` becomes the
// rest of the program, which goes on with VALUE. After ` || ` come members of `Main`, and after a second ` || `
// members of the program's own container class, which has `$own` in its body.

export class Templates {
  private readonly members: string[] = [];
  private readonly ownMembers: string[] = [];
  private count = 0;

  /** `constants` are filled into every template. */
  constructor(private readonly constants: Readonly<Record<string, string>>) {}

  /** The template's statements. Its members are collected. */
  expand(template: string, values: Readonly<Record<string, string>>, rest: (value: string) => string = String): string {
    const [code, members = "", ownMembers = ""] = template
      .replaceAll("#", String(++this.count))
      .split(" || ")
      .map((section) =>
        section
          .replace(/\$([a-zA-Z]+)/g, (whole, name: string) => values[name] ?? this.constants[name] ?? whole)
          .replace(/@\{(.*?)\}(?= |$)/g, (_, value: string) => rest(value)),
      );
    this.members.push(members);
    this.ownMembers.push(ownMembers);
    return code;
  }

  allMembers(): string[] {
    const distinct = [...new Set(this.members)].filter((member) => member.trim() !== "");
    return distinct.map((member) => member.replace("$own", () => this.ownMembers.join(" ")));
  }
}
