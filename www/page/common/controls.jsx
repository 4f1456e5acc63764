// Small controls that several panels use.
import { useEffect, useState } from "preact/hooks";
import { CONTEXT_FREE_TARGETS, REGULAR_TARGETS } from "../state/choices.js";
/** @import { ComponentChildren } from "preact" */

/** @param {...(string | false | null | undefined)} names */
export const classes = (...names) => names.filter(Boolean).join(" ");

/** @param {number | bigint} number */
export const grouped = (number) => String(number).replace(/\B(?=(\d{3})+$)/g, ",");

/** @param {{ checked: boolean, disabled?: boolean, onChange: (checked: boolean) => void, children: ComponentChildren }} props */
export const Switch = ({ checked, disabled, onChange, children }) => (
  <label class="switch">
    <input
      type="checkbox"
      checked={checked}
      disabled={disabled}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
    {children}
  </label>
);

/** @param {{ label: string, value: string, onChange: (value: string) => void, children: ComponentChildren }} props */
export const Select = ({ label, value, onChange, children }) => (
  <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
    {children}
  </select>
);

/** @param {Record<string, string>} choices */
export const options = (choices) =>
  Object.entries(choices).map(([value, text]) => <option value={value}>{text}</option>);

export const targetOptions = () => (
  <>
    <optgroup label="Regular">{options(REGULAR_TARGETS)}</optgroup>
    <optgroup label="Context-free">{options(CONTEXT_FREE_TARGETS)}</optgroup>
  </>
);

/** A button that keeps the focus when it can go no further.
 * @param {{ label?: string, go: (() => void) | false, children: ComponentChildren }} props */
export const StepButton = ({ label, go, children }) => (
  <button type="button" aria-label={label} title={label} aria-disabled={!go} onClick={go || undefined}>
    {children}
  </button>
);

/** @param {{ text: () => string | Promise<string>, disabled?: boolean, primary?: boolean, children: ComponentChildren }} props */
export function CopyButton({ text, disabled, primary, children }) {
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(""), 3000);
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = async () => setOutcome(await copyText(await text()));
  return (
    <span class="copy">
      <button type="button" class={classes(primary && "primary")} disabled={disabled} onClick={copy}>
        {children}
      </button>
      <span role="status">{outcome}</span>
    </span>
  );
}

/**
 * @param {string} text
 * @returns {Promise<string>} what to tell the user
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return "Copied.";
  } catch {
    return "Your browser did not allow copying. Select the text, and copy it yourself.";
  }
}
