// A program and a moment in its run, to and from the fragment of an address. docs/web.md has the form.
/* global fromBytes, fromText, toBytes */
/* exported readLink, writeLink */
"use strict";

/**
 * @typedef {{name: string, data: string}} SourceFile
 * @typedef {{files: SourceFile[], flags: string, input: string, example?: string, draft?: string}} Program
 * @typedef {{view?: string, step?: string, commands?: string}} Moment
 */

const LINK_VERSION = "1";
const LARGEST_PROGRAM = 8 << 20;
const MOST_FILES = 100;

/**
 * Names that begin with a dot are the page's own, and those with a dash are flags.
 * @param {string} name
 */
const isFileName = (name) => name.length <= 200 && name.split("/").every((part) => /^[^.\-\p{Cc}][^\p{Cc}]*$/u.test(part));

/** @param {Uint8Array} bytes @param {string} kind @param {string} format @param {number} most */
async function transform(bytes, kind, format, most) {
  /** @type {any} */
  const [browser, blob] = [window, new Blob([bytes])];
  const reader = blob.stream().pipeThrough(new browser[kind](format)).getReader();
  const pieces = [];
  for (let piece, size = 0; !(piece = await reader.read()).done; pieces.push(piece.value))
    if ((size += piece.value.length) > most) throw new RangeError("its files come to more than 8 MiB");
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/** @param {string} data */
async function packData(data) {
  const packed = await transform(toBytes(data), "CompressionStream", "deflate", Infinity);
  return btoa(fromBytes(packed)).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, "");
}

/** @param {string} packed @param {number} most */
async function unpackData(packed, most) {
  try {
    const bytes = toBytes(atob(packed.replace(/-/g, "+").replace(/_/g, "/")));
    return fromBytes(await transform(bytes, "DecompressionStream", "deflate", most));
  } catch (error) {
    throw error instanceof RangeError ? error : new Error("it is damaged, or was cut short");
  }
}

/**
 * Throws, with the reason, if it cannot be opened.
 * @param {URLSearchParams} fields
 */
async function readLink(fields) {
  if ((fields.get("v") || LINK_VERSION) !== LINK_VERSION) throw new Error("it is for a later version of setscope");
  const field = (/** @type {string} */ name) => (fields.get(name) || "").replace(/\0/g, "");
  /** @type {Program} */
  const program = { files: [], flags: field("flags"), input: field("input"), example: field("example") };
  const pairs = [...fields];
  for (const [index, [key, value]] of pairs.entries()) {
    if (key === "file" && index === pairs.length - 1) throw new Error("it is damaged, or was cut short");
    if (key !== "text" && key !== "data") continue;
    const name = index && pairs[index - 1][0] === "file" ? pairs[index - 1][1] : "program.s5a";
    if (!isFileName(name) || program.files.some((file) => file.name === name)) throw new Error("a file in it has a name that cannot be used");
    if (program.files.length === MOST_FILES) throw new Error(`it has more than ${MOST_FILES} files`);
    const room = program.files.reduce((left, file) => left - file.data.length, LARGEST_PROGRAM);
    program.files.push({ name, data: key === "text" ? fromText(value) : await unpackData(value, room) });
  }
  if (program.files.length) program.example = "";
  else if (fields.has("v") && !program.example) throw new Error("it is damaged, or was cut short");
  if (program.example && !isFileName(program.example)) throw new Error("it names no example");
  /** @type {Moment} */
  const moment = { view: field("view"), step: field("step"), commands: field("commands") };
  return { program, moment };
}

/**
 * The files go last, so that a link which is cut short is known to be.
 * @param {Program} program @param {Moment} moment
 */
async function writeLink({ files, flags, input, example }, { view, step, commands }) {
  const short = example && example.replace(/\.\w+$/, "");
  const fields = Object.entries({ v: LINK_VERSION, example: short, view, step: step === "0" ? "" : step, flags, input, commands });
  for (const file of example ? [] : files) fields.push(["file", file.name], ["data", await packData(file.data)]);
  const spell = (/** @type {string} */ value) => new URLSearchParams({ value }).toString().slice("value=".length).replace(/%2F/g, "/");
  return "#" + fields.filter(([, value]) => value).map(([key, value]) => `${key}=${spell(value || "")}`).join("&");
}
