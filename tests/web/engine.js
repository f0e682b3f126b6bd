// engine.js ENGINE SETSCOPE [CASES...]: runs the WebAssembly build on the page's own system. It holds its
// screens to those of the native program, and runs any conformance cases.
"use strict";
const assert = require("assert");
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");

const [wasm, native, ...caseFiles] = process.argv.slice(2);
const root = path.join(__dirname, "../..");
const makeSystem = new Function(fs.readFileSync(`${root}/tui/web/page/system.js`, "utf8") + "return makeSystem;")();
const engine = new WebAssembly.Module(fs.readFileSync(wasm));

async function run(words, files = {}, input = Buffer.alloc(0)) {
  const streams = [[], [], []];
  const written = {};
  const host = { print: (stream, bytes) => streams[stream].push(bytes), changed: (name, bytes) => (written[name] = Buffer.from(bytes)) };
  const system = makeSystem(host, ["LANG=C.UTF-8"], input);
  for (const [name, bytes] of Object.entries(files)) system.put(name, bytes);
  await system.boot(engine);
  const status = system.start(words);
  return { status, stdout: Buffer.concat(streams[1]), stderr: Buffer.concat(streams[2]), written };
}

async function compareScreens() {
  const examples = fs.readdirSync(`${root}/examples`).flatMap((folder) => fs.readdirSync(`${root}/examples/${folder}`).map((name) => `${folder}/${name}`));
  const ways = [["--step=9"], ["--step=300", "--view=stage", "--size=60x18"], ["--view=watch", "--keys=nnsS\\tjW"], ["--step=2000", "--view=run", "--size=132x43"]];
  const input = Buffer.from("5\n");
  for (const example of examples) {
    for (const way of ways) {
      const words = ["snapshot", ...way, example];
      const expected = spawnSync(native, words, { input, env: { LANG: "C.UTF-8" } });
      const found = await run(words, {}, input);
      assert.strictEqual(expected.status, 0);
      assert.strictEqual(found.stdout.toString(), expected.stdout.toString(), `${words.join(" ")}\n${found.stdout}${found.stderr}\nis not\n${expected.stdout}`);
    }
  }
  console.log(`ok: ${examples.length * ways.length} screens are those of the native program`);
}

// In stdin, stdout and stderr each character stands for one byte.
async function check({ lang, source, args = [], stdin = "", stdout = "", stderr = "", exit, state }) {
  const words = ["run", "--lang", lang, ...args, ...(state ? ["--state-json", "state.json"] : []), "program"];
  const found = await run(words, { program: Buffer.from(source) }, Buffer.from(stdin, "latin1"));
  const said = found.stderr.toString("latin1");
  assert.strictEqual(found.status, exit, `exit ${found.status}: ${said}`);
  assert.strictEqual(found.stdout.toString("latin1"), stdout);
  assert(said.startsWith(stderr) && !(exit && said === stderr), `stderr: ${said}`);
  for (const [key, expected] of Object.entries(state || {})) assert.deepStrictEqual(JSON.parse(found.written["state.json"])[key], expected);
}

async function checkCases() {
  const cases = caseFiles.flatMap((file) => fs.readFileSync(file, "utf8").trim().split("\n").map((line) => JSON.parse(line)));
  const failures = [];
  for (const one of cases) await check(one).catch((error) => failures.push(`${one.name}: ${error.message.slice(0, 400)}`));
  assert(!failures.length, failures.join("\n"));
  console.log(cases.length ? `ok: ${cases.length} conformance cases` : "skipped: there are no conformance cases");
}

checkCases().then(compareScreens).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
