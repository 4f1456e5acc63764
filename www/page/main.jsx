import { render } from "preact";
import { App } from "./App.jsx";
import { prefetchForLink } from "./engine/prefetch.js";
import { followEdits } from "./state/conversion.js";
import { followHost, isEmbedded } from "./state/embedded.js";
import { acceptDrops } from "./state/files.js";
import { followHistory } from "./state/navigation.js";
import { followPointing } from "./state/pointing.js";
import { restoreTheme } from "./state/theme.js";

prefetchForLink();
if (isEmbedded) {
  followHost();
} else {
  restoreTheme();
  followHistory();
  acceptDrops();
}
followEdits();
followPointing();
render(<App />, /** @type {HTMLElement} */ (document.getElementById("app")));
