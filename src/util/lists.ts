// The lists of a syntax tree or of a solver's vertex. Most are empty or short, so they share one empty array and keep no spare room while short.

export type List<T> = readonly T[];

/** Cut from an array of objects, so that V8 gives it the same shape as the lists that have elements. */
export const NONE = [{}].slice(1) as List<unknown> as List<never>;

/** The list with one more item. The list passed must not be used again. */
export function append<T>(list: List<T>, item: T): List<T> {
  switch (list.length) {
    case 0:
      return [item];
    case 1:
      return [list[0], item];
    case 2:
      return [list[0], list[1], item];
    case 3:
      return [list[0], list[1], list[2], item];
    default:
      (list as T[]).push(item);
      return list;
  }
}
