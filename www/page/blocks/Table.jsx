import { useMemo, useState } from "preact/hooks";
import { Rich, widthOf } from "../common/Rich.jsx";
import { StepButton, classes, grouped } from "../common/controls.jsx";
import { useQuery } from "../engine/query.js";
import { pointed, pointer } from "../state/pointing.js";
/** @import { Basis } from "../state/store.js" */
/** @import { Rich as Pieces } from "../engine/protocol.js" */

/** @param {{ text: Pieces, ids: number[] }} props */
function Cell({ text, ids }) {
  if (ids.length === 0) return <td class="none">–</td>;
  return (
    <td class={classes(ids.some((id) => pointed.value.includes(id)) && "pointed")} {...pointer(ids)}>
      <Rich text={text} />
    </td>
  );
}

/** @param {{ basis: Basis, stage: number }} props */
export function TransitionTable({ basis, stage }) {
  const [wanted, setWanted] = useState(0);
  const request = useMemo(
    () => ({ op: /** @type {const} */ ("table"), ...basis, stage, first: wanted }),
    [basis, stage, wanted],
  );
  const { answer, isPending } = useQuery("table", request);
  if (!answer) return null;
  const { letters, more, total, first, page, rows } = answer;
  const hasMeanings = rows.some((row) => row.meaning);
  return (
    <div class="table" aria-busy={isPending}>
      <div class="frame" tabIndex={0} role="group" aria-label="Transition table">
        <table>
          <thead>
            <tr>
              <th scope="col">State</th>
              {hasMeanings && <th scope="col">Stands for</th>}
              {letters.map((letter) => (
                <th scope="col">
                  <Rich text={letter} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ state, start, accepts, meaning, cells }) => (
              <tr>
                <th scope="row">
                  {start && (
                    <span role="img" aria-label="start">
                      →
                    </span>
                  )}
                  {accepts && (
                    <span role="img" aria-label="accepting">
                      *
                    </span>
                  )}{" "}
                  <Rich text={state} />
                </th>
                {hasMeanings && (
                  <td style={{ minWidth: `${Math.min(28, widthOf(meaning ?? []) / 2)}em` }}>
                    {meaning && <Rich text={meaning} />}
                  </td>
                )}
                {cells.map(([text, ids]) => (
                  <Cell text={text} ids={ids} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">→ start, * accepting.{more > 0 && ` Not shown: ${grouped(more)} more symbols.`}</p>
      {total > page && (
        <p class="pager">
          <StepButton label="Earlier states" go={first > 0 && (() => setWanted(first - page))}>
            ‹
          </StepButton>
          <StepButton label="Later states" go={first + page < total && (() => setWanted(first + page))}>
            ›
          </StepButton>
          States {grouped(first + 1)} to {grouped(first + rows.length)} of {grouped(total)}
        </p>
      )}
    </div>
  );
}
