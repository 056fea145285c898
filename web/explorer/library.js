// One copy of plotly.js serves the page, and stays in the browser between visits.

export const copied = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);

// IndexedDB, since the Cache API is missing on a hub that is served without HTTPS.
function shelf(use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("randviz");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const request = use(opening.result.transaction("files", "readwrite").objectStore("files"));
      Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject });
    };
  }).catch(() => null); // a private window may refuse, and then the kernel sends it each time
}

async function unpack(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const parts = ["const exports = {}, module = { exports };", await new Response(stream).blob(), "\nexport default module.exports;"];
  return (await import(URL.createObjectURL(new Blob(parts, { type: "text/javascript" })))).default;
}

export async function library(version, line, on, signal) {
  const shared = (globalThis.randvizPlotly ??= {});
  shared.ready ??= new Promise((resolve) => (shared.resolve = resolve));
  const kept = await (shared.kept ??= shelf((files) => files.get("plotly")));
  if (kept?.version === version) return (shared.unpacked ??= unpack(kept.bytes));
  on("msg:custom", (message, buffers) => {
    if (!message.library || shared.unpacked) return;
    const bytes = copied(buffers[0]);
    shared.resolve((shared.unpacked = unpack(bytes)));
    shelf((files) => files.put({ version, bytes }, "plotly"));
  });
  // Only one scene asks. If it is closed before the answer comes, the next one does.
  while (!shared.unpacked && !signal.aborted) {
    if (!shared.asker || shared.asker.aborted) (shared.asker = signal), line.tell({ do: "library" });
    await Promise.race([shared.ready, new Promise((resolve) => setTimeout(resolve, 500))]);
  }
  return shared.ready;
}
