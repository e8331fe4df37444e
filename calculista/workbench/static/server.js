// Requests to the workbench. Their addresses are relative, so each carries the page's key.

import { language } from "./words.js";

/** The server refused something, for the faults that it lists. */
export class Refusal extends Error {
  constructor(faults) {
    super(faults.map((fault) => [fault.file, fault.key, fault.text].filter(Boolean).join(": ")).join("\n"));
    this.faults = faults;
  }
}

export async function ask(name, given = {}, options = {}) {
  const request = { method: "POST", body: JSON.stringify(given), ...options };
  const answer = await (await fetch(`api/${name}?lang=${language}`, request)).json();
  if (answer.status === "error") throw new Refusal(answer.faults);
  return answer;
}

/** Waits for a job, and tells its progress. The result is null if it was cancelled. */
export async function follow(answer, progress) {
  while (!answer.over) {
    progress(answer);
    answer = await ask("job", { job: answer.job });
  }
  if (answer.faults) throw new Refusal(answer.faults);
  return answer.result ?? null;
}

/** Returns the content of files that the user chose, in base 64, by name. */
export async function encoded(files) {
  const read = (file) =>
    new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve([file.name, reader.result.split(",")[1] ?? ""]);
      reader.onerror = reject;
      reader.readAsDataURL(file);
    });
  return Object.fromEntries(await Promise.all([...files].filter((file) => file.name).map(read)));
}
