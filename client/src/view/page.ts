interface PageResources {
  /** The origin of the two files. */
  readonly source: string;
  readonly script: string;
  readonly styles: string;
}

/** The view's fixed markup. Nothing from a PLA file is ever written into it. */
export function pageHtml({ source, script, styles }: PageResources): string {
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${source}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Logic block</title>
  <link rel="stylesheet" href="${styles}">
</head>
<body data-tab="block">
  <header>
    <span id="tabs" role="group" aria-label="What to show">
      <button id="block-tab" aria-pressed="true" title="The arrays and their gates">Block</button>
      <button id="map-tab" aria-pressed="false" title="The Karnaugh map of one output">Map</button>
      <button id="pinout-tab" aria-pressed="false" title="The chip's pins" hidden>Pinout</button>
    </span>
    <label class="for-map">Output <select id="mapped-output"></select></label>
    <button id="zoom-out" class="for-block" aria-label="Zoom out" title="Zoom out (-)">−</button>
    <button id="zoom-in" class="for-block" aria-label="Zoom in" title="Zoom in (+)">+</button>
    <button id="fit" class="for-block" title="Show the whole block (0)">Fit</button>
    <button id="simulate" class="for-block" aria-pressed="false" title="Light up what is at 1. Click an input to change it.">Simulate</button>
    <span class="spacer"></span>
    <button id="device" title="Select the device to fit"></button>
    <button id="save" class="for-block">Save as SVG</button>
  </header>
  <p id="notice" role="status"></p>
  <main>
    <section aria-label="This file">
      <h2 id="today-title"></h2>
      <div id="today" class="pane for-block"></div>
      <div id="today-map" class="map-pane for-map"></div>
      <div id="pinout" role="group" aria-label="Pinout" tabindex="0">
        <p id="pinout-summary" class="explanation" role="status"></p>
        <div id="package">
          <div id="package-name"></div>
          <ol id="pins" aria-label="Pins"></ol>
        </div>
        <p id="pinout-legend"><span class="chosen">Boxed</span> signals were placed by Trilevel. A <code>#$ PINS</code> line fixes them.</p>
        <ul id="pinout-notes"></ul>
      </div>
      <div id="today-usage" class="usage"></div>
    </section>
    <section id="preview-section" aria-label="Preview" hidden>
      <h2 id="preview-title"></h2>
      <div id="preview" class="pane"></div>
      <div id="preview-map" class="map-pane for-map"></div>
      <div id="preview-usage" class="usage"></div>
    </section>
  </main>
  <div id="preview-bar" hidden>
    <p id="preview-summary" role="status"></p>
    <button id="apply" class="primary">Apply</button>
    <button id="close-preview" aria-label="Close the preview">Close</button>
  </div>
  <details id="comparison">
    <summary>Predicted cost <span id="comparison-status"></span></summary>
    <div id="bars" role="group" aria-label="Forms to preview"></div>
    <p id="comparison-remark"></p>
  </details>
  <p id="announcer" aria-live="polite"></p>
  <script nonce="${nonce}" src="${script}"></script>
</body>
</html>`;
}
