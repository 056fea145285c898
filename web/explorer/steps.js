// Lets a talk's clicker work an explorer. A step names a button or an example, or holds settings.

export function addSteps({ line, root }) {
  const press = (label) => {
    const button = [...root.querySelectorAll("button")].find((one) => one.textContent.trim() === label);
    button?.click();
    return button;
  };
  root.takeStep = ({ label, set }) => {
    press("Pause");
    if (label === "Reset") for (const held of root.querySelectorAll(".rv-toolbar [aria-pressed=true]")) held.click();
    if (label === "Reset") root.querySelector(".rv-fold[aria-expanded=true]")?.click();
    // A step sets a state, so a button that is down already stays down.
    const down = [...root.querySelectorAll("[aria-pressed=true]")].some((one) => one.textContent === label);
    if (down || label === "Pause") return;
    if (set || !press(label)) line.ask({ do: "take", step: set ?? JSON.stringify(label) });
  };
}
