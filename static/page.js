// Every page works without this file. It adds live updates, copying, and word of a lost answer.
"use strict";

const trouble = document.getElementById("trouble");
let unanswered = null;
let typingIn = null;

function report(cause, form) {
  unanswered = form;
  trouble.hidden = !cause;
  document.body.classList.toggle("stale", Boolean(cause));
  for (const text of trouble.querySelectorAll("[data-cause]")) {
    text.hidden = text.dataset.cause !== cause;
  }
}

trouble.querySelector("button").addEventListener("click", () => unanswered?.requestSubmit());

// An answer that is on its way is outdated by the next keystroke or click.
document.addEventListener("input", (event) => {
  const form = event.target.closest("[data-live]");
  if (!form) return;
  htmx.trigger(form, "htmx:abort");
  // Until the answer is in, these would add what the page showed before.
  for (const button of form.querySelectorAll("button[form]")) button.disabled = true;
}, true);

// Folded options are fetched when the fold is opened. From then on each answer lists them.
document.addEventListener("toggle", (event) => {
  const wish = event.target.open && event.target.querySelector(":scope > [name=unfold]:disabled");
  if (!wish) return;
  wish.disabled = false;
  wish.form.requestSubmit();
}, true);

// The second click of a double click posts nothing.
document.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button")?.form?.method === "post") {
    event.preventDefault();
  }
});

document.addEventListener("htmx:error", (event) => {
  report("offline", event.detail.ctx?.sourceElement);
});

document.addEventListener("htmx:after:request", (event) => {
  const { response, sourceElement, hx } = event.detail.ctx;
  if (response.status < 400 || hx.redirect) return report(null, null);
  event.preventDefault();
  report(response.status < 500 ? "refused" : "failed", sourceElement);
});

// A run of keystrokes in one field is one step for the Back button.
document.addEventListener("htmx:before:history:update", (event) => {
  const field = document.activeElement?.matches(".typed") ? document.activeElement.id : null;
  if (field && field === typingIn) event.detail.history.type = "replace";
  typingIn = field;
});

// Morphing keeps what the user ticked, but the server may have corrected it.
document.addEventListener("htmx:after:swap", () => {
  for (const box of document.querySelectorAll("[data-live] .picked")) {
    if (box.options) box.value = box.querySelector("[selected]")?.value ?? "";
    else box.checked = box.defaultChecked;
  }
});

// An answered question leaves the page, and the focus must not go with it.
let answering = false;
document.addEventListener("submit", () => {
  answering = Boolean(document.activeElement?.closest(".question"));
}, true);
document.addEventListener("htmx:after:swap", () => {
  if (answering) document.getElementById("results").focus();
  answering = false;
});

// Anchored, or a long paste would be scanned anew from each of its digits.
const ENDS_IN_UNIT = /^\P{N}*\p{N}.*[\p{L}"'”″][²¹]?\s*$/u;

// The unit beside a field is that of a bare number, so it gives way to a typed one.
function markOwnUnits() {
  for (const input of document.querySelectorAll(".with-unit input")) {
    input.classList.toggle("own-unit", ENDS_IN_UNIT.test(input.value));
  }
}

for (const name of ["pageshow", "input", "htmx:after:swap"]) addEventListener(name, markOwnUnits);

// Files that are too many or too large are refused before they are sent, so the form stays.
document.addEventListener("change", ({ target }) => {
  if (!target.dataset.bytes) return;
  const { most, bytes } = target.dataset;
  const fits = target.files.length <= most && [...target.files].every((file) => file.size <= bytes);
  target.setCustomValidity(fits ? "" : target.nextElementSibling.textContent);
  target.reportValidity();
});

async function copy(text) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Plain http on another host has no clipboard API.
  const carrier = Object.assign(document.createElement("textarea"), { value: text });
  carrier.className = "unseen";
  document.activeElement.after(carrier);
  carrier.select();
  document.execCommand("copy");
  carrier.remove();
}

document.addEventListener("click", async (event) => {
  const row = event.target.closest("tbody.option");
  if (row && !event.target.closest("label, a, summary")) row.querySelector("input").click();

  const button = event.target.closest("[data-copy]");
  if (!button || button.textContent === button.dataset.done) return;
  const label = button.textContent;
  await copy(button.dataset.copy || location.href);
  button.textContent = button.dataset.done;
  setTimeout(() => { button.textContent = label; }, 1500);
});

document.documentElement.classList.add("scripted");
