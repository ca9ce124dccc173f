// Many random edits in one server, some of them half-typed, with other requests in between.

import { setTimeout as sleep } from "node:timers/promises";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { outputOf } from "../support/tools.ts";
import { editInBody, type Random } from "./edits.ts";
import type { Session } from "./session.ts";

const FILES_EDITED = 8;

export async function soak(session: Session, count: number, random: Random): Promise<boolean> {
  const { client } = session;
  const files = Array.from({ length: FILES_EDITED }, () => session.files[random(session.files.length)]);
  const megabytes: number[] = [];
  let [done, halfTyped, failures] = [0, 0, 0];
  const onError = (error: unknown): void => {
    if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return;
    failures++;
    console.error(error);
  };
  const type = async (name: string, start: number, end: number, text: string): Promise<void> => {
    client.edit(name, start, end, text);
    const hints = client.hints(name).catch(onError);
    // Half of the edits come before the answer to the last one.
    const at = (await (random(2) === 0 ? hints : sleep(random(30))))?.at(0)?.position;
    if (at && random(10) === 0) await client.request("textDocument/hover", name, { position: at }).catch(onError);
    const actions = { range: { start: at, end: at }, context: { diagnostics: [], triggerKind: 2 } };
    if (at && random(5) === 0) await client.request("textDocument/codeAction", name, actions).catch(onError);
    if (++done % Math.ceil(count / 10) === 0)
      megabytes.push(Math.round(Number(outputOf(["ps", "-o", "rss=", "-p", String(client.process.pid)])) / 1024));
  };

  while (done < count) {
    const name = files[random(files.length)];
    const text = session.open(name);
    const edit = editInBody(name, text, random);
    if (random(8) === 0) {
      // Cuts a few characters anywhere, and puts them back.
      const start = random(text.length);
      const end = Math.min(text.length, start + 1 + random(20));
      halfTyped++;
      await type(name, start, end, "");
      await type(name, start, start, text.slice(start, end));
    } else if (edit !== undefined && edit.text.length > 1 && random(2) === 0) {
      const half = 1 + random(edit.text.length - 1);
      halfTyped++;
      await type(name, edit.start, edit.end, edit.text.slice(0, half));
      await type(name, edit.start + half, edit.start + half, edit.text.slice(half));
    } else if (edit !== undefined) await type(name, edit.start, edit.end, edit.text);
  }
  const logged = client.heard.filter(({ method }) => method === "window/logMessage");
  for (const { params } of logged) console.error(params);
  console.log(`${done} edits, ${halfTyped} half-typed: ${failures + logged.length} failures`);
  console.log(`Megabytes after each tenth: ${megabytes.join(" ")}`);
  const differing = await session.differencesFromFresh();
  console.log(`Answers that are not a fresh server's: ${differing.join(", ") || "none"}`);
  return failures + logged.length + differing.length === 0;
}
