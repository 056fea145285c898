// Noticing that the kernel or the server has stopped.

import type { Kernel } from "@jupyterlab/services";

declare const jupyterapp: {
  widgetManagerPromise: { promise: Promise<{ kernel: Kernel.IKernelConnection }> };
};

const NO_KERNEL = "The kernel has stopped. Press R to start it again on this screen.";
const NO_SERVER = "The server has stopped. Run randviz present again, and open its new address.";

/** Why the talk cannot be loaded now, or nothing if it can. */
export async function obstacle() {
  const answer = await fetch(`${location.search || "?"}&ready`).catch(() => null);
  return !answer || answer.status === 403 ? NO_SERVER : answer.ok ? "" : answer.text();
}

export async function watchKernel(warn: (words: string) => void) {
  while (!("jupyterapp" in window)) await new Promise((resolve) => setTimeout(resolve, 100));
  const { kernel } = await jupyterapp.widgetManagerPromise.promise;
  let [died, reached, stopped] = [false, false, false];
  async function changed() {
    const connected = kernel.connectionStatus === "connected"; // a laptop that slept connects again
    died ||= /dead|restarting/.test(kernel.status);
    reached ||= connected;
    if (stopped === (died || (reached && !connected))) return;
    stopped = !stopped;
    const why = stopped && ((await obstacle()) || NO_KERNEL);
    warn((stopped && why) || "");
  }
  kernel.statusChanged.connect(changed);
  kernel.connectionStatusChanged.connect(changed);
  void changed();
}
