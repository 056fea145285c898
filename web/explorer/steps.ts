// Lets a talk put an explorer into the state after some of its steps, which steps.py works out.

export interface Steerable extends HTMLElement {
  /** Each step is in JSON. If moving, a Play at their end is seen to run. */
  takeSteps?(steps: string[], moving: boolean): void;
}
interface Parts {
  root: Steerable;
  line: { latest(kind: string, request: object): void };
}

export function addSteps({ line, root }: Parts) {
  const press = (selector: string) => root.querySelector<HTMLElement>(selector)?.click();
  root.takeSteps = (steps, moving) => {
    press(".rv-playing .rv-play");
    press(".rv-fold[aria-expanded=true]");
    line.latest("take", { do: "take", steps, moving });
  };
}
