// Python, off the page's thread. The first message is the address of its files.

async function start(folder) {
  // The lock names the site's present copy of lpviz, so an old one from the cache will not do.
  const lock = fetch(`${folder}pyodide-lock.json`, { cache: "no-cache" }).then((reply) => reply.text());
  const { loadPyodide } = await import(`${folder}pyodide.mjs`);
  const pyodide = await loadPyodide({ lockFileContents: lock, packageBaseUrl: folder, packages: ["lpviz"] });
  pyodide.pyimport("lpviz.site.live.inside.on_demand").install();
  return pyodide.pyimport("lpviz.site.live.inside.playground").Playground((text) => postMessage(text));
}

let playground;
onmessage = ({ data }) => {
  const failed = (error) => postMessage(JSON.stringify({ failure: String(error) }));
  if (playground) return void playground.then((python) => python.hear(data)).catch(failed);
  playground = start(data);
  playground.then(() => postMessage(JSON.stringify({ isReady: true })), failed);
};
