// Draws a parse tree. Each subtree gets a strip of its own, so no two labels meet.
import { nameParts, widthOf } from "../common/Rich.jsx";
/** @import { Rich, Tree } from "../engine/protocol.js" */

const FONT_PX = 16;
const GAP_PX = 12;
const LEVEL_PX = 44;

/** @param {Tree} tree */
function layOut(tree) {
  const parents = new Set(tree.map(([, parent]) => parent));
  /** @type {Tree} A nonterminal without children has used an ε-rule. */
  const leaves = tree.flatMap(([label], at) =>
    label[0][0] === "name" && !parents.has(at) ? [[[["sign", "ε", null]], at]] : [],
  );
  const nodes = [...tree, ...leaves].map(([label, parent]) => {
    return { label, parent, width: widthOf(label) * FONT_PX + GAP_PX, below: 0, free: 0, x: 0, y: FONT_PX };
  });
  // A parent comes before its children, so widths add up backwards and places are handed out forwards.
  for (const node of nodes.toReversed()) {
    node.width = Math.max(node.width, node.below);
    if (node.parent !== null) nodes[node.parent].below += node.width;
  }
  for (const node of nodes) {
    const parent = node.parent === null ? { free: 0, y: FONT_PX - LEVEL_PX } : nodes[node.parent];
    [node.x, node.y] = [parent.free + node.width / 2, parent.y + LEVEL_PX];
    node.free = node.x - node.below / 2;
    parent.free += node.width;
  }
  return nodes;
}

/** @param {{ label: Rich, x: number, y: number }} props */
function Label({ label: [[face, text]], x, y }) {
  const parts = face === "name" ? nameParts(text) : undefined;
  return (
    <text class={face} x={x} y={y}>
      {parts ? parts.stem + parts.primes : text}
      {parts && <tspan dy="3">{parts.index || "ε"}</tspan>}
    </text>
  );
}

/** @param {{ tree: Tree, title: string }} props */
export function ParseTree({ tree, title }) {
  if (tree.length === 0) return <p class="sentence">{title} is too large to draw.</p>;
  const nodes = layOut(tree);
  const branches = nodes.map(({ parent, x, y }) =>
    parent === null ? "" : `M${nodes[parent].x} ${nodes[parent].y + 7}L${x} ${y - FONT_PX}`,
  );
  return (
    <figure class="tree" tabIndex={0}>
      <figcaption>{title}</figcaption>
      <svg
        role="img"
        aria-label={`${title}. The derivations below have the same content.`}
        width={nodes[0].width}
        height={Math.max(...nodes.map((node) => node.y)) + 8}
      >
        <path d={branches.join("")} />
        {nodes.map(({ label, x, y }) => (
          <Label label={label} x={x} y={y} />
        ))}
      </svg>
    </figure>
  );
}
