import { Rich, widthOf } from "../common/Rich.jsx";
import { classes } from "../common/controls.jsx";
import { pointed, pointer } from "../state/pointing.js";
import { Pager } from "./Pager.jsx";

/** In em. A long cell wraps to about two lines, unless that takes more than this. */
const WIDEST_CELL = 28;

/** @param {{ cell: import("../engine/protocol.js").Cell }} props */
const Cell = ({ cell: { content, items, isLit } }) => (
  <td
    class={classes(isLit && "lit", items.some((item) => pointed.value.includes(item)) && "pointed")}
    style={{ minWidth: `${Math.min(WIDEST_CELL, widthOf(content) / 2).toFixed(1)}em` }}
    {...(items.length > 0 && pointer(items))}
  >
    <Rich text={content} />
  </td>
);

/** @param {{ table: import("../engine/protocol.js").Table }} props */
export const Table = ({ table: { title, columns, rows, legend, pager } }) => (
  <div class="table">
    <p class="caption" aria-hidden="true">
      {title}
    </p>
    <div class="frame" tabIndex={0} role="group" aria-label={title}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col">
                <Rich text={column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([header, ...cells]) => (
            <tr>
              <th scope="row" class={classes(header.isLit && "lit")}>
                <Rich text={header.content} />
              </th>
              {cells.map((cell) => (
                <Cell cell={cell} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
    {legend.length > 0 && (
      <p class="hint">
        <Rich text={legend} />
      </p>
    )}
    <Pager pager={pager} />
  </div>
);
