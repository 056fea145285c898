// Requests to remote.py. Each is answered, so the browser never runs ahead of the kernel.

const LOST_MS = 20_000; // an answer can go missing, as when a laptop sleeps

export function openLine({ board, root, on, each, signal }) {
  const me = Math.random().toString(36).slice(2);
  const queue = new Map(); // the latest request of each kind, held until the kernel is free
  const waiting = new Map(); // by request number, those who want to hear of its answer
  let [sent, answered] = [0, 0];
  let timer;

  const line = {
    ms: 0, // how long the kernel took over the last one
    pending: () => sent - answered + queue.size,
    tell: (request) => board.comm_live && board.send(request, {}),
    ask(request) {
      line.tell({ ...request, number: `${me} ${++sent}` });
      showBusy();
      clearTimeout(timer);
      timer = setTimeout(() => (settle(sent), showBusy()), LOST_MS);
    },
    answer(request) {
      line.ask(request);
      return new Promise((resolve) => waiting.set(sent, resolve));
    },
    latest(kind, request) {
      if (!line.pending()) return line.ask(request);
      queue.set(kind, { ...queue.get(kind), ...request });
    },
  };

  function settle(count) {
    answered = Math.max(answered, count);
    for (const [number, resolve] of waiting) if (number <= answered && waiting.delete(number)) resolve();
    const [next] = queue;
    if (next) queue.delete(next[0]), line.ask(next[1]);
  }

  const showBusy = () => (root.ariaBusy = line.pending() > 0);
  each(showBusy);

  on("change:answered", (_, { number, ms }) => {
    const [asker, count] = number.split(" ");
    if (asker === me) (line.ms = ms), settle(Number(count));
  });
  signal.addEventListener("abort", () => clearTimeout(timer));
  return line;
}
