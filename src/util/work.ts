// Counts of the work that this thread has done. Unlike its time, they are the same on every machine.

export const work = {
  /** Checks of a body. One body may be checked many times. */
  bodiesChecked: 0,
  /** The vertices of the constraint graph, counted at each solving of their component. */
  verticesSolved: 0,
};
