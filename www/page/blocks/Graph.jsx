// A Graphviz drawing that can be dragged and zoomed, and whose edges point at their rules.
import { useSignalEffect } from "@preact/signals";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useDrawing } from "../engine/drawing.js";
import { pointed, stopPointing } from "../state/pointing.js";
import { Surroundings } from "./context.js";

/** @import { Graph as Data } from "../engine/protocol.js" */

const ZOOM_STEP = 1.3;
/** At first a graph is shrunk only as far as its labels stay readable. */
const READABLE_SCALE = 0.7;

/** @param {Element | null} edge */
const idsOf = (edge) =>
  [...(edge?.classList ?? [])].filter((name) => /^i\d+$/.test(name)).map((name) => +name.slice(1));

/**
 * Graphviz sets names plain, so one with an index is set again.
 * @param {SVGSVGElement} svg
 * @param {Data["labels"]} labels
 */
function lowerIndices(svg, labels) {
  const byName = new Map(labels);
  for (const node of svg.querySelectorAll(".node")) {
    const [piece, more] = byName.get(node.querySelector("title")?.textContent ?? "") ?? [];
    const [text, wrapped] = node.querySelectorAll("text");
    if (!piece?.indexed || more || !text || wrapped) continue;
    const index = document.createElementNS(text.namespaceURI, "tspan");
    index.setAttribute("dy", "3");
    index.setAttribute("class", "index");
    index.textContent = piece.indexed.index || "ε";
    text.replaceChildren(piece.indexed.stem + piece.indexed.primes, index);
  }
}

/**
 * @param {string} text
 * @param {Data["labels"]} labels
 */
function parse(text, labels) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").querySelector("svg");
  if (!svg) throw new Error("This diagram could not be drawn. You can still export it as DOT.");
  lowerIndices(svg, labels);
  svg.querySelectorAll("title").forEach((title) => title.remove());
  svg.querySelectorAll("[id]").forEach((element) => element.removeAttribute("id"));
  // A thin line is hard to point at, so each gets a wide, unseen twin.
  svg.querySelectorAll(".edge path").forEach((path) => {
    const twin = /** @type {Element} */ (path.cloneNode());
    twin.classList.add("reach");
    path.before(twin);
  });
  svg.setAttribute("aria-hidden", "true");
  return svg;
}

/** @param {{ graph: Data }} props */
export function Graph({ graph: { title, dot, labels } }) {
  const { points } = useContext(Surroundings);
  const { svg, error, dot: drawn } = useDrawing(dot, (text) => parse(text, labels));
  const [zoom, setZoom] = useState({ factor: 1, isWhole: false });
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const isCurrent = drawn === dot;

  useLayoutEffect(() => {
    const box = frame.current;
    if (!box) return;
    if (!svg) return box.replaceChildren();
    const { width, height } = svg.viewBox.baseVal;
    // A wide graph takes the whole row, and the table goes below it.
    box.parentElement?.style.setProperty("--wish", `${width + 24}px`);
    const whole = Math.min(1.3, (box.clientWidth - 24) / width, 370 / height);
    const scale = zoom.factor * (zoom.isWhole ? whole : Math.max(READABLE_SCALE, whole));
    const isNew = box.firstChild !== svg;
    const across = (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth;
    const down = (box.scrollTop + box.clientHeight / 2) / box.scrollHeight;
    Object.assign(svg.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    if (isNew) box.replaceChildren(svg);
    else
      box.scrollTo(
        across * box.scrollWidth - box.clientWidth / 2,
        down * box.scrollHeight - box.clientHeight / 2,
      );
  }, [svg, zoom]);

  useSignalEffect(() => {
    const ids = pointed.value;
    if (!points) return;
    frame.current?.querySelectorAll(".edge").forEach((edge) => {
      edge.classList.toggle(
        "pointed",
        idsOf(edge).some((id) => ids.includes(id)),
      );
    });
  });

  /** @param {number} factor */
  const zoomBy = (factor) =>
    setZoom((before) => ({ ...before, factor: Math.min(12, Math.max(0.2, before.factor * factor)) }));
  /** @param {PointerEvent} event */
  const drag = ({ pointerType, buttons, movementX, movementY }) => {
    if (pointerType === "mouse" && buttons === 1) frame.current?.scrollBy(-movementX, -movementY);
  };
  /** @param {WheelEvent} event */
  const pinch = (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.1 : 1 / 1.1);
  };
  /** @param {PointerEvent} event */
  const point = ({ target }) => {
    if (points && isCurrent) pointed.value = idsOf(/** @type {Element} */ (target).closest(".edge"));
  };

  return (
    <figure class="diagram" aria-busy={!isCurrent}>
      <p class="caption" aria-hidden="true">
        {title}
      </p>
      <div
        ref={frame}
        class="frame"
        role="img"
        aria-label={`${title}. The lines below have the same content.`}
        tabIndex={0}
        onPointerMove={drag}
        onWheel={pinch}
        onPointerOver={point}
        onPointerLeave={stopPointing}
      />
      {svg ? (
        <div class="zoom">
          <button type="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
            −
          </button>
          <button type="button" onClick={() => setZoom({ factor: 1, isWhole: true })}>
            Fit
          </button>
        </div>
      ) : (
        <figcaption>{error ?? "Drawing…"}</figcaption>
      )}
    </figure>
  );
}
