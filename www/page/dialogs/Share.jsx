import { useEffect, useState } from "preact/hooks";
import { copyText } from "../common/controls.jsx";
import { state } from "../state/store.js";
import { LinkBox } from "./LinkBox.jsx";
import { useLink } from "./links.js";

export function Share() {
  const made = useLink(state.value);
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    if (made.link) copyText(made.link).then(setOutcome);
  }, [made.link]);
  return (
    <>
      <p>
        <strong role="status">{outcome}</strong> The link holds the source, the target, the options, the test
        words, your answer and the traces that are open. Nothing is sent to a server.
      </p>
      <LinkBox {...made} />
    </>
  );
}
