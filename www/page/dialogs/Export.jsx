import { useMemo, useState } from "preact/hooks";
import { CopyButton, Select, Switch, options } from "../common/controls.jsx";
import { useDrawing } from "../engine/drawing.js";
import { useQuery } from "../engine/query.js";
import { TARGETS } from "../state/choices.js";
import { basis, field } from "../state/store.js";

/** @type {Record<string, { title: string, ending: string, hasSteps?: boolean }>} */
const FORMATS = {
  text: { title: "Text", ending: "txt", hasSteps: true },
  latex: { title: "LaTeX", ending: "tex", hasSteps: true },
  markdown: { title: "Markdown", ending: "md", hasSteps: true },
  json: { title: "JSON", ending: "json", hasSteps: true },
  dot: { title: "Graphviz DOT", ending: "dot" },
  svg: { title: "SVG diagram", ending: "svg" },
  jff: { title: "JFLAP", ending: "jff" },
};
const LONGEST_PREVIEW = 20_000;

/**
 * @param {string} format
 * @param {boolean} trace
 * @returns {{ text?: string, error?: string }} neither while it is being written
 */
function useExport(format, trace) {
  const [own, view] = [basis.value, field.diagram.value];
  const request = useMemo(
    () => ({
      op: /** @type {"diagram" | "export"} */ (format === "svg" ? "diagram" : "export"),
      ...own,
      format,
      trace,
      view,
    }),
    [own, format, trace, view],
  );
  const { answer, refusal, isPending } = useQuery("export", request, { interrupts: true });
  const dot = format === "svg" && !isPending ? answer : undefined;
  const drawing = useDrawing(dot, String);
  if (dot) return drawing.dot === dot ? { text: drawing.svg, error: drawing.error } : {};
  return isPending ? {} : { text: answer, error: refusal?.message };
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Export() {
  const [format, setFormat] = useState("text");
  const [withSteps, setWithSteps] = useState(false);
  const { ending, hasSteps = false } = FORMATS[format];
  const { text, error } = useExport(format, withSteps && hasSteps);
  const preview =
    text && text.length > LONGEST_PREVIEW
      ? `${text.slice(0, LONGEST_PREVIEW)}\n… (the file has the rest)`
      : text;
  return (
    <>
      <p>
        This exports the final result: <strong>{TARGETS[basis.value.to]}</strong>.
      </p>
      <p class="actions">
        <Select label="Format" value={format} onChange={setFormat}>
          {options(Object.fromEntries(Object.entries(FORMATS).map(([name, { title }]) => [name, title])))}
        </Select>
        <Switch checked={withSteps && hasSteps} disabled={!hasSteps} onChange={setWithSteps}>
          With its steps
        </Switch>
        <button
          type="button"
          class="primary"
          disabled={!text}
          onClick={() => download(`${basis.value.to}.${ending}`, text ?? "")}
        >
          Download
        </button>
        <CopyButton disabled={!text} text={() => text ?? ""}>
          Copy
        </CopyButton>
      </p>
      <div role="status">{error && <p class="caution">{error}</p>}</div>
      {!error && (
        <textarea
          aria-label="Preview"
          readOnly
          wrap="off"
          rows={16}
          value={preview ?? ""}
          placeholder="Writing…"
        />
      )}
    </>
  );
}
