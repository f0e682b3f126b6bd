// What outlasts a reload. Where the browser refuses to keep things, they last until the page closes.
/* exported storage, toBytes, fromBytes, toText, fromText */
"use strict";

// A file's content is held as "data": a string with a character for each byte, which JSON can keep.

/** @param {string} data */
function toBytes(data) {
  const bytes = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) bytes[i] = data.charCodeAt(i);
  return bytes;
}

/** @param {Uint8Array} bytes */
function fromBytes(bytes) {
  let data = "";
  for (let at = 0; at < bytes.length; at += 8192) data += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return data;
}

/** @param {string} text */
const fromText = (text) => fromBytes(new TextEncoder().encode(text));

/**
 * Undefined unless it is plain UTF-8.
 * @param {string} data
 */
function toText(data) {
  try {
    return data.includes("\0") ? undefined : new TextDecoder("utf-8", { fatal: true }).decode(toBytes(data));
  } catch (error) {
    return undefined;
  }
}

const storage = {
  PREFIX: "setscope/",
  /**
   * What could not be written; null for what could not be removed.
   * @type {Map<string, string|null>}
   */
  unkept: new Map(),
  onRefusal() {},

  /**
   * All whose keys begin so.
   * @param {string} lead @returns {[string, string][]}
   */
  list(lead) {
    const all = new Map();
    try {
      for (const key of Object.keys(localStorage))
        if (key.startsWith(this.PREFIX + lead)) all.set(key.slice(this.PREFIX.length), localStorage.getItem(key));
    } catch (error) {
      // Only what is in memory can be listed.
    }
    for (const [key, value] of this.unkept) if (key.startsWith(lead)) all.set(key, value);
    return [...all].filter(([, value]) => value !== null);
  },

  /** @param {string} key */
  get(key) {
    return new Map(this.list(key)).get(key);
  },

  /** @param {string} key @param {string|null} value Null removes it. */
  set(key, value) {
    try {
      if (value === null) localStorage.removeItem(this.PREFIX + key);
      else localStorage.setItem(this.PREFIX + key, value);
      this.unkept.delete(key);
    } catch (error) {
      if (!this.unkept.size) this.onRefusal();
      this.unkept.set(key, value);
    }
  },
};
