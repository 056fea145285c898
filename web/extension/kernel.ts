// Why a lesson has no kernel to run in, and the cure.

import type { ISessionContext } from "@jupyterlab/apputils";

export type Offer = [label: string, act: () => void];

export function kernelTrouble(
  session: ISessionContext,
): { words: string; cure: Offer } | undefined {
  const kernel = session.session?.kernel;
  if (kernel?.connectionStatus === "disconnected" && kernel.status !== "dead") {
    const cure: Offer = ["Try again", () => kernel.reconnect().catch(() => {})];
    return { words: "No connection. Is randviz lab running?", cure };
  }
  if (kernel ? kernel.status !== "dead" : !session.hasNoKernel) return;
  // JupyterLab shows the reason if it fails to start.
  const start = () => session.changeKernel({ name: "python3" }).catch(() => {});
  return { words: "No kernel is running.", cure: ["Start a kernel", start] };
}
