// The choice of target, and the options that apply to it.
import { Select, Switch, options, targetOptions } from "../common/controls.jsx";
import { COMBINATIONS, TARGETS, optionsOf } from "../state/choices.js";
import { isEmbedded, isReadOnly } from "../state/embedded.js";
import { change, chooseTarget, field } from "../state/store.js";

const SWITCHES = /** @type {const} */ ([
  ["viaDfa", "By way of NFA and DFA"],
  ["trap", "Add a trap state"],
  ["dropEmptyWord", "Drop the empty word"],
]);

export function Toolbar() {
  const to = field.to.value;
  const applies = optionsOf(to);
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
      {SWITCHES.filter(([key]) => applies[key]).map(([key, text]) => (
        <Switch
          key={key}
          checked={field[key].value}
          onChange={(checked) => change({ [key]: checked, step: null })}
        >
          {text}
        </Switch>
      ))}
      {applies.combine && !isEmbedded && (
        <Select
          label="Combine"
          value={field.combine.value}
          onChange={(combine) => change({ combine, step: null })}
        >
          {options({ "": "Combine: no", ...COMBINATIONS })}
        </Select>
      )}
    </div>
  );
}
