import { useEffect, useState } from "preact/hooks";
import { Switch, copyText } from "../common/controls.jsx";
import { state } from "../state/store.js";
import { LinkBox } from "./LinkBox.jsx";
import { useLink } from "./links.js";

export function Share() {
  const { exercise, attempt } = state.value;
  const [withAttempt, setWithAttempt] = useState(!exercise);
  const made = useLink(state.value, withAttempt);
  const [outcome, setOutcome] = useState("");
  useEffect(() => {
    if (made.link) copyText(made.link).then(setOutcome);
  }, [made.link]);
  return (
    <>
      <p>
        <strong role="status">{outcome}</strong> The link holds {exercise ? "the exercise" : "the source"},
        the target, the options, the test words and the traces that are open. Nothing is sent to a server.
      </p>
      {attempt && (
        <Switch checked={withAttempt} onChange={setWithAttempt}>
          Include my answer
        </Switch>
      )}
      <LinkBox {...made} />
    </>
  );
}
