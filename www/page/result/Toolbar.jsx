// The choice of target, and the options that apply to it.
import { Select, Switch, targetOptions } from "../common/controls.jsx";
import { COMBINATIONS, TARGETS, canCombine, settingsOf } from "../state/choices.js";
import { isEmbedded, isReadOnly } from "../state/embedded.js";
import { change, chooseSetting, chooseTarget, field } from "../state/store.js";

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
      {settingsOf(to).map(({ name, title }) => (
        <Switch
          key={name}
          checked={name in field.settings.value}
          onChange={(isOn) => chooseSetting(name, isOn ? "1" : "")}
        >
          {title}
        </Switch>
      ))}
      {canCombine(to) && !isEmbedded && (
        <Select
          label="Combine"
          value={field.combine.value}
          onChange={(combine) => change({ combine, step: null })}
        >
          {Object.entries({ "": "no", ...COMBINATIONS }).map(([name, title]) => (
            <option value={name}>Combine: {title}</option>
          ))}
        </Select>
      )}
    </div>
  );
}
