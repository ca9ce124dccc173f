// All that code outside this folder may use of it. The linter sees to that.

export type { Candidate } from "./candidates.ts";
export type { SwappedCall } from "./model/swapped-call.ts";
export { FUNCTION_NAMES, functionDeclaration, madeUpPath } from "./fallback/functional-interfaces.ts";
export { CheckedProgram } from "./model/checked-program.ts";
export type { Generalization } from "./model/generalization.ts";
export { Inference, type RuleErrors, type WrittenSites } from "./inference.ts";
export type { InferredTypes, SolvedBody } from "./inferred-types.ts";
export type { LikelyTyping } from "./likely/likely-typings.ts";
export { assuming, inheritingSites, overridingSites } from "./likely/assume.ts";
export { canStayVar, NEAR_ERROR, type Reason } from "./model/exclusion.ts";
export { byPlace, nameOfSite, placeOfSite, type Site, type SiteCandidate } from "./model/site.ts";
export { isStaticCode } from "./model/static-code.ts";
export { spansAround } from "./generate/blame.ts";
export type { NumberCast } from "./repair/meaning/boxed-numbers.ts";
export type { Fault } from "./repair/faults.ts";
export { commentedArguments, parseTypeAt } from "./sites/comments.ts";
export { carriesElements, isOnlyCast, mayNarrowOverrides } from "./sites/object-uses.ts";
export { isHiddenByModule, isVisibleMember, visibleDeclarationOf } from "./sites/exposure.ts";
export { namesFor } from "./type-parameters/naming.ts";
export { isPlaceholder } from "./model/placeholder.ts";
export { principalSignatures } from "./type-parameters/principal/principal.ts";
export type { GenericSignatures } from "./type-parameters/principal/signatures.ts";
export { type Links, withLinks } from "./generate/links.ts";
export { planMethod } from "./model/overrides.ts";
export { misusedBox } from "./repair/meaning/box-uses.ts";
