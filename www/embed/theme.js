// Tells whether the page around an element is light or dark.

const darkSystem = matchMedia("(prefers-color-scheme: dark)");

/** A canvas turns any notation of a colour into bytes. @param {string} colour */
function channels(colour) {
  const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!canvas) return [0, 0, 0, 0];
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  return [...canvas.getImageData(0, 0, 1, 1).data];
}

/**
 * A page that has colours of its own decides. Otherwise the system does.
 * @param {Element} element
 */
export function themeAround(element) {
  const chosen = element.getAttribute("theme");
  if (chosen === "light" || chosen === "dark") return chosen;
  const { color, colorScheme } = getComputedStyle(element);
  const [red, green, blue] = channels(color);
  if (red + green + blue > 3 * 128) return "dark";
  const hasBackground = [document.documentElement, document.body].some(
    (box) => channels(getComputedStyle(box).backgroundColor)[3] > 0,
  );
  return darkSystem.matches && !hasBackground && colorScheme === "normal" ? "dark" : "light";
}

/** @param {() => void} listener */
export function onThemeChange(listener) {
  let timer = 0;
  // Again a little later, since a page may fade from one theme to the other.
  const changed = () => {
    listener();
    clearTimeout(timer);
    timer = window.setTimeout(listener, 600);
  };
  darkSystem.addEventListener("change", changed);
  const observer = new MutationObserver(changed);
  [document.documentElement, document.body].forEach((box) => observer.observe(box, { attributes: true }));
}
