// Starts the worker on a program, and stands between it and the rest of the page.
/* global byId, display, fromText, storage, toBytes, transform */
/* exported engine */
"use strict";

const engine = (() => {
  const [STATE, INPUT, COMMANDS] = [".state/", ".page/input", ".page/commands"];
  /** @type {Uint8Array|undefined} */
  let wasm;
  const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));
  const self = {
    STATE,
    /** @type {(news: any) => void} */
    onNews() {},
    async unpack() {
      wasm = await transform(toBytes(atob(byId("engine").textContent)), "DecompressionStream", "gzip", Infinity);
    },
    adopt: (/** @type {Program|undefined} */ program) => void (running = program ? signature(program) : ""),
    start,
    send,
    reload,
    isStuck,
  };
  /** How the program on the screen was started, if its files can be reloaded. */
  let running = "";
  /** @type {Worker|undefined} */
  let worker;
  /**
   * When each order that has not been answered was sent.
   * @type {number[]}
   */
  let owed = [];

  /** @param {object} order */
  function send(order) {
    if (!worker) return;
    owed.push(performance.now());
    worker.postMessage(order);
  }

  /** @param {number} seconds */
  function isStuck(seconds) {
    return owed.length > 0 && performance.now() - owed[0] >= seconds * 1000;
  }

  /**
   * Quotes keep words together, as in a shell.
   * @param {string} line
   */
  const wordsOf = (line) => (line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) || []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));

  /**
   * A file that the flags name, as in "--input data.txt", is not named again.
   * @param {Program} program
   */
  function commandLine({ files, flags, input, example }) {
    const words = wordsOf(flags);
    const names = example && !files.length ? [example] : files.map((file) => file.name);
    const isNamed = (/** @type {string} */ name) => words.some((word) => word === name || word.endsWith("=" + name));
    return [...(input ? ["--input=" + INPUT] : []), ...names.filter((name) => !isNamed(name)), ...words];
  }

  /**
   * Files that are not the program's own are read only at the start.
   * @param {Program} program
   */
  const signature = (program) =>
    JSON.stringify([commandLine(program), program.input, program.files.filter((file) => program.flags.includes(file.name))]);

  /** @param {[string, string][]} files */
  const asBytes = (files) => files.map(([path, data]) => [path, toBytes(data)]);

  /** @param {Program} program @returns {[string, string][]} */
  const filesOf = (program) => program.files.map((file) => [file.name, file.data]);

  /** @param {Program} program @param {Moment} moment */
  function start(program, { view, step, commands }) {
    const input = /\n$/.test(program.input) ? program.input : program.input + "\n";
    const files = asBytes([...storage.list(STATE), ...filesOf(program), [INPUT, fromText(input)], [COMMANDS, fromText(commands || "")]]);
    const given = Object.entries({ view, step, commands: commands && COMMANDS }).filter(([, value]) => value);
    // A flag comes first, so that no word can be taken for another of setscope's commands.
    const words = ["--max-memory=512M", ...commandLine(program), ...given.map(([flag, value]) => `--${flag}=${value}`)];
    if (worker) worker.terminate();
    const thread = (worker = new Worker(script));
    thread.onmessage = ({ data: news }) => {
      if (worker !== thread) return;
      if (news.kind === "heard") owed.shift();
      else self.onNews(news);
    };
    thread.onerror = () => self.onNews({ kind: "started", complaint: "This browser, or this site's settings, will not let the page start its worker." });
    owed = [];
    running = signature(program);
    send({ kind: "start", wasm, files, words });
    send({ kind: "size", ...display.size });
  }

  /**
   * Keeps the breakpoints and typed input. False if the program must be started afresh.
   * @param {Program} program
   */
  function reload(program) {
    if (running !== signature(program) || isStuck(1)) return false;
    send({ kind: "files", files: asBytes(filesOf(program)) });
    send({ kind: "reload" });
    return true;
  }

  // Another tab's progress must not be written over.
  window.addEventListener("storage", ({ key, newValue }) => {
    if (key === `${storage.PREFIX}${STATE}setscope/progress` && newValue)
      send({ kind: "files", files: asBytes([[key.slice(storage.PREFIX.length), newValue]]) });
  });
  return self;
})();
