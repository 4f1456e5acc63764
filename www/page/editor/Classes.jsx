// The Chomsky type and the normal forms of the source. Each "no" opens to show the rule to blame.
/** @import { Classification } from "../engine/protocol.js" */

const TYPES = ["unrestricted", "context-sensitive", "context-free", "regular"];

/** @param {string} name */
const title = (name) => (name.endsWith("nf") ? name.toUpperCase() : name.replace("type-", "type "));

/** @param {{ of: Classification, asked: string, onAsk: (name: string) => void }} props */
export function Classes({ of: { type, classes }, asked, onAsk }) {
  const blame = classes.find((entry) => entry.name === asked)?.blame;
  // The types up to its own go without saying.
  const shown = classes.filter(({ name, holds }) => !(holds && name.startsWith("type-")));
  return (
    <div class="classes" role="group" aria-label="Classification">
      <strong>
        Type {type} ({TYPES[type]})
      </strong>
      {shown.map(({ name, holds }) =>
        holds ? (
          <span class="chip yes">{title(name)}</span>
        ) : (
          <button
            type="button"
            class="chip"
            title="Show why not"
            aria-expanded={name === asked}
            onClick={() => onAsk(name === asked ? "" : name)}
          >
            not {title(name)}
          </button>
        ),
      )}
      <p role="status">
        {blame && (
          <>
            Not {title(asked)}: <code>{blame.rule}</code> on line {blame.span?.line} {blame.fault}.
          </>
        )}
      </p>
    </div>
  );
}
