import { Exercise } from "./Exercise.jsx";
import { Header } from "./Header.jsx";
import { useLink } from "./dialogs/links.js";
import { SourcePanel } from "./editor/SourcePanel.jsx";
import { LanguagePanel } from "./language/LanguagePanel.jsx";
import { ResultPanel } from "./result/ResultPanel.jsx";
import { isEmbedded } from "./state/embedded.js";
import { dismiss, notices } from "./state/notices.js";
import { field, generation, state } from "./state/store.js";

const Notices = () => (
  <div class="notices" role="alert">
    {notices.value.map((message) => (
      <p key={message}>
        {message}
        <button type="button" class="quiet" aria-label="Dismiss" onClick={() => dismiss(message)}>
          ×
        </button>
      </p>
    ))}
  </div>
);

function OpenInPlayground() {
  const { link, isPending } = useLink(state.value);
  return (
    <footer>
      <h1>Gramtrace</h1>
      {link && (
        <a href={link} target="_blank" rel="noopener" aria-busy={isPending}>
          Open in playground
        </a>
      )}
    </footer>
  );
}

function Document() {
  if (field.exercise.value) return <Exercise />;
  return (
    <div class="workspace">
      <SourcePanel />
      <ResultPanel />
      <LanguagePanel />
    </div>
  );
}

export const App = () => (
  <>
    {!isEmbedded && <Header />}
    <main>
      <Notices />
      {generation.value > 0 && <Document key={generation.value} />}
    </main>
    {isEmbedded && generation.value > 0 && <OpenInPlayground />}
  </>
);
