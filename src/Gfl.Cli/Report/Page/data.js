// What ReportData.cs wrote. A node is a place in its lists, which may hold only a sample of the nodes.

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(json).json();
}

export const data = await unpack(document.getElementById("data").textContent);
export const summary = data.summary;
export const nodes = [...data.ids.keys()];
