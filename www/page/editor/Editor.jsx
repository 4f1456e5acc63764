// A plain text box, for native undo and input, over a coloured copy of the lines in view.
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Diagnostics } from "./Diagnostics.jsx";
import { follow, lineStarts, runs } from "./highlight.js";
/** @import { ComponentChildren } from "preact" */
/** @import { Diagnostic, Fix, Place, Reading } from "../engine/protocol.js" */

/** editor.css has the same. */
const LINE_PX = 26;
/** The padding, and room for a scroll bar. */
const MARGINS_PX = 28;
const MOST_LINES = 14;

/**
 * @param {HTMLTextAreaElement} box
 * @param {string} text
 */
function replaceSelection(box, text) {
  box.focus();
  // Only execCommand keeps the undo history. It is slow for many lines, and gives up in some browsers.
  if (text.length < 20_000 && document.execCommand(text ? "insertText" : "delete", false, text)) return;
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * The places of an imported file refer to its text in our notation, so they are not shown until that is in the box.
 * @param {string} text
 * @param {string} imported
 * @returns {Diagnostic}
 */
const offerImport = (text, imported) => ({
  severity: "note",
  message: "This was read as a JFLAP file or a Grammophone link.",
  span: null,
  fix: { label: "Turn it into text", start: 0, end: text.length, text: imported },
  limit: null,
});

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string} props.text
 * @param {(text: string) => void} props.onInput
 * @param {Reading} [props.read] what the worker made of `readText`
 * @param {string} [props.readText]
 * @param {Place[] | null} [props.lit] places to light up
 * @param {Place | null} [props.blamed] a place to mark as a mistake
 * @param {string} [props.placeholder]
 * @param {number} [props.fewestLines]
 * @param {boolean} [props.readOnly]
 * @param {ComponentChildren} [props.children] more tools
 */
export function Editor(props) {
  const { label, text, onInput, read, readText = "", lit, blamed, fewestLines = 3, readOnly } = props;
  const id = useId();
  const box = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const wasPasted = useRef(false);
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const starts = useMemo(() => lineStarts(text), [text]);
  const isCurrent = readText === text;

  /** @param {string} sign */
  const insert = (sign) => box.current && replaceSelection(box.current, sign);
  /** @param {{ start: number, end: number }} place */
  const select = ({ start, end }) => {
    const line = starts.findLastIndex((offset) => offset <= start);
    box.current?.focus();
    box.current?.setSelectionRange(start, end);
    box.current?.scrollTo({ top: (line - 2) * LINE_PX });
  };
  /** @param {Fix} fix */
  const applyFix = (fix) => {
    if (!isCurrent) return;
    select(fix);
    insert(fix.text);
  };

  // Styles a long text now, so that styling it and laying it out are not one long task.
  useLayoutEffect(() => void (box.current && getComputedStyle(box.current).color), []);

  const offer = read?.imported ? offerImport(readText, read.imported) : undefined;
  useEffect(() => {
    if (offer?.fix && wasPasted.current) applyFix(offer.fix);
  }, [read]);

  const diagnostics = offer ? [offer] : readText.trim() ? (read?.diagnostics ?? []) : [];
  const marks = [
    ...diagnostics.flatMap(({ span, severity }) =>
      span && severity !== "note" ? { ...span, look: severity } : [],
    ),
    ...(blamed ? [{ ...blamed, look: "error" }] : []),
    ...(lit ?? []).map((place) => ({ ...place, look: "lit" })),
  ];
  const first = Math.min(Math.floor(scroll.top / LINE_PX), starts.length - 1);
  const last = Math.min(first + MOST_LINES + 2, starts.length);
  const range = /** @type {[number, number]} */ ([starts[first], starts[last] ?? text.length]);
  const coloured = offer
    ? runs(text, range, [], [], Number)
    : runs(text, range, read?.highlights ?? [], marks, follow(readText, text));
  const shift = first * LINE_PX - scroll.top;
  const lines = Math.max(fewestLines, Math.min(starts.length, MOST_LINES));

  return (
    <div class="editor">
      <div class="bar">
        <label class="title" for={id}>
          {label}
        </label>
        {props.children}
        {!readOnly && (
          <span class="signs">
            <button
              type="button"
              aria-label="Insert ε"
              title="Insert ε, the empty word"
              onClick={() => insert("ε")}
            >
              ε
            </button>
            <button type="button" aria-label="Insert →" title="Insert an arrow" onClick={() => insert(" → ")}>
              →
            </button>
          </span>
        )}
      </div>
      <div class="sheet" style={{ height: `${lines * LINE_PX + MARGINS_PX}px` }}>
        <div class="gutter" aria-hidden="true">
          <pre style={{ translate: `0 ${shift}px` }}>
            {Array.from({ length: last - first }, (_, at) => first + at + 1).join("\n")}
          </pre>
        </div>
        <div class="paper">
          <pre aria-hidden="true" style={{ translate: `${-scroll.left}px ${shift}px` }}>
            {coloured.map(([look, run]) => (
              <span class={look}>{run}</span>
            ))}
          </pre>
          <textarea
            ref={box}
            id={id}
            value={text}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            autocorrect="off"
            readOnly={readOnly}
            placeholder={props.placeholder}
            aria-invalid={diagnostics.some((diagnostic) => diagnostic.severity === "error")}
            aria-describedby={`${id}-messages`}
            onScroll={({ currentTarget }) =>
              setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })
            }
            onInput={(event) => {
              wasPasted.current = /^insertFrom/.test(event.inputType);
              onInput(event.currentTarget.value);
            }}
          />
        </div>
      </div>
      <pre class="print-only">{text}</pre>
      <div id={`${id}-messages`} aria-live="polite">
        <Diagnostics list={diagnostics} onPlace={select} onFix={readOnly ? undefined : applyFix} />
      </div>
    </div>
  );
}
