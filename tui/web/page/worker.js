// The worker: runs the engine, passes on its news, and gives it a turn whenever it wants one.
/* global Exit, makeSystem */
"use strict";

/** @type {any} */
let engine;
let complaint = "";
let timer = 0;
let isDue = false;
let isShowing = false;

const system = makeSystem(
  {
    print: (_, bytes) => void (complaint += new TextDecoder().decode(bytes)),
    changed: (path, bytes) => postMessage({ kind: "file", path, bytes }),
    tell(json) {
      const news = JSON.parse(json);
      isShowing = isShowing || news.kind === "styles";
      // An example becomes a file, so that it can be edited like any other.
      if (news.example) system.put(news.example, new TextEncoder().encode(news.text));
      postMessage(news);
    },
  },
  ["LANG=C.UTF-8", "HOME=/", "XDG_STATE_HOME=/.state", "EDITOR=page"]
);

/**
 * The engine cannot go on after it has exited or trapped.
 * @param {() => void} action
 */
function guarded(action) {
  try {
    action();
  } catch (error) {
    engine = undefined;
    postMessage({ kind: "ended", complaint: error instanceof Exit ? complaint : `setscope stopped: ${error}` });
  }
}

// A message to itself lets keys in between turns, without the least delay that a timer has.
const channel = new MessageChannel();
channel.port1.onmessage = () => {
  isDue = false;
  if (engine) guarded(() => wakeIn(engine.turn()));
};

/** @param {number} seconds Less than 0 means never. */
function wakeIn(seconds) {
  clearTimeout(timer);
  if (seconds > 0) timer = setTimeout(() => wakeIn(0), seconds * 1000);
  if (seconds || isDue) return;
  isDue = true;
  channel.port2.postMessage(0);
}

/** @param {[string, Uint8Array?][]} files */
const putFiles = (files) => files.forEach(([path, bytes]) => system.put(path, bytes));

/** @type {Record<string, (order: any) => void>} */
const orders = {
  start({ files, words }) {
    putFiles(files);
    const status = system.start(words);
    if (status || !isShowing) throw new Exit(status);
    postMessage({ kind: "started", complaint });
  },
  run: () => engine.run(),
  size: ({ columns, rows }) => engine.size(columns, rows),
  keys({ text }) {
    system.fillInbox(text);
    engine.keys();
  },
  files: ({ files }) => putFiles(files),
  reload: () => engine.reload(),
};

/** @param {any} order */
async function obey(order) {
  try {
    if (order.wasm) engine = await system.boot(await WebAssembly.compile(order.wasm));
  } catch (error) {
    postMessage({ kind: "ended", complaint: `This browser cannot run setscope: ${error}` });
  }
  if (engine) guarded(() => orders[order.kind](order));
  postMessage({ kind: "heard" });
  if (order.kind !== "start") wakeIn(0);
}

// Orders that come while the engine is being compiled wait their turn.
let queue = Promise.resolve();
onmessage = (event) => (queue = queue.then(() => obey(event.data)));
