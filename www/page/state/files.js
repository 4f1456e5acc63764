// Opens chosen and dropped files.
import { ask } from "../engine/engine.js";
import { change, field } from "./store.js";
import { withPlainLineEnds } from "./fields.js";
import { navigate } from "./navigation.js";
import { announce } from "./notices.js";

/** Enough of any file for the worker to see that it passes the limit on source size. */
const MOST_BYTES = 8_000_000;

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
const readBase64 = (blob) =>
  new Promise((resolve, onerror) => {
    const onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    const reader = Object.assign(new FileReader(), { onload, onerror });
    reader.readAsDataURL(blob);
  });

/** @param {File} file */
export async function openFile(file) {
  /** @param {string} reason */
  const refuse = (reason) => announce(`${file.name} was not opened. ${reason}`);
  const base64 = await readBase64(file.slice(0, MOST_BYTES)).catch(() => refuse("It could not be read."));
  if (base64 === undefined) return;
  ask(
    "open",
    { op: "openFile", base64 },
    ({ answer, refusal }) => {
      if (!answer) return refuse(refusal.message);
      const { text, warning } = answer;
      // A document of its own, so that the draft that was open stays as it is.
      navigate([["to", field.to.peek()]]);
      change({ src: withPlainLineEnds(text) });
      if (warning) announce(warning.message);
    },
    true,
  );
}

export function acceptDrops() {
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) openFile(file);
  };
  addEventListener("dragover", onDrag);
  addEventListener("drop", onDrag);
}
