// Keeps one JVM for all programs, as starting one costs more than a hundred of them.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";

export interface Behaviour {
  readonly compiles: boolean;
  /** What the program prints and throws, or else javac's first error. */
  readonly text: string;
}

const RUNNER = fileURLToPath(new URL("Runner.java", import.meta.url));

export class Jvm {
  private readonly process: ChildProcessByStdio<Writable, Readable, null>;
  private readonly answers: AsyncIterator<string>;

  constructor(java: string) {
    const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.awt.headless=true"];
    this.process = spawn(java, [...flags, RUNNER], { stdio: ["pipe", "pipe", "inherit"] });
    this.answers = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
  }

  /** A class's name depends on its program's place in `texts`, so versions of a program go to the same place. */
  async run(texts: readonly string[]): Promise<Behaviour[]> {
    if (texts.length === 0) return [];
    this.process.stdin.write(`${texts.map((text) => Buffer.from(text).toString("base64")).join(",")}\n`);
    const answer = await this.answers.next();
    if (answer.done) throw new Error("The JVM that runs the programs has ended");
    return answer.value.split(",").map((encoded) => {
      const [verdict, ...lines] = Buffer.from(encoded, "base64").toString().split("\n");
      return { compiles: verdict === "ran", text: lines.join("\n") };
    });
  }

  close(): void {
    this.process.stdin.end();
  }
}
