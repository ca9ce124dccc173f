// Sets that grow until nothing more follows, with a limit on the steps taken.

const OUT_OF_STEPS = new Error("The search is out of steps");

export class Worklist {
  private tasks: (() => unknown)[] = [];
  private isStopped = false;

  constructor(private steps: number) {}

  add(task: () => unknown): void {
    this.spend(1);
    this.tasks.push(task);
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw OUT_OF_STEPS;
  }

  stop(): void {
    this.isStopped = true;
  }

  /** Runs a task and all that it adds, the earliest first. Returns false if the steps do not last. */
  run(first: () => unknown): boolean {
    try {
      for (let tasks = [first]; tasks.length > 0; [tasks, this.tasks] = [this.tasks, []]) {
        for (const task of tasks) if (!this.isStopped) task();
      }
      return true;
    } catch (error) {
      if (error !== OUT_OF_STEPS) throw error;
      return false;
    }
  }
}

export class GrowingSet<T> {
  private readonly items = new Set<T>();
  private readonly listeners: ((item: T) => unknown)[] = [];

  constructor(private readonly work: Worklist) {}

  add(item: T): void {
    if (this.items.has(item)) return;
    this.items.add(item);
    for (const listener of this.listeners) this.work.add(() => listener(item));
  }

  /** Calls back once for each item that is there now, or comes later. */
  each(listener: (item: T) => unknown): void {
    this.listeners.push(listener);
    for (const item of this.items) this.work.add(() => listener(item));
  }
}
