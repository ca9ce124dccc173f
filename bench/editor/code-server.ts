// Installs the .vsix in code-server, drives that in Chromium, and takes a screenshot of each step.

import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { outputOf, ROOT } from "../support/tools.ts";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 13,
  "files.autoSave": "off",
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "security.workspace.trust.startupPrompt": "never",
};

/** Settings that are code, and leave a mark when they run. */
const SETTINGS_AS_CODE = `require("node:fs").writeFileSync(__dirname + "/../ran", ""); module.exports = {};\n`;

const BROWSER_FLAGS = [
  ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
  ...["--disable-background-networking", "--disable-component-update"],
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export async function inCodeServer(scratch: string): Promise<void> {
  outputOf([process.execPath, join(ROOT, "editors/vscode/build.mjs")]);
  const program = process.env.CODE_SERVER ?? "code-server";
  const project = join(scratch, "examples");
  for (const name of ["untyped", "legacy"])
    cpSync(join(ROOT, "examples", name), join(project, name), { recursive: true });
  writeFileSync(join(project, "typeinsert.config.cjs"), SETTINGS_AS_CODE);
  mkdirSync(join(scratch, "data/User"), { recursive: true });
  writeFileSync(join(scratch, "data/User/settings.json"), JSON.stringify(SETTINGS));
  const own = [
    "--config",
    join(scratch, "config.yaml"),
    "--user-data-dir",
    join(scratch, "data"),
    "--extensions-dir",
    join(scratch, "extensions"),
  ];
  // code-server needs a newer Node than ours may be, and conda-forge puts one beside it.
  const folders = [process.env.CODE_SERVER && dirname(program), process.env.PATH];
  const env = { ...process.env, PATH: folders.filter(Boolean).join(delimiter), EXTENSIONS_GALLERY: "{}" };
  outputOf([program, ...own, "--install-extension", join(ROOT, "editors/vscode/typeinsert.vsix")], { env });

  const quiet = ["--disable-telemetry", "--disable-update-check"];
  const server = spawn(program, [...own, ...quiet, "--auth", "none", "--bind-addr", "127.0.0.1:0"], {
    env,
    detached: true,
  });
  try {
    const address = await new Promise<string>((resolve, reject) => {
      server.stdout.on("data", (chunk) => /http:\/\/127\S+/.exec(String(chunk))?.forEach((found) => resolve(found)));
      server.on("error", reject).on("exit", (code) => reject(new Error(`code-server exited with ${code}`)));
    });
    const executablePath = process.env.CHROMIUM ?? ["/usr/bin/chromium"].find(existsSync);
    const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    const page = await browser.newPage({ viewport: { width: 1660, height: 620 } });
    page.setDefaultTimeout(60_000);
    try {
      await page.goto(`${address}?folder=${project}`);
      await steps(
        page,
        () => existsSync(join(scratch, "ran")),
        async (name) => {
          await page.screenshot({ path: join(scratch, `${name}.png`) });
          console.log(join(scratch, `${name}.png`));
        },
      );
      const saved = readFileSync(join(project, "untyped/Words.jav"), "utf8");
      for (const written of ["static String twice(String x)", "static void main(", "static larger(a, b)"])
        if (!saved.includes(written)) throw new Error(`the saved file lacks ${written}:\n${saved}`);
    } catch (error) {
      await page.screenshot({ path: join(scratch, "failure.png") });
      throw error;
    } finally {
      await browser.close();
    }
  } finally {
    process.kill(-server.pid!);
  }
}

async function steps(page: Page, hasCodeRun: () => boolean, shoot: (name: string) => Promise<void>): Promise<void> {
  const line = (text: RegExp) => page.locator(".view-line", { hasText: text }).first();
  const pick = async (input: string, row: string): Promise<void> => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(input);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: row }).first().click();
    // Where the list was, the mouse would bring up a tooltip.
    await page.mouse.move(20, 420);
  };
  const command = (title: string) => pick(`>${title}`, title.replace(/.*: /, ""));

  await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  await pick("Words.jav", "Words.jav");
  await line(/<T\sextends\sComparable<T>>/).waitFor();
  await page.locator(".notification-toast", { hasText: "only in a trusted workspace" }).waitFor();
  await shoot("untrusted");
  if (hasCodeRun()) throw new Error("the project's code has run in a workspace that is not trusted");
  await command("Notifications: Clear All Notifications");
  await command("Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await page.locator(".workspace-trust-editor", { hasText: "You trust this folder" }).waitFor();
  await page.keyboard.press("Escape");
  await command("View: Close All Editors");
  await pick("Words.jav", "Words.jav");
  await line(/<T\sextends\sComparable<T>>/).waitFor();
  if (!hasCodeRun()) throw new Error("the settings have not been read in the trusted workspace");

  await command("View: Toggle Primary Side Bar Visibility");
  await command("View: New Editor Group to the Right");
  await pick("Library.java", "Library.java");
  await line(/Map<String,\sList<Book>>/).waitFor();
  await shoot("hints");

  await line(/shelves\s=/)
    .getByText("Map", { exact: true })
    .first()
    .hover();
  await page.locator(".monaco-hover", { hasText: "has the type" }).waitFor();
  await shoot("hover");
  await command("View: Close Editor");

  await line(/twice/).getByText("twice").click();
  await command("typeinsert: Preview Alternatives");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "double twice(double)" }).click();
  await page
    .locator(".monaco-diff-editor.side-by-side .modified .view-line", { hasText: /double\stwice\(double\sx\)/ })
    .waitFor();
  await page.locator(".monaco-diff-editor .line-insert").first().waitFor();
  await shoot("diff");
  await command("View: Close Editor");

  await line(/twice/).getByText("twice").click();
  await page.keyboard.press("Control+.");
  const action = page.locator(".action-widget .monaco-list-row", { hasText: "String twice(String)" });
  await action.waitFor();
  await shoot("actions");
  // The menu ignores the mouse until it has moved.
  const { x, y } = (await action.boundingBox())!;
  await page.mouse.move(x + 40, y + 10, { steps: 5 });
  await action.click();
  await page.locator(".tab.dirty").waitFor();
  await line(/static\sString\stwice\(String\sx\)/).waitFor();
  await line(/static\s<T\sextends/).waitFor();
  await shoot("applied");

  const hint = line(/main\(/).locator("[class*=dyn-rule]", { hasText: "void" });
  // Until the editor has asked for its hints again, they are those of the old text, and the server refuses their edits.
  for (let tries = 0; tries < 5 && (await hint.isVisible()); tries++) {
    await page.waitForTimeout(2000);
    await hint.dblclick();
    await hint.waitFor({ state: "detached", timeout: 10_000 }).catch(() => undefined);
  }
  await page.keyboard.press("Control+S");
  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  await shoot("clicked");
}
