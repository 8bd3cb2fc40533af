// Moves on to the next step. Without this file, the Next buttons ask the server for it.
"use strict";

const stepOf = (element) => element?.closest?.(".step");
// The step to leave once the server has judged it, and whether it has to be finished for that.
let leaving = null;
let pointedAt = 0;

function openStep(step) {
  for (const other of document.querySelectorAll(".step")) other.open = other === step;
}

function moveOn(step) {
  const next = document.getElementById(step.dataset.next);
  leaving = null;
  openStep(next);
  next.querySelector("summary").focus({ preventScroll: true });
  const tall = next.offsetHeight > innerHeight * 0.6;
  next.scrollIntoView({ block: tall && next.getBoundingClientRect().top > innerHeight / 2 ? "start" : "nearest" });
}

// Arrow keys pick each radio button that they pass, so only a pointer's pick finishes a step.
document.addEventListener("pointerup", () => { pointedAt = Date.now(); });
document.addEventListener("keydown", () => { pointedAt = 0; }, true);
document.addEventListener("input", ({ target }) => {
  leaving = null;
  // A listed value takes the place of one that was typed beside the list.
  const typed = target.type === "radio" && target.closest("fieldset")?.querySelector(".typed");
  if (typed) typed.value = "";
});
document.addEventListener("change", ({ target }) => {
  const step = stepOf(target);
  if (step && target.type === "radio" && Date.now() - pointedAt < 1000 && !step.querySelector(".number")) {
    leaving = { id: step.id, ifDone: true };
  }
});

document.addEventListener("keydown", (event) => {
  const step = stepOf(event.target);
  if (event.key !== "Enter" || event.isComposing || !step || !event.target.matches("input")) return;
  const numbers = [...step.querySelectorAll(".number .typed")];
  const empty = numbers.slice(numbers.indexOf(event.target) + 1).find((one) => !one.value && !one.placeholder);
  if (empty) empty.focus();
  else leaving = { id: step.id, ifDone: true };
  event.preventDefault();
  event.target.form.requestSubmit();
});

document.addEventListener("click", ({ target }) => {
  if (target.closest(".next")) leaving = { id: stepOf(target).id, ifDone: false };
  else if (target.closest(".step > summary")) leaving = null;
  // Not every browser opens a fold for a link into it.
  const link = target.closest("a[href^='#']");
  if (link) reveal(link.hash);
});

document.addEventListener("htmx:after:swap", () => {
  const step = leaving && document.getElementById(leaving.id);
  const stays = leaving?.ifDone ? ".invalid, .open" : ".invalid";
  if (step?.open && step.dataset.next && !step.matches(stays)) moveOn(step);
});

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (stepOf(target)) openStep(stepOf(target));
}

reveal(location.hash);
