"use strict";

// The data and the chart library are stored as gzip in base64, which makes the page less than half as large.
async function unpacked(id) {
  const bytes = Uint8Array.from(atob(document.getElementById(id).textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

const runScript = (text) => document.body.append(Object.assign(document.createElement("script"), { text }));

Promise.all([unpacked("data"), unpacked("chart-library")]).then(([json, library]) => {
  window.data = JSON.parse(json);
  runScript(library);
  runScript(document.getElementById("drawing").textContent);
});
