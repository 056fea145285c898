// Bundles the browser's modules and the JupyterLab extension into the files that are committed.
// With --check it writes nothing, and fails if one of those is out of date.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { build } from "esbuild";

const JUPYTER = "../randviz/course/jupyter";
const SCRATCH = "node_modules/.cache/randviz";
// What the extension takes from JupyterLab, in the versions of the oldest one that we support.
const SHARED = {
  "@jupyterlab/apputils": "^4.3.0",
  "@jupyterlab/cells": "^4.2.0",
  "@jupyterlab/coreutils": "^6.2.0",
  "@jupyterlab/notebook": "^4.2.0",
  "@jupyterlab/settingregistry": "^4.2.0",
  "@lumino/widgets": "^2.3.2",
};

/** @typedef {Map<string, string>} Files by their names in a folder */

/** @param {string} folder @returns {Files} */
function read(folder) {
  const entries = fs.existsSync(folder)
    ? fs.readdirSync(folder, { recursive: true, withFileTypes: true })
    : [];
  const paths = entries.filter((entry) => entry.isFile()).map((e) => join(e.parentPath, e.name));
  return new Map(paths.map((path) => [relative(folder, path), fs.readFileSync(path, "utf-8")]));
}

/** @param {string} folder @param {Files} files */
function write(folder, files) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of files) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
}

/** @param {string[]} entryPoints @param {import("esbuild").BuildOptions} options @returns {Promise<Files>} */
async function bundle(entryPoints, options = {}) {
  const { outputFiles } = await build({
    entryPoints,
    outdir: ".",
    format: "esm",
    bundle: true,
    minify: true,
    external: Object.keys(SHARED),
    supported: { "template-literal": false }, // so that each file is one line
    ...options,
    write: false,
  });
  return new Map(outputFiles.map(({ path, text }) => [relative(".", path), text]));
}

/** JupyterLab's own builder wraps the bundle, so that it shares JupyterLab's modules. */
async function extension() {
  const files = await bundle(["extension/index.ts"], { loader: { ".css": "text" } });
  const jupyterlab = {
    extension: true,
    outputDir: "out",
    schemaDir: "schema",
    webpackConfig: "ids.cjs",
  };
  // By default a module is numbered by a hash of its whole path, which differs between clones.
  files.set("ids.cjs", 'module.exports = { optimization: { moduleIds: "natural" } };');
  const core = { dependencies: SHARED, jupyterlab: { singletonPackages: Object.keys(SHARED) } };
  files.set("package.json", JSON.stringify({ name: "randviz", version: "1.0.0", jupyterlab }));
  files.set("core.json", JSON.stringify(core));
  files.set("schema/lesson.json", fs.readFileSync("extension/lesson.json", "utf-8"));
  write(SCRATCH, files);
  const builder = "node_modules/@jupyter/builder/lib/build-labextension.js";
  const words = [builder, "--core-package-file", `${SCRATCH}/core.json`, SCRATCH];
  execFileSync(process.execPath, words, { stdio: "pipe" });

  const built = read(`${SCRATCH}/out`);
  for (const [name, text] of built) {
    if (/third-party-licenses|style\.js/.test(name))
      built.delete(name); // both are empty
    else if (/\.json/.test(name)) built.set(name, `${JSON.stringify(JSON.parse(text))}\n`);
  }
  return built;
}

const explorer = ["explorer/stage.js", "explorer/upload_box.js", "explorer/explorer.css"];
const talk = ["talk/talk.ts", "talk/talk.css"];
const folders = {
  "../randviz/explore/frame/built": await bundle(explorer),
  "../randviz/labs/built": await bundle(["cover/cover.css"]),
  [`${JUPYTER}/voila/templates/randviz-talk/static`]: await bundle(talk),
  [`${JUPYTER}/labextensions/randviz`]: await extension(),
  // Not a module, which a page that is opened from a disk may not load.
  "../tools/website/static": await bundle(["site/site.ts", "site/site.css"], {
    format: "iife",
    external: ["*.woff"],
  }),
};
for (const [folder, files] of Object.entries(folders)) {
  if (!process.argv.includes("--check")) write(folder, files);
  else if (!isDeepStrictEqual(read(folder), files)) {
    console.error(`${folder} is out of date. Run \`npm run build\`, and commit it.`);
    process.exitCode = 1;
  }
}
