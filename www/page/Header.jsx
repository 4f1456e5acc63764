import { useRef, useState } from "preact/hooks";
import { Dialog } from "./dialogs/Dialog.jsx";
import { Embed } from "./dialogs/Embed.jsx";
import { ExerciseMaker } from "./dialogs/ExerciseMaker.jsx";
import { Export } from "./dialogs/Export.jsx";
import { Gallery } from "./dialogs/Gallery.jsx";
import { Notation } from "./dialogs/Notation.jsx";
import { Share } from "./dialogs/Share.jsx";
import { openFile } from "./state/files.js";
import { field } from "./state/store.js";
import { switchTheme } from "./state/theme.js";

const DIALOGS = { Examples: Gallery, Notation, Export, "Make exercise": ExerciseMaker, Embed, Share };

export function Header() {
  const [shown, setShown] = useState(/** @type {keyof typeof DIALOGS | null} */ (null));
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  const Content = shown && DIALOGS[shown];
  /**
   * @param {keyof typeof DIALOGS} name
   * @param {string} [look]
   */
  const opener = (name, look = "quiet") => (
    <button type="button" class={look} aria-haspopup="dialog" onClick={() => setShown(name)}>
      {name}
    </button>
  );
  /** @param {HTMLInputElement} input */
  const open = (input) => {
    if (input.files?.[0]) openFile(input.files[0]);
    input.value = "";
  };
  return (
    <header>
      <h1>
        <span class="logo" aria-hidden="true">
          ⇒
        </span>
        Gramtrace
      </h1>
      <div class="menu">
        {opener("Examples", "")}
        <button type="button" class="quiet" onClick={() => picker.current?.click()}>
          Open file
        </button>
        <input ref={picker} type="file" hidden onChange={(event) => open(event.currentTarget)} />
        {opener("Notation")}
      </div>
      <div class="menu">
        {/* These two would show a student the reference. */}
        {!field.exercise.value && opener("Export")}
        {!field.exercise.value && opener("Make exercise")}
        {opener("Embed")}
        {opener("Share", "primary")}
      </div>
      <button
        type="button"
        class="quiet theme"
        aria-label="Switch between light and dark"
        title="Light or dark"
        onClick={switchTheme}
      />
      {Content && (
        <Dialog key={shown} title={shown} onClose={() => setShown((now) => (now === shown ? null : now))}>
          <Content />
        </Dialog>
      )}
    </header>
  );
}
