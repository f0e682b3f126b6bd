// The system that the engine runs on: as much of WASI as it uses, over files that are kept in memory.
/* global BigInt */
/* exported makeSystem */
"use strict";

/**
 * @typedef {{bytes: Uint8Array, number: number, locked?: boolean}} Inode
 * @typedef {{path: string, inode?: Inode, offset: number, written?: boolean, locks?: boolean}} Opened
 * @typedef {{print: (stream: number, bytes: Uint8Array) => void, tell: (json: string) => void,
 *            changed: (path: string, bytes?: Uint8Array) => void}} Host
 */

/** Thrown when the engine calls exit. */
class Exit {
  /** @param {number} status */
  constructor(status) {
    this.status = status;
  }
}

/**
 * Without `input`, standard input passes for a terminal, so that the visualizer has it typed.
 * @param {Host} host @param {string[]} environment @param {Uint8Array} [input]
 */
function makeSystem(host, environment, input) {
  const [EBADF, EISDIR, ENOENT, ENOSYS, EEXIST] = [8, 31, 44, 52, 20];
  const [DEVICE, FOLDER, FILE] = [2, 3, 4];
  const [CREATE, ONLY_NEW, TRUNCATE] = [1, 4, 8];
  const ROOT = 3;
  /** @type {Map<string, Inode>} */
  const files = new Map();
  /** @type {(Opened|undefined)[]} */
  const opened = [{ path: "", inode: input && { bytes: input, number: 0 }, offset: 0 }, ...[1, 2, ROOT].map(() => ({ path: "", offset: 0 }))];
  /** @type {any} */
  let engine;
  let inodes = 0;

  const view = () => new DataView(engine.memory.buffer);
  /** @param {number} at @param {number} size */
  const memory = (at, size) => new Uint8Array(engine.memory.buffer, at >>> 0, size);
  /** @param {number} at @param {number} number */
  const put32 = (at, number) => view().setUint32(at, number, true);
  /** @param {number} at @param {number} number */
  const put64 = (at, number) => view().setBigUint64(at, BigInt(number), true);
  /** @param {string} text */
  const encode = (text) => new TextEncoder().encode(text);
  /** @param {number} at @param {number} size */
  const textAt = (at, size) => new TextDecoder().decode(memory(at, size));

  /** @param {string} path */
  function normal(path) {
    const parts = [];
    for (const part of path.split("/")) {
      if (part === "..") parts.pop();
      else if (part && part !== ".") parts.push(part);
    }
    return parts.join("/");
  }

  /** @param {number} folder @param {number} at @param {number} size */
  const pathAt = (folder, at, size) => normal(`${(opened[folder] || { path: "" }).path}/${textAt(at, size)}`);

  /**
   * A folder is there while it has a file.
   * @param {string} folder
   */
  function namesIn(folder) {
    const lead = folder && folder + "/";
    const paths = [...files.keys()].filter((path) => path.startsWith(lead));
    return [...new Set(paths.map((path) => path.slice(lead.length).split("/")[0]))];
  }

  /** @param {string} path */
  function kindOf(path) {
    if (files.has(path)) return FILE;
    return !path || namesIn(path).length ? FOLDER : 0;
  }

  /** @param {number} descriptor @param {Opened} file */
  function kindOpened(descriptor, file) {
    if (file.inode) return FILE;
    return descriptor < ROOT ? DEVICE : FOLDER;
  }

  /**
   * With no bytes, it removes the file.
   * @param {string} path @param {Uint8Array} [bytes]
   */
  function put(path, bytes) {
    if (bytes) files.set(normal(path), { bytes, number: ++inodes });
    else files.delete(normal(path));
  }

  /** @param {number} at @param {number} kind @param {Inode} [inode] */
  function putStatus(at, kind, inode) {
    memory(at, 64).fill(0)[16] = kind;
    put64(at + 8, inode ? inode.number : 0);
    put64(at + 24, 1);
    put64(at + 32, inode ? inode.bytes.length : 0);
  }

  /** @param {number} at @param {number} count */
  const vectors = (at, count) => Array.from({ length: count }, (_, i) => memory(view().getUint32(at + 8 * i, true), view().getUint32(at + 8 * i + 4, true)));

  /** @param {Inode} inode @param {number} offset @param {Uint8Array} bytes */
  function writeAt(inode, offset, bytes) {
    const whole = new Uint8Array(Math.max(inode.bytes.length, offset + bytes.length));
    whole.set(inode.bytes);
    whole.set(bytes, offset);
    inode.bytes = whole;
  }

  /**
   * A call whose first argument is a descriptor.
   * @param {(file: Opened, descriptor: number, ...rest: any[]) => number|void} call
   * @returns {(descriptor: number, ...rest: any[]) => number|void}
   */
  const onFile = (call) => (descriptor, ...rest) => {
    const file = opened[descriptor];
    return file ? call(file, descriptor, ...rest) : EBADF;
  };

  const variables = environment.map((variable) => encode(variable + "\0"));

  /**
   * Each gives an error number, or nothing.
   * @type {Record<string, (...numbers: any[]) => number|void>}
   */
  const calls = {
    proc_exit(status) {
      throw new Exit(status);
    },
    clock_time_get: (clock, _, at) => put64(at, Math.round((clock ? performance.now() : Date.now()) * 1e6)),
    environ_sizes_get(count, size) {
      put32(count, variables.length);
      put32(size, variables.reduce((sum, variable) => sum + variable.length, 0));
    },
    environ_get(pointers, at) {
      variables.forEach((variable, i) => {
        put32(pointers + 4 * i, at);
        memory(at, variable.length).set(variable);
        at += variable.length;
      });
    },
    fd_prestat_get(descriptor, at) {
      if (descriptor !== ROOT) return EBADF;
      put32(at, 0);
      put32(at + 4, 1);
    },
    fd_prestat_dir_name: (_, at) => memory(at, 1).set(encode("/")),
    fd_fdstat_get: onFile((file, descriptor, at) => {
      // A terminal is a device with no right to seek.
      memory(at, 24).fill(descriptor || input ? 255 : 0, 8).fill(0, 0, 8)[0] = kindOpened(descriptor, file);
    }),
    fd_filestat_get: onFile((file, descriptor, at) => putStatus(at, kindOpened(descriptor, file), file.inode)),
    path_filestat_get(folder, _, name, size, at) {
      const path = pathAt(folder, name, size);
      return kindOf(path) ? putStatus(at, kindOf(path), files.get(path)) : ENOENT;
    },
    path_create_directory() {},
    path_open(folder, _, name, size, flags, _rights, _inherited, _modes, result) {
      const path = pathAt(folder, name, size);
      if (!kindOf(path) && !(flags & CREATE)) return ENOENT;
      if (kindOf(path) && flags & ONLY_NEW) return EEXIST;
      if (kindOf(path) === FOLDER && flags & CREATE) return EISDIR;
      if (!kindOf(path)) put(path, new Uint8Array());
      const inode = files.get(path);
      if (inode && flags & TRUNCATE) inode.bytes = new Uint8Array();
      const descriptor = opened.includes(undefined) ? opened.indexOf(undefined) : opened.length;
      opened[descriptor] = { path, inode, offset: 0, written: Boolean(flags & TRUNCATE) };
      put32(result, descriptor);
    },
    fd_read: onFile((file, descriptor, at, count, result) => {
      if (kindOpened(descriptor, file) === FOLDER) return EISDIR;
      const start = file.offset;
      for (const room of vectors(at, count)) {
        const piece = file.inode ? file.inode.bytes.subarray(file.offset, file.offset + room.length) : [];
        room.set(piece);
        file.offset += piece.length;
      }
      put32(result, file.offset - start);
    }),
    fd_write: onFile((file, descriptor, at, count, result) => {
      const start = file.offset;
      for (const bytes of vectors(at, count)) {
        if (file.inode) writeAt(file.inode, file.offset, bytes);
        else host.print(descriptor, bytes.slice());
        file.offset += bytes.length;
      }
      file.written = true;
      put32(result, file.offset - start);
    }),
    fd_close: onFile((file, descriptor) => {
      opened[descriptor] = undefined;
      if (file.inode && file.locks) file.inode.locked = false;
      if (file.inode && file.written && files.get(file.path) === file.inode) host.changed(file.path, file.inode.bytes);
    }),
    fd_readdir: onFile((file, _, at, size, first, result) => {
      let used = 0;
      namesIn(file.path).forEach((name, i) => {
        if (i < Number(first) || used === size) return;
        const entry = new Uint8Array([...Array(24).fill(0), ...encode(name)]);
        [i + 1, 0, i + 1, 0, entry.length - 24, kindOf(normal(`${file.path}/${name}`))].forEach((word, place) =>
          new DataView(entry.buffer).setUint32(4 * place, word, true));
        const piece = entry.subarray(0, size - used);
        memory(at + used, piece.length).set(piece);
        used += piece.length;
      });
      put32(result, used);
    }),
    path_rename(folder, name, size, newFolder, newName, newSize) {
      const [from, to] = [pathAt(folder, name, size), pathAt(newFolder, newName, newSize)];
      const inode = files.get(from);
      if (!inode) return ENOENT;
      files.delete(from);
      files.set(to, inode);
      host.changed(to, inode.bytes);
    },
    path_unlink_file(folder, name, size) {
      const path = pathAt(folder, name, size);
      return files.delete(path) ? host.changed(path) : ENOENT;
    },
  };

  const page = {
    /** @param {number} at @param {number} size */
    tell: (at, size) => host.tell(textAt(at, size)),
    /** @param {number} descriptor */
    lock(descriptor) {
      const file = opened[descriptor];
      if (!file || !file.inode || file.inode.locked) return false;
      return (file.inode.locked = file.locks = true);
    },
  };

  /** @param {string} text */
  function fillInbox(text) {
    const bytes = encode(text);
    memory(engine.inbox(bytes.length), bytes.length).set(bytes);
  }

  /**
   * Gives the functions that view.c exports.
   * @param {WebAssembly.Module} module
   */
  async function boot(module) {
    /** @type {WebAssembly.ModuleImports} */
    const wasi = {};
    for (const { name } of WebAssembly.Module.imports(module))
      wasi[name] = (/** @type {any[]} */ ...numbers) => (calls[name] ? calls[name](...numbers) || 0 : ENOSYS);
    engine = (await WebAssembly.instantiate(module, { wasi_snapshot_preview1: wasi, page })).exports;
    engine._initialize();
    return engine;
  }

  /**
   * Runs setscope with these arguments, and gives its exit status.
   * @param {string[]} words
   */
  function start(words) {
    fillInbox(["setscope", ...words].map((word) => word + "\0").join(""));
    try {
      return Number(engine.start());
    } catch (error) {
      if (error instanceof Exit) return error.status;
      throw error;
    }
  }

  return { boot, start, put, fillInbox };
}
