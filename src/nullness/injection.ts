// Tells the declarations that a container supplies. To it `@Nullable` is an instruction: "this one is optional".
// The annotations are known by their simple names, as each has several packages and their jars are often missing.

import { generatedUsersOf } from "../symbols/lombok/generated-users.ts";
import type { Program } from "../symbols/program.ts";
import { resolveClassName } from "../symbols/resolve-type.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import { lombokAnnotations } from "../symbols/lombok/annotations.ts";
import type { Annotation, CompilationUnit } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import type { ClassSymbol } from "../types/type.ts";
import type { Site } from "./model.ts";

/** On a field, a parameter, or a method or constructor whose parameters are all supplied. */
const INJECTS =
  /^(?:(?:Assisted|Jackson|Test)?Inject|Autowired|Resource|Value|EJB|Persistence(?:Context|Unit)|Reference|Requirement|Bean|Provides|Produces|Binds|Qualifier|Named|ConfigProperty|Context|FXML|Bind(?:View|ing)|Mock(?:ito)?(?:Bean)?|Spy(?:Bean)?|InjectMocks|Captor|TempDir|(?:Request|Get|Post|Put|Patch|Delete|Message|Query|Mutation|Schema)Mapping|Request(?:Param|Body|Header|Part|Attribute)|PathVariable|CookieValue|(?:Query|Path|Header|Form)Param|QueryValue|Payload|Header|(?:Read|Write|Delete)Operation)$/;

/** On a class whose only constructor the container calls, with no annotation on it. */
const MANAGES =
  /^(?:Component|Service|Repository|(?:Rest)?Controller(?:Advice)?|(?:Auto|Test)?Configuration|ConfigurationProperties|SpringBootApplication|Singleton|Named|(?:Application|Request|Session)Scoped|Dependent)$/;

/** How far to follow the annotations on a project's own annotations. */
const MAX_DEPTH = 3;

function hasAnnotation(
  program: Program,
  unit: CompilationUnit,
  annotations: readonly Annotation[],
  names: RegExp,
  depth = 0,
): boolean {
  return annotations.some(({ type }) => {
    if (names.test(type.name)) return true;
    if (depth === MAX_DEPTH || type.name === "Override") return false;
    const origin = resolveClassName(type, typeScopeAt(program, unit, type.start))?.origin;
    return origin !== undefined && hasAnnotation(program, origin.unit, origin.node.annotations, names, depth + 1);
  });
}

/** Also by `@RequiredArgsConstructor(onConstructor_ = @Inject)`. */
function injectsOnlyConstructor(program: Program, { origin, constructors }: ClassSymbol): boolean {
  const { unit, node } = origin!;
  let isPassedOn = false;
  for (const annotation of lombokAnnotations(node, unit).values())
    walk(
      annotation,
      (each) => void (isPassedOn ||= each !== annotation && each.kind === "annotation" && INJECTS.test(each.type.name)),
    );
  return isPassedOn || (constructors.length === 1 && hasAnnotation(program, unit, node.annotations, MANAGES));
}

export function isInjected(program: Program, { unit, declaration, member }: Site): boolean {
  if (member === undefined) return false;
  const injects = (annotations: readonly Annotation[]): boolean => hasAnnotation(program, unit, annotations, INJECTS);
  // Dagger and Guice refuse to inject a provider's nullable result where a plain one is asked for.
  if (declaration.kind === "method")
    return hasAnnotation(program, unit, declaration.annotations, /^(?:Provides|Binds)$/);
  if (injects(declaration.annotations)) return true;
  if ("isConstructor" in member)
    return (
      injects(member.origin!.node.annotations) ||
      (member.isConstructor && injectsOnlyConstructor(program, member.owner))
    );
  // Lombok and records copy a field's annotation to the constructor's parameter.
  const isParameter =
    member.owner!.components.includes(member) || generatedUsersOf(member).some((each) => each.isConstructor);
  return isParameter && injectsOnlyConstructor(program, member.owner!);
}
