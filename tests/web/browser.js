// Drives Chromium through its DevTools pipe, or Firefox through WebDriver BiDi, with the same few functions.
"use strict";
const assert = require("assert");
const { spawn } = require("child_process");
const fs = require("fs");

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Matches replies to commands, and keeps the events. */
function converse(write) {
  const waiting = new Map();
  const events = [];
  let sent = 0;
  return {
    events,
    hear: (message) => (message.id ? waiting.get(message.id)(message) : events.push(message)),
    async send(method, params = {}, more = {}) {
      write(JSON.stringify({ id: ++sent, method, params, ...more }));
      const reply = await new Promise((resolve) => waiting.set(sent, resolve));
      assert(!reply.error, `${method}: ${JSON.stringify(reply)}`);
      return reply.result;
    },
  };
}

async function chromium(profile, downloads) {
  const flags = ["--headless", "--remote-debugging-pipe", "--no-first-run", "--disable-gpu", "--disable-background-networking", "--disable-component-update"];
  if (process.getuid() === 0) flags.push("--no-sandbox");
  const child = spawn("chromium", [...flags, `--user-data-dir=${profile}`], { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  process.on("exit", () => child.kill());
  const line = converse((json) => child.stdio[3].write(json + "\0"));
  let unread = "";
  child.stdio[4].setEncoding("utf8").on("data", (chunk) => {
    const messages = (unread + chunk).split("\0");
    unread = messages.pop();
    for (const json of messages) line.hear(JSON.parse(json));
  });
  await line.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: downloads });
  const { targetId } = await line.send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await line.send("Target.attachToTarget", { targetId, flatten: true });
  const send = (method, params) => line.send(method, params, { sessionId });
  for (const domain of ["Page", "Network", "Runtime"]) await send(`${domain}.enable`);
  const named = (method) => line.events.filter((event) => event.method === method).map((event) => event.params);
  return {
    send,
    requests: () => named("Network.requestWillBeSent").map((event) => event.request.url),
    errors: () => named("Runtime.exceptionThrown"),
    close: () => line.send("Browser.close"),
    navigate: (url) => send("Page.navigate", { url }),
    async resize(width, height) {
      await send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: width < 500 });
      await send("Emulation.setTouchEmulationEnabled", { enabled: width < 500 });
    },
    evaluate: async (expression) => (await send("Runtime.evaluate", { expression, returnByValue: true, awaitPromise: true })).result.value,
    async key(key) {
      await send("Input.dispatchKeyEvent", { type: "keyDown", key, text: key === "Enter" ? "\r" : key.length === 1 ? key : "" });
      await send("Input.dispatchKeyEvent", { type: "keyUp", key });
    },
    async clickAt(x, y) {
      for (const type of ["mousePressed", "mouseReleased"]) await send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
    },
    screenshot: () => send("Page.captureScreenshot"),
  };
}

async function firefox(profile, downloads) {
  const settings = { "browser.download.folderList": 2, "browser.download.dir": downloads, "browser.download.alwaysOpenPanel": false };
  fs.mkdirSync(profile, { recursive: true });
  fs.writeFileSync(`${profile}/user.js`, Object.entries(settings).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`).join(""));
  const child = spawn("firefox-esr", ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"], { stdio: ["ignore", "ignore", "pipe"] });
  process.on("exit", () => child.kill());
  let said = "";
  const address = await new Promise((resolve) =>
    child.stderr.on("data", (chunk) => /ws:\S+\n/.test((said += chunk)) && resolve(/ws:\S+/.exec(said)[0])));
  const WebSocket = require("ws");
  const socket = new WebSocket(`${address}/session`);
  await new Promise((resolve) => (socket.onopen = resolve));
  const line = converse((json) => socket.send(json));
  socket.onmessage = ({ data }) => line.hear(JSON.parse(data));
  await line.send("session.new", { capabilities: {} });
  await line.send("session.subscribe", { events: ["log.entryAdded", "network.beforeRequestSent"] });
  const { context } = await line.send("browsingContext.create", { type: "tab" });
  const send = (method, params) => line.send(method, { context, ...params });
  const act = (type, ...actions) => send("input.performActions", { actions: [{ type, id: type, actions }] });
  const named = (method) => line.events.filter((event) => event.method === method).map((event) => event.params);
  const codes = { Enter: "\uE006", Escape: "\uE00C", ArrowDown: "\uE015", F2: "\uE032" };
  return {
    requests: () => named("network.beforeRequestSent").filter((event) => event.context === context).map((event) => event.request.url),
    errors: () => named("log.entryAdded").filter((entry) => entry.type === "javascript" && entry.source.context === context),
    close: () => line.send("browser.close"),
    navigate: (url) => send("browsingContext.navigate", { url, wait: "complete" }),
    resize: (width, height) => send("browsingContext.setViewport", { viewport: { width, height } }),
    async evaluate(script) {
      const expression = `Promise.resolve((${script})).then(JSON.stringify)`;
      const { result } = await line.send("script.evaluate", { expression, target: { context }, awaitPromise: true });
      return result && result.value && JSON.parse(result.value);
    },
    key: (key) => act("key", { type: "keyDown", value: codes[key] || key }, { type: "keyUp", value: codes[key] || key }),
    clickAt: (x, y) => act("pointer", { type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }),
    screenshot: () => send("browsingContext.captureScreenshot"),
  };
}

/** Pictures and downloads go in `folder`. */
async function launch(name, profile, folder) {
  const browser = await { chromium, firefox }[name](profile, folder);
  const value = browser.evaluate;

  /** The condition is an expression for the page, or a function. The limit only keeps a failure from hanging. */
  async function until(condition) {
    for (let tries = 0; !(await (typeof condition === "string" ? value(condition) : condition())); tries++) {
      if (tries === 1200) assert.fail(`waited in vain for ${condition}\n${await value("document.documentElement.innerText")}`);
      await sleep(50);
    }
  }

  return {
    ...browser,
    value,
    until,
    shows: (words) => until(`document.body.innerText.includes(${JSON.stringify(words)})`),
    async open(url, width, height) {
      await browser.resize(width, height);
      await browser.navigate("about:blank");
      await until(`location.href === "about:blank"`);
      await browser.navigate(url);
      await until(`location.href !== "about:blank" && document.readyState === "complete"`);
    },
    async press(...keys) {
      for (const key of keys) await browser.key(key);
    },
    async click(selector, across = 0.5) {
      const box = await value(`document.querySelector(${JSON.stringify(selector)}).getBoundingClientRect().toJSON()`);
      await browser.clickAt(box.x + box.width * across, box.y + box.height / 2);
    },
    photograph: async (file) => fs.writeFileSync(`${folder}/${file}`, Buffer.from((await browser.screenshot()).data, "base64")),
  };
}

/** Runs the tests in order, and ends the process. `begin` gives the browser. */
async function runTests(begin, tests) {
  // It fails too if the browser goes away, and so leaves a reply unanswered.
  process.exitCode = 1;
  try {
    const browser = await begin();
    for (const [name, test] of Object.entries(tests)) {
      await test();
      console.log(`ok: ${name}`);
    }
    process.exitCode = 0;
    await browser.close();
  } catch (error) {
    console.error(error);
    process.exit(1);
  }
}

module.exports = { launch, runTests };
