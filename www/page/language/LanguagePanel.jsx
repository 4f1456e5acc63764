// Questions about the language of the source.
import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { Switch } from "../common/controls.jsx";
import { TARGETS } from "../state/choices.js";
import { reading } from "../state/conversion.js";
import { isEmbedded } from "../state/embedded.js";
import { change, field } from "../state/store.js";
import { Answer } from "./Answer.jsx";
import { PrefixPrimer } from "./PrefixPrimer.jsx";
import { TestWords } from "./TestWords.jsx";
import { Words } from "./Words.jsx";

const isAboutPrefixes = computed(() => reading.value?.read?.kind === "prefix" || field.to.value === "prefix");

function CheckMyAnswer() {
  const [isOpen, setOpen] = useState(() => field.attempt.peek() !== "");
  return (
    <details class="check" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Check my answer</summary>
      <Switch checked={!field.anyForm.value} onChange={(needsForm) => change({ anyForm: !needsForm })}>
        Check its form too: {TARGETS[field.to.value]}
      </Switch>
      {isOpen && <Answer hidesReference={false} />}
    </details>
  );
}

export const LanguagePanel = () => (
  <div class="language panel">
    {!isEmbedded && isAboutPrefixes.value && <PrefixPrimer />}
    <Words most={isEmbedded ? 8 : 16} />
    {(!isEmbedded || field.test.value.length > 0) && <TestWords />}
    {!field.exercise.value && (!isEmbedded || field.attempt.value !== "") && <CheckMyAnswer />}
  </div>
);
