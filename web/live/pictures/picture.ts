import type { Scene } from "../../explorer/scene.js";
import type { Stream } from "../maths/engines";
import type { Panel } from "../panel";
import type { Settings } from "../settings";

export interface Drawn {
  sentence: string;
  scene?: Scene; // which stands in the first panel
  views?: Record<string, number[]>;
  last?: number; // where Play ends, if that is before the slider's end
  unused?: string[]; // settings that have no effect just now
}

export type Picture = (s: Settings, stream: Stream, panels: Panel[]) => Drawn;
