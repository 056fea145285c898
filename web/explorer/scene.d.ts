export function showScene(parts: object): object | undefined; // the website uses it too
