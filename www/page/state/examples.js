// The gallery, with each example as link fields.
import gallery from "../../gallery.json";
/** @import { Fields } from "../engine/protocol.js" */

export const EXAMPLES = gallery.flatMap(({ group, examples }) =>
  examples.map(({ title, note, ...rest }) => ({
    group,
    title,
    note,
    src: rest.src,
    to: rest.to,
    fields: /** @type {Fields} */ (
      Object.entries(rest).flatMap(([name, value]) => [value].flat().map((entry) => [name, entry]))
    ),
  })),
);
