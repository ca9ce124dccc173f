// The time from an edit to fresh hints, beside a cold run of the command line on the whole tree.

import { setTimeout as sleep } from "node:timers/promises";
import { execute } from "../support/tools.ts";
import { editInBody, type newMethod, type Random } from "./edits.ts";
import type { Session } from "./session.ts";

/** Long enough for the whole run to have begun, which the next edit then has to stop. */
const PAUSE_MILLISECONDS = 500;

export async function latency(
  session: Session,
  count: number,
  random: Random,
  makeEdit: typeof newMethod = editInBody,
): Promise<boolean> {
  const { client, executable, folder } = session;
  const started = performance.now();
  const { stdout } = execute([process.execPath, executable, "--check"], { cwd: folder });
  const cold = performance.now() - started;
  // Files without hints would flatter the figure.
  const files = session.files.filter((name) => stdout.includes(`${name}: would change`));
  session.open(files[0]);
  await client.hints(files[0]);

  const times: number[] = [];
  while (times.length < count) {
    const name = files[random(files.length)];
    const edit = makeEdit(name, client.document(name).getText(), random);
    if (edit === undefined) continue;
    session.open(name);
    await sleep(PAUSE_MILLISECONDS);
    const edited = performance.now();
    client.edit(name, edit.start, edit.end, edit.text);
    await client.hints(name);
    times.push(performance.now() - edited);
  }
  times.sort((a, b) => a - b);
  const shown = (time: number): string => `${time.toFixed(0)} ms (${(time / cold).toFixed(3)} of the cold run)`;
  console.log(`Cold run: ${cold.toFixed(0)} ms`);
  console.log(`${count} edits: median ${shown(times[count >> 1])}, slowest ${shown(times[count - 1])}`);
  const differing = await session.differencesFromFresh();
  console.log(`Answers that are not a fresh server's: ${differing.join(", ") || "none"}`);
  return differing.length === 0;
}
