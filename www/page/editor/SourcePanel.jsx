// The source, and what the parser made of it.
import { useMemo, useState } from "preact/hooks";
import { Rich } from "../common/Rich.jsx";
import { Select, options } from "../common/controls.jsx";
import { useQuery } from "../engine/query.js";
import { KINDS, canCombine, takesSource } from "../state/choices.js";
import { reading } from "../state/conversion.js";
import { isEmbedded, isReadOnly } from "../state/embedded.js";
import { EXAMPLES } from "../state/examples.js";
import { pointedPlaces } from "../state/pointing.js";
import { change, field } from "../state/store.js";
import { Classes } from "./Classes.jsx";
import { Editor } from "./Editor.jsx";

function SecondSource() {
  const source = field.second.value;
  const { answer, asked } = useQuery(
    "second",
    useMemo(() => ({ op: /** @type {const} */ ("read"), source: { text: source } }), [source]),
  );
  return (
    <>
      <Editor
        label="Second grammar"
        text={source}
        read={answer}
        readText={asked?.source.text}
        readOnly={isReadOnly}
        placeholder="S -> bS | c"
        onInput={(second) => change({ second })}
      />
      <p class="reading">{answer?.summary && <Rich text={answer.summary} />}</p>
    </>
  );
}

/** @param {{ isLocked?: boolean }} props */
export function SourcePanel({ isLocked = isReadOnly }) {
  const [asked, setAsked] = useState("");
  const [source, to] = [field.src.value, field.to.value];
  const { read, error, basis: readBasis } = reading.value ?? {};
  const example =
    !isEmbedded && EXAMPLES.find((candidate) => candidate.src === source && candidate.to === to);
  const blame = read?.classes?.classes.find((entry) => entry.name === asked)?.blame?.span;
  return (
    <section class="source panel" aria-label="Input">
      <Editor
        label="Source"
        text={source}
        read={read}
        readText={readBasis?.source.text}
        lit={pointedPlaces.value ?? (blame && [blame])}
        blamed={read?.summary && error?.span}
        readOnly={isLocked}
        fewestLines={isEmbedded ? 2 : 5}
        placeholder="Type or paste a grammar, a regex or an automaton"
        onInput={(src) => change({ src })}
      >
        {!isEmbedded && !isLocked && (
          <Select label="Read as" value={field.from.value} onChange={(from) => change({ from })}>
            {options({ "": "Detect the kind", ...KINDS })}
          </Select>
        )}
      </Editor>
      {read?.summary && (
        <p class="reading">
          <Rich text={read.summary} />
        </p>
      )}
      {!isEmbedded && !!read?.classes?.classes.length && (
        <Classes of={read.classes} asked={asked} onAsk={setAsked} />
      )}
      {canCombine(to) && takesSource(field.combine.value) && <SecondSource />}
      {example && (
        <p class="example-note">
          <strong>{example.title}.</strong> {example.note}
        </p>
      )}
    </section>
  );
}
