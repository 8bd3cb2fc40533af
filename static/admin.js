// The grid by keyboard and clipboard, and a guard for unsaved input. The pages work without this file.
"use strict";

const editing = document.querySelector("form.editing");
const gridInputs = [...document.querySelectorAll(".slot input")];
const reviewPanel = document.getElementById("review");
let sent = false;

function markChanged() {
  const changed = gridInputs.filter((input) =>
    input.parentElement.classList.toggle("changed", input.value.trim() !== input.dataset.stored));
  const count = document.getElementById("changed-cells");
  const words = changed.length === 1 ? count.dataset.one : count.dataset.many;
  count.textContent = changed.length ? `${changed.length} ${words}` : "";
}

function describe(input) {
  const about = document.getElementById("about-cell");
  const name = Object.assign(document.createElement("b"), { textContent: `${input.ariaLabel}. ` });
  const stored = input.dataset.stored;
  const was = input.value === stored ? "" : `${about.dataset.was} ${stored || about.dataset.empty}. `;
  about.replaceChildren(name, was, input.dataset.remark ?? "");
}

// A cell may hold several inputs, one above the other.
function neighbour(input, down, right) {
  const cell = input.closest("td");
  const inputsOf = (other) => [...(other?.querySelectorAll("input") ?? [])];
  if (down) {
    const column = [...cell.closest("tbody").rows].flatMap((row) => inputsOf(row.cells[cell.cellIndex]));
    return column[column.indexOf(input) + down];
  }
  const beside = inputsOf(cell.parentElement.cells[cell.cellIndex + right]);
  return beside[inputsOf(cell).indexOf(input)] ?? beside.at(-1);
}

function stepFor(event) {
  const { selectionStart: start, selectionEnd: end, value } = event.target;
  const whole = start === 0 && end === value.length;
  if (event.key === "Enter") return [event.shiftKey ? -1 : 1, 0];
  if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return null;
  if (event.key === "ArrowDown") return [1, 0];
  if (event.key === "ArrowUp") return [-1, 0];
  if (event.key === "ArrowLeft" && (whole || end === 0)) return [0, -1];
  if (event.key === "ArrowRight" && (whole || start === value.length)) return [0, 1];
  return null;
}

function onKey(event) {
  const input = event.target;
  if (event.isComposing) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    editing.requestSubmit(document.getElementById("to-review"));
  } else if (event.key === "Enter" && event.altKey) {
    input.parentElement.querySelector("a")?.click();
  } else if (event.key === "Escape") {
    input.value = input.dataset.stored;
    input.select();
    input.dispatchEvent(new Event("input"));
  } else if (event.key === "F2") {
    input.setSelectionRange(input.value.length, input.value.length);
  } else {
    const step = stepFor(event);
    if (!step) return;
    const next = neighbour(input, ...step);
    next?.focus();
    next?.select();
  }
  event.preventDefault();
}

// All of a block is pasted, or none of it.
function onPaste(event) {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const cells = text.split(/\r?\n/).flatMap((line, down) => {
    const first = down ? neighbour(event.target, down, 0) : event.target;
    return line.split("\t").map((value, right) => [first && neighbour(first, 0, right), value.trim()]);
  });
  const misfit = cells.some(([input, value]) => value && !input);
  document.getElementById("misfit").hidden = !misfit;
  if (!misfit) for (const [input, value] of cells) if (input) input.value = value;
  event.target.dispatchEvent(new Event("input"));
}

for (const input of gridInputs) {
  input.addEventListener("paste", onPaste);
  input.addEventListener("keydown", onKey);
  input.addEventListener("focus", () => describe(input));
  input.addEventListener("input", () => {
    markChanged();
    describe(input);
    for (const shown of [document.querySelector(".dock"), input]) shown.scrollIntoView({ block: "nearest" });
  });
}
// Tab goes from value to value; Alt+Enter and the mouse reach these.
for (const link of document.querySelectorAll(".slot a")) link.tabIndex = -1;
if (gridInputs.length) markChanged();

editing?.addEventListener("submit", () => { sent = true; });
addEventListener("pageshow", () => { sent = false; });
addEventListener("beforeunload", (event) => {
  if (!sent && document.querySelector(".slot.changed")) event.preventDefault();
});
reviewPanel?.focus();
