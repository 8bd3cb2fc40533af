// A one-line box would run pasted lines together, so they go to the list instead.
"use strict";

document.getElementById("code").addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (!/[\r\n]/.test(text.trim())) return;
  event.preventDefault();
  const form = document.getElementById("list");
  form.elements.codes.value = text;
  form.elements.file.value = "";
  form.requestSubmit();
});
