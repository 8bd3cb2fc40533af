// Lights the dimension that is pointed at, and switches a drawing to 3D and back.
"use strict";

let pointedKey = null;

function light() {
  const key = pointedKey ?? document.activeElement?.closest("[data-lights]")?.dataset.lights;
  for (const dimension of document.querySelectorAll(".drawing [data-key]")) {
    dimension.classList.toggle("lit", dimension.dataset.key === key);
  }
}

document.addEventListener("pointerover", ({ target }) => {
  pointedKey = target.closest("[data-lights]")?.dataset.lights;
  light();
});
document.addEventListener("focusin", () => { pointedKey = null; light(); });
document.addEventListener("focusout", light);

// By the figure's id. An answer from the server resets the figure, so its state is kept here.
const figures = new Map();

async function refresh(figure) {
  const state = figures.get(figure.id);
  figure.classList.toggle("in-3d", state.shown);
  figure.classList.toggle("failed", state.failed);
  figure.querySelector("[data-view=cut]").ariaPressed = state.cut;
  if (!state.shown) return;
  try {
    state.viewer ??= import(figure.dataset.viewer).then(({ Viewer }) => new Viewer());
    const mesh = new URL(figure.dataset.mesh, location);
    if (state.cut) mesh.searchParams.set("cut", "true");
    await (await state.viewer).show(figure.querySelector(".stage"), mesh.href);
  } catch {
    state.viewer?.catch(() => { state.viewer = null; });
    Object.assign(state, { shown: false, failed: true });
    const hadFocus = figure.contains(document.activeElement);
    refresh(figure);
    if (hadFocus) figure.querySelector("[data-view='3d']").focus();
  }
}

document.addEventListener("click", ({ target }) => {
  const view = target.dataset.view;
  if (!view) return;
  const figure = target.closest(".shown");
  const state = figures.get(figure.id) ?? { cut: false };
  figures.set(figure.id, Object.assign(state, { shown: view !== "2d", failed: false }));
  if (view === "cut") state.cut = !state.cut;
  refresh(figure);
  if (view !== "cut") figure.querySelector(view === "3d" ? "[data-view='2d']" : "[data-view='3d']").focus();
});

document.addEventListener("htmx:after:swap", () => {
  light();
  for (const figure of document.querySelectorAll(".shown")) if (figures.has(figure.id)) refresh(figure);
});
