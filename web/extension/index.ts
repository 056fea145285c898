// The course's JupyterLab extension: what concerns a whole lesson, and not one output.

import type { JupyterFrontEnd, JupyterFrontEndPlugin } from "@jupyterlab/application";
import { ICommandPalette } from "@jupyterlab/apputils";
import { INotebookTracker, type NotebookPanel } from "@jupyterlab/notebook";
import { ISettingRegistry } from "@jupyterlab/settingregistry";
import { make } from "../elements";
import { captionDiagrams } from "./diagrams";
import { passOnKeys } from "./keys";
import { Predicts } from "./predicts";
import { offerToGoOn } from "./resuming";
import { Runner } from "./runner";
import { Saver } from "./saving";
import { holdStill } from "./scrolling";
import { addStep, Settings } from "./settings";
import style from "./style.css";
import { Tabs } from "./tabs";

const ID = "randviz:lesson";

function activate(
  { commands, contextMenu, serviceManager }: JupyterFrontEnd,
  notebooks: INotebookTracker,
  settings: ISettingRegistry,
  palette: ICommandPalette | null,
) {
  document.head.append(make("style", { textContent: style }));
  const setting = async (plugin: string, name: string) =>
    (await settings.get(plugin, name)).composite === true;
  const lessons = new WeakMap<NotebookPanel, Predicts>();

  notebooks.widgetAdded.connect((_, panel) => {
    const stored = new Settings(panel);
    const runner = new Runner(panel, setting(ID, "autoRun"));
    const autosave = () => setting("@jupyterlab/docmanager-extension:plugin", "autosave");
    const saver = new Saver(panel, autosave, () => runner.restart());
    const guessed = () => saver.autosave();
    lessons.set(
      panel,
      new Predicts(panel, { guessed, forget: () => runner.wake(stored.forget()) }),
    );
    new Tabs(panel, serviceManager.contents, saver, runner);
    void offerToGoOn(panel);
    holdStill(panel);
    passOnKeys(panel);
    captionDiagrams(panel);
  });

  const current = () => notebooks.currentWidget && lessons.get(notebooks.currentWidget);
  const actions = {
    "randviz:reveal": ["Reveal the Whole Lesson", () => current()?.reveal()],
    "randviz:start-afresh": ["Start the Lesson Afresh", () => current()?.startAfresh()],
    "randviz:add-step": [
      "Add These Settings as a Step of the Talk",
      () => addStep(notebooks.activeCell),
    ],
  } as const;
  for (const [command, [label, execute]] of Object.entries(actions)) {
    commands.addCommand(command, { label, execute, isEnabled: () => Boolean(current()) });
    palette?.addItem({ command, category: "randviz" });
  }
  contextMenu.addItem({ command: "randviz:add-step", selector: ".jp-Cell .randviz", rank: 0 });
}

export default {
  id: ID,
  description: "Brings a randviz lesson to life, keeps its secrets and remembers the student.",
  autoStart: true,
  requires: [INotebookTracker, ISettingRegistry],
  optional: [ICommandPalette],
  activate,
} satisfies JupyterFrontEndPlugin<void>;
