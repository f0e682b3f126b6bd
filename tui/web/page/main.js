// The page as a whole: which program is open, drafts, links, files and the buttons of the top bar.
/* global byId, display, editor, engine, fromBytes, fromText, isFileName, readLink, storage, toBytes, toText,
   writeLink, LARGEST_PROGRAM, MOST_FILES */
"use strict";

const PAUSE_IN_TYPING = 600; // milliseconds
const PATIENCE = 2; // seconds, for Esc to be heard
const DRAFTS = "drafts/";
const NOT_STORED = "This browser will not store your progress and drafts, so they last only until the page closes. Download what you want to keep.";

/** @returns {Program} */
const nothing = () => ({ files: [], flags: "", input: "" });

/** The program on the screen. The editor may have another, which has not been run. */
let shown = nothing();
/**
 * The latest picture of it at rest, if there has been one.
 * @type {Picture|undefined}
 */
let rested;
/** @type {Problem[]} */
let loadProblems = [];
let themeOfFlag = "";
/** Whether the user has shown, hidden or used the editor. Until then the page decides. */
let hasChosenLayout = false;
let [runTimer, addressTimer] = [0, 0];

const hasLoadError = () => loadProblems.some((problem) => problem.isError);

/** @param {string} words Empty takes the notice away. */
function notify(words) {
  byId("notice-words").textContent = words.trim();
  byId("notice").hidden = !words.trim();
}

/** What was said of the last program no longer holds. */
function forgetNotice() {
  if (byId("notice-words").textContent !== NOT_STORED) notify("");
}

// ---- Drafts. An edited example or link becomes a new one, so none is ever written over. ----

/**
 * The latest first.
 * @returns {(Program & {time: number})[]}
 */
function drafts() {
  const all = [];
  for (const [key, json] of storage.list(DRAFTS)) {
    try {
      const { files, flags, input, time } = JSON.parse(json);
      if (files.every((/** @type {SourceFile} */ file) => isFileName(file.name) && typeof file.data === "string"))
        all.push({ files, flags: String(flags), input: String(input), time: Number(time), draft: key.slice(DRAFTS.length) });
    } catch (error) {
      // One that cannot be read is left as it is.
    }
  }
  return all.sort((a, b) => b.time - a.time);
}

function listDrafts() {
  const list = byId("drafts");
  const all = drafts();
  list.textContent = "";
  list.add(new Option(`Your drafts (${all.length})`, ""));
  for (const { files, time, draft } of all) {
    const when = new Date(time).toLocaleString([], { month: "short", day: "numeric", hour: "numeric", minute: "numeric" });
    list.add(new Option(`${files.map((file) => file.name).join(" ")}, ${when}`, draft));
  }
  list.value = editor.program.draft || "";
  byId("delete").disabled = !editor.program.draft;
}

function keepDraft() {
  const program = editor.program;
  if (!program.files.length) return;
  program.example = "";
  program.draft = program.draft || Date.now().toString(36) + Math.random().toString(36).slice(2, 6);
  const { files, flags, input } = program;
  storage.set(DRAFTS + program.draft, JSON.stringify({ files, flags, input, time: Date.now() }));
  setAddress("#draft=" + program.draft);
}

// ---- Opening and running ----

/** @param {string} fragment */
function setAddress(fragment) {
  window.clearTimeout(addressTimer);
  if (location.hash !== fragment) history.replaceState(null, "", location.href.split("#")[0] + fragment);
}

/** @param {Program} program @param {Moment} [moment] */
function start(program, moment = {}) {
  window.clearTimeout(runTimer);
  window.clearTimeout(addressTimer);
  shown = program;
  rested = undefined;
  if (program === editor.program) loadProblems = [];
  engine.start(program, moment);
}

/** @param {Program} program @param {Moment} [moment] */
function openProgram(program, moment) {
  forgetNotice();
  editor.show(program, 0);
  listDrafts();
  start(program, moment);
}

function run() {
  const program = editor.program;
  window.clearTimeout(runTimer);
  listDrafts();
  if (!program.files.length || (shown === program && engine.reload(program))) return;
  forgetNotice();
  start(program);
  engine.send({ kind: "run" });
}

async function openAddress() {
  // A link may have been copied out of a page's source.
  const fields = new URLSearchParams(location.hash.slice(1).replace(/&amp;/g, "&"));
  const draft = drafts().find(({ draft }) => draft === fields.get("draft"));
  if (draft) return openProgram(draft);
  let refusal = fields.has("draft") ? "That draft is not in this browser. Only the Link button makes an address that others can open." : "";
  try {
    const { program, moment } = await readLink(fields);
    if (program.example || program.files.length) return openProgram(program, moment);
  } catch (error) {
    refusal = `This link cannot be opened: ${/** @type {Error} */ (error).message}.`;
  }
  editor.show(drafts()[0] || nothing(), 0);
  listDrafts();
  start(nothing());
  notify(refusal);
}

/** @param {SourceFile} file */
const kindOf = ({ data }) => (/^\W*setscope (commands|hand-in)/.exec(data.slice(0, 80).replace(/\0/g, "")) || ["", "program"])[1];

/**
 * What setscope itself wrote joins the program that is open, and a hand-in takes the place of the last.
 * @param {File[]} chosen
 */
async function openFiles(chosen) {
  if (chosen.length > MOST_FILES || chosen.reduce((sum, file) => sum + file.size, 0) > LARGEST_PROGRAM)
    return notify(`This page opens at most ${MOST_FILES} files, of 8 MiB in all.`);
  const program = nothing();
  for (const file of chosen.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    const name = isFileName(file.name) ? file.name : "_" + file.name.replace(/\p{Cc}/gu, "_").slice(-99);
    const data = fromBytes(new Uint8Array(await file.arrayBuffer()));
    program.files.push({ name, data });
    if (data.startsWith("# setscope commands")) program.flags += ` --commands "${name}"`;
  }
  const { files, flags, input } = editor.program;
  const kinds = program.files.map(kindOf);
  const joins = !kinds.includes("program");
  if (joins) {
    const isReplaced = (/** @type {SourceFile} */ old) =>
      program.files.some(({ name }) => name === old.name) || (kindOf(old) === "hand-in" && kinds.includes("hand-in"));
    if (!files.some((file) => kindOf(file) === "program")) return notify("Open the lesson or program first, and then this file.");
    program.files.unshift(...files.filter((file) => !isReplaced(file)).map((file) => ({ ...file })));
    program.input = input;
  }
  // Flags that name one of these files were typed for them.
  if (joins || chosen.some(({ name }) => flags.includes(name))) program.flags = flags.includes(program.flags.trim()) ? flags : flags + program.flags;
  program.flags = program.flags.trim();
  editor.show(program, 0);
  keepDraft();
  openProgram(program);
  byId("screen").focus();
}

/** @param {File[]} files */
const tryToOpen = (files) => openFiles(files).catch(() => notify("That could not be read. Open files, and not a folder."));

/** @param {string} path @param {Uint8Array} bytes */
function download(path, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = path.replace(/.*\//, "");
  link.click();
  window.setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @returns {Moment} */
function presentMoment() {
  const { picture } = display;
  return picture && rested ? { view: picture.view, step: picture.step, commands: rested.commands } : {};
}

/**
 * The program with one more file, under a name that is free.
 * @param {Program} program @param {string} name @param {string} text @returns {Program}
 */
function withFile(program, name, text) {
  while (program.files.some((file) => file.name === name)) name = "more-" + name;
  return { ...program, example: "", files: [...program.files, { name, data: fromText(text) }] };
}

async function showLink() {
  const isShown = shown === editor.program && !hasLoadError();
  const { typed = "", work = "" } = (isShown && rested) || {};
  let program = typed ? withFile(editor.program, "typed.s5a", typed) : editor.program;
  if (work) program = { ...program, files: program.files.filter((file) => kindOf(file) !== "hand-in") };
  // A hand-in has the input that its run has read.
  if (work && byId("with-work").checked) program = withFile({ ...program, input: /^input:/m.test(work) ? "" : program.input }, "answers.txt", work);
  byId("has-work").hidden = !work;
  const address = location.href.split("#")[0] + (await writeLink(program, isShown ? presentMoment() : {}));
  byId("address").value = address;
  byId("address-is-local").hidden = location.protocol !== "file:";
  byId("address-is-long").hidden = address.length < 8000;
  byId("copy").textContent = "Copy";
  if (!byId("sharing").open) byId("sharing").showModal();
  byId("address").select();
}

// ---- News from the engine ----

/** @type {Record<string, (news: any) => void>} */
const hearers = {
  styles({ css, theme }) {
    byId("styles").textContent = css;
    themeOfFlag = theme;
    applyTheme();
  },
  started: ({ complaint }) => complaint && notify(complaint),
  problems({ problems }) {
    // What `check` would say of a bundled example is nothing for its reader to mend.
    if (shown === editor.program) editor.showProblems((loadProblems = shown.example ? [] : problems));
    byId("stale").hidden = !rested || !hasLoadError();
  },
  screen(/** @type {Picture} */ picture) {
    display.show(picture);
    if (!picture.settled) return;
    rested = picture;
    byId("stale").hidden = shown !== editor.program || picture.listing || !hasLoadError();
    if (shown === editor.program) editor.showProblems(picture.failure && !hasLoadError() ? [picture.failure, ...loadProblems] : loadProblems);
    // Browsers limit how often the address may change.
    window.clearTimeout(addressTimer);
    if (shown.example) addressTimer = window.setTimeout(async () => setAddress(picture.listing ? "" : await writeLink(shown, presentMoment())), 400);
  },
  // The screen has a list of its own to open programs from, and the editor follows it.
  program({ files, example, text, isLesson }) {
    const [first] = shown.files;
    const isKnown = example ? first && first.name === example && toText(first.data) === text : files;
    // A lesson's text has its hints and answers, so it is in sight only for one who is editing it.
    if (isLesson && (!isKnown || !hasChosenLayout)) showEditor(false);
    else if (!hasChosenLayout) showEditor(isWide());
    if (isKnown) return;
    const isAskedFor = shown.example && !first;
    const program = { ...(isAskedFor ? shown : nothing()), example, files: example ? [{ name: example, data: fromText(text) }] : [] };
    if (example && !isAskedFor && (shown.flags || shown.input)) return openProgram(program);
    if (!isAskedFor) loadProblems = [];
    if (!example) setAddress("");
    window.clearTimeout(runTimer);
    editor.show((shown = program), 0);
    engine.adopt(program);
    listDrafts();
  },
  file({ path, bytes }) {
    if (path.startsWith(engine.STATE)) return storage.set(path, bytes ? fromBytes(bytes) : null);
    if (bytes) download(path, bytes);
    const own = bytes && shown === editor.program && shown.files.find((file) => file.name === path);
    if (!own) return;
    own.data = fromBytes(bytes);
    keepDraft();
    editor.show(shown);
    listDrafts();
  },
  edit({ file, line }) {
    showEditor(true);
    editor.goTo(file, line);
  },
  // After q, a program that did not load, or a crash. The lessons are always there to go back to.
  ended({ complaint }) {
    const isInEditor = shown === editor.program && hasLoadError();
    const hadProgram = shown.example || shown.files.length;
    if (isInEditor) showEditor(true);
    else if (complaint) notify(complaint.replace(/^\s*hint: see setscope --help$/m, ""));
    if (!complaint && shown.example) setAddress("");
    if (hadProgram || rested) start(nothing());
  },
};

/** A slow load or a very long step hears no keys, so the engine is started again where it last was. */
function stopIfStuck() {
  if (!engine.isStuck(PATIENCE)) return;
  notify(rested ? "Stopped. That was taking very long, so setscope started again at the last step shown." : "Stopped. The program was taking very long to open.");
  if (rested) start(shown, presentMoment());
  else start(nothing());
}

// ---- The top bar ----

const darkness = window.matchMedia("(prefers-color-scheme: dark)");
const systemTheme = () => (darkness.matches ? "dark" : "light");

function applyTheme() {
  document.documentElement.className = themeOfFlag || storage.get("theme") || systemTheme();
}

/** Turning back to the system's theme follows the system again. */
function turnTheme() {
  const theme = document.documentElement.className === "dark" ? "light" : "dark";
  themeOfFlag = "";
  storage.set("theme", theme === systemTheme() ? null : theme);
  applyTheme();
}

const isWide = () => window.innerWidth >= 1100;

/** @param {boolean} isWanted */
function showEditor(isWanted) {
  byId("editor").hidden = !isWanted;
  byId("edit").setAttribute("aria-expanded", String(isWanted));
}

/** @param {number} wanted */
function applyZoom(wanted) {
  display.zoom = Math.max(0.5, Math.min(wanted, 3));
  document.documentElement.style.setProperty("--zoom", String(display.zoom));
  display.fit();
}

/** @param {number} factor */
function zoom(factor) {
  applyZoom(display.zoom * factor);
  storage.set("zoom", String(display.zoom));
}

/** @type {Record<string, () => void>} */
const buttons = {
  lessons: () => void ((display.picture && display.picture.listing) || display.command("L")),
  edit() {
    hasChosenLayout = true;
    showEditor(byId("editor").hidden);
  },
  open: () => byId("chooser").click(),
  link: showLink,
  smaller: () => zoom(1 / 1.15),
  larger: () => zoom(1.15),
  theme: turnTheme,
  about: () => byId("details").showModal(),
  dismiss: () => notify(""),
  run() {
    run();
    byId("screen").focus();
  },
  new() {
    editor.show(nothing(), 0);
    setAddress("");
    listDrafts();
    byId("source").focus();
  },
  download: () => editor.current() && download(editor.current().name, toBytes(editor.current().data)),
  delete() {
    if (!confirm("Delete this draft from the browser?")) return;
    storage.set(DRAFTS + editor.program.draft, null);
    buttons.new();
    start(nothing());
  },
  async copy() {
    byId("address").select();
    const copied = navigator.clipboard ? navigator.clipboard.writeText(byId("address").value) : Promise.reject();
    byId("copy").textContent = await copied.then(() => "Copied", () => (document.execCommand("copy") ? "Copied" : "Copy it by hand"));
  },
};

function connect() {
  for (const [id, action] of Object.entries(buttons)) byId(id).onclick = action;
  for (const bar of ["top", "notice"])
    byId(bar).onmousedown = (/** @type {Event} */ event) => {
      event.preventDefault();
      byId("screen").focus();
    };
  byId("with-work").onchange = showLink;
  byId("chooser").onchange = () => {
    const files = [...byId("chooser").files];
    byId("chooser").value = "";
    if (files.length) tryToOpen(files);
  };
  byId("drafts").onchange = () => {
    const draft = drafts().find(({ draft }) => draft === byId("drafts").value);
    if (!draft) return listDrafts();
    openProgram(draft);
    setAddress("#draft=" + draft.draft);
  };
  document.ondragover = (event) => void (event.dataTransfer && event.dataTransfer.types.includes("Files") && event.preventDefault());
  document.ondrop = (event) => {
    if (!event.dataTransfer || !event.dataTransfer.files.length) return;
    event.preventDefault();
    tryToOpen([...event.dataTransfer.files]);
  };
  document.addEventListener("keydown", (event) => {
    const isInEditor = byId("editor").contains(event.target);
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) buttons.run();
    else if (event.key === "Escape" && isInEditor) display.onKeys("\x1b");
    else if (event.key !== "F2") return;
    event.preventDefault();
    if (event.key === "F2") showEditor(true);
    byId(event.key === "F2" && !isInEditor ? "source" : "screen").focus();
  });
  window.onhashchange = openAddress;
  darkness.onchange = applyTheme;

  engine.onNews = (news) => hearers[news.kind](news);
  display.onResize = () => engine.send({ kind: "size", ...display.size });
  display.onKeys = (text) => {
    engine.send({ kind: "keys", text });
    if (text === "\x1b" || text === "\x03") window.setTimeout(stopIfStuck, PATIENCE * 1000 + 50);
  };
  editor.onEdit = () => {
    hasChosenLayout = true;
    keepDraft();
    window.clearTimeout(runTimer);
    runTimer = window.setTimeout(run, PAUSE_IN_TYPING);
  };
  // Another tab's edit of the same draft is not written over: this tab goes on with a copy.
  window.addEventListener("storage", ({ key }) => {
    if (key === storage.PREFIX + DRAFTS + editor.program.draft) editor.program.draft = "";
  });
  storage.onRefusal = () => notify(NOT_STORED);
  // Work outlasts the page, unless the browser has refused it.
  window.onbeforeunload = (event) => {
    if ([...storage.unkept].some(([key, value]) => value && /^drafts\/|\/journals\//.test(key))) event.preventDefault();
  };
  window.setInterval(() => (byId("waiting").hidden = !engine.isStuck(1)), 250);
}

applyTheme();
showEditor(isWide());
applyZoom(Number(storage.get("zoom")) || 1);
connect();
byId("screen").focus();
engine.unpack().then(openAddress, (error) => notify(`This browser cannot run setscope: ${error}`));
