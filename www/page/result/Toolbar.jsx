// The choice of target, and the options that apply to it.
import { computed } from "@preact/signals";
import { Select, Switch, options, targetOptions } from "../common/controls.jsx";
import { COMBINATIONS, TARGETS, canCombine, settingsOf, titlesOf } from "../state/choices.js";
import { reading } from "../state/conversion.js";
import { isEmbedded, isReadOnly } from "../state/embedded.js";
import { AT_RESULT } from "../state/fields.js";
import { change, chooseSetting, chooseTarget, field } from "../state/store.js";

/** A method that is chosen stays in view, so that it can be taken back. */
const offersRegexMethods = computed(
  () => reading.value?.read?.kind === "regex" || "method" in field.settings.value,
);

/** @param {{ setting: ReturnType<typeof settingsOf>[0] }} props */
function Setting({ setting: { name, title, help, kind, choices } }) {
  const value = field.settings.value[name] ?? "";
  if (kind === "switch") {
    return (
      <Switch checked={!!value} onChange={(isOn) => chooseSetting(name, isOn ? "1" : "")}>
        {title}
      </Switch>
    );
  }
  if (kind === "choice") {
    const isOffered = choices.some((choice) => choice.name === value);
    return (
      <Select
        label={title}
        value={isOffered ? value : choices[0].name}
        onChange={(chosen) => chooseSetting(name, chosen)}
      >
        {options(titlesOf(choices))}
      </Select>
    );
  }
  return (
    <label class="switch" title={help}>
      {title}
      <input
        type="text"
        size={8}
        placeholder="names"
        spellcheck={false}
        value={value}
        onInput={(event) => chooseSetting(name, event.currentTarget.value)}
      />
    </label>
  );
}

export function Toolbar() {
  const to = field.to.value;
  // In an exercise the target is part of the question.
  if (isReadOnly || field.exercise.value) {
    return (
      <div class="bar">
        <h2 class="title">{TARGETS[to]}</h2>
      </div>
    );
  }
  return (
    <div class="bar toolbar">
      <h2 class="title">Convert to</h2>
      <Select label="Convert to" value={to} onChange={chooseTarget}>
        {targetOptions()}
      </Select>
      {settingsOf(to, offersRegexMethods.value).map((setting) => (
        <Setting key={setting.name} setting={setting} />
      ))}
      {canCombine(to) && !isEmbedded && (
        <Select
          label="Combine"
          value={field.combine.value}
          onChange={(combine) => change({ combine, ...AT_RESULT })}
        >
          {Object.entries({ "": "no", ...COMBINATIONS }).map(([name, title]) => (
            <option value={name}>Combine: {title}</option>
          ))}
        </Select>
      )}
    </div>
  );
}
