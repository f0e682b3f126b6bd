// The editor: a program's files, flags and input, with its problems at their lines.
/* global add, byId, fromText, isFileName, toText */
/* exported editor */
"use strict";

const editor = (() => {
  const [source, margin, flags, input, name] = ["source", "margin", "flags", "input", "name"].map(byId);
  const self = {
    onEdit() {},
    /** @type {Program} */
    program: { files: [], flags: "", input: "" },
    show,
    showProblems,
    goTo,
    current: () => self.program.files[chosen],
  };
  let chosen = 0;
  let lines = 1;
  /** @type {Problem[]} */
  let problems = [];

  /** Only the lines in sight are drawn, so a long file costs no more. */
  function drawMargin() {
    const height = parseFloat(getComputedStyle(source).lineHeight);
    const first = Math.floor(source.scrollTop / height);
    const here = problems.filter((problem) => self.current() && problem.file === self.current().name);
    margin.textContent = "";
    margin.style.top = first * height - source.scrollTop + "px";
    source.parentElement.style.setProperty("--digits", Math.max(2, String(lines).length));
    for (let line = first + 1; line <= Math.min(lines, first + source.clientHeight / height + 2); line++) {
      const problem = here.find((problem) => problem.line === line);
      add(add(margin, "div", "", problem ? kindOf(problem) : ""), "span", String(line));
    }
  }

  /** @param {Problem} problem */
  const kindOf = (problem) => (problem.isError ? "error" : "warning");

  function countLines() {
    lines = source.value.split("\n").length;
    drawMargin();
  }

  function drawTabs() {
    const { files } = self.program;
    byId("tabs").textContent = "";
    files.forEach((file, index) => {
      const tab = add(byId("tabs"), "button", file.name);
      tab.setAttribute("aria-pressed", String(index === chosen));
      tab.onclick = () => choose(index);
    });
    byId("tabs").hidden = byId("remove").hidden = files.length < 2;
  }

  /** @param {number} index */
  function choose(index) {
    chosen = index;
    const file = self.current();
    const text = file ? toText(file.data) : "";
    source.readOnly = text === undefined;
    source.placeholder = source.readOnly ? "This file is not UTF-8 text. It runs, but cannot be edited here." : source.dataset.invitation;
    if (source.value !== (text || "")) {
      source.value = text || "";
      source.setSelectionRange(0, 0);
      source.scrollTo(0, 0);
    }
    name.value = file ? file.name : "";
    drawTabs();
    countLines();
  }

  /** @param {Program} program @param {number} [index] */
  function show(program, index) {
    if (program !== self.program) showProblems([]);
    self.program = program;
    flags.value = program.flags;
    input.value = program.input;
    if (program.flags || program.input) byId("settings").open = true;
    choose(Math.min(index === undefined ? chosen : index, Math.max(0, program.files.length - 1)));
  }

  /** @param {string} file @param {number} line @param {number} [column] */
  function goTo(file, line, column = 1) {
    const index = self.program.files.findIndex(({ name }) => name === file);
    if (index < 0) return;
    choose(index);
    const all = source.value.split("\n");
    const before = all.slice(0, line - 1).map((/** @type {string} */ text) => text + "\n").join("");
    const at = before.length + [...(all[line - 1] || "")].slice(0, Math.max(0, column - 1)).join("").length;
    source.focus();
    source.setSelectionRange(at, at);
    source.scrollTop = (line - 1) * parseFloat(getComputedStyle(source).lineHeight) - source.clientHeight / 3;
  }

  /** @param {Problem[]} found */
  function showProblems(found) {
    if (JSON.stringify(found) === JSON.stringify(problems)) return;
    problems = found;
    byId("problems").textContent = "";
    for (const problem of problems) {
      const isOnlyFile = self.program.files.length === 1 && self.program.files[0].name === problem.file;
      const place = problem.line ? `${isOnlyFile ? "line " : problem.file + ":"}${problem.line}: ` : "";
      const item = add(byId("problems"), "button", "", kindOf(problem));
      add(item, "b", `${place}${kindOf(problem)}: `);
      item.append(problem.message + (problem.hint && ` (${problem.hint})`));
      item.onclick = () => goTo(problem.file, problem.line, problem.column);
    }
    drawMargin();
  }

  /** @param {SourceFile|undefined} file */
  const extensionOf = (file) => (file ? (/\.\w+$/.exec(file.name) || [""])[0] : ".s5a");

  function addFile() {
    const { files } = self.program;
    let number = files.length + 1;
    const candidate = () => (number > 1 ? `file${number}` : "program") + extensionOf(files[0]);
    while (files.some((file) => file.name === candidate())) number++;
    chosen = files.push({ name: candidate(), data: "" }) - 1;
    name.value = self.current().name;
  }

  source.onscroll = drawMargin;
  new ResizeObserver(drawMargin).observe(source);
  source.oninput = () => {
    if (!self.current()) addFile();
    self.current().data = fromText(source.value);
    countLines();
    self.onEdit();
  };
  flags.oninput = input.oninput = () => {
    Object.assign(self.program, { flags: flags.value, input: input.value });
    self.onEdit();
  };
  name.oninput = () => name.setCustomValidity("");
  name.onchange = () => {
    // The extension picks the language, so a name that has none keeps the old one.
    const typed = name.value.trim();
    const wanted = typed && !typed.includes(".") ? typed + extensionOf(self.current()) : typed;
    const isTaken = self.program.files.some((file) => file !== self.current() && file.name === wanted);
    if (isTaken || !isFileName(wanted)) {
      name.setCustomValidity(isTaken ? "Another file has that name." : "A name is needed, and cannot begin with a dot or a dash.");
      name.reportValidity();
      return;
    }
    if (!self.current()) addFile();
    self.current().name = wanted;
    choose(chosen);
    self.onEdit();
  };
  byId("add").onclick = () => {
    addFile();
    choose(chosen);
    name.select();
    self.onEdit();
  };
  byId("remove").onclick = () => {
    if (self.current().data && !confirm(`Remove ${self.current().name} from this program?`)) return;
    self.program.files.splice(chosen, 1);
    show(self.program);
    self.onEdit();
  };
  return self;
})();
