// Quick entry in the sheet of prices, which works without this file too.
"use strict";

const sheet = document.querySelector(".sheet");

function inputNear(input, down, right) {
  const cell = input.closest("td, th");
  const row = sheet.rows[cell.parentElement.rowIndex + down];
  return row?.cells[cell.cellIndex + right]?.querySelector("input");
}

// In the last row, Enter saves.
sheet.addEventListener("keydown", (event) => {
  const below = event.key === "Enter" && inputNear(event.target, 1, 0);
  if (!below) return;
  event.preventDefault();
  below.focus();
  below.select();
});

sheet.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const cells = text.split(/\r?\n/).flatMap((line, down) =>
    line.split("\t").map((value, right) => [inputNear(event.target, down, right), value.trim()]));
  const misfit = cells.some(([input, value]) => value && !input);
  document.getElementById("misfit").hidden = !misfit;
  if (!misfit) for (const [input, value] of cells) if (input) input.value = value;
});
