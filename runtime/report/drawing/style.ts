/** The look of a drawing. A page may set any of the `--crack-*` colours. */
export const DRAWING_STYLE = `
:root {
  --crack-paper: #ffffff;
  --crack-material: #e9edf2;
  --crack-ink: #1f2933;
  --crack-muted: #5f6b7a;
  --crack-crack: #c81e1e;
  --crack-grown: #d97706;
  --crack-load: #1560bd;
  --crack-support: #1b7552;
  --crack-electric: #8430b5;
  --crack-magnetic: #0b7f8c;
  --crack-thermal: #b4530a;
}
body.vscode-dark, body.vscode-high-contrast:not(.vscode-high-contrast-light) {
  --crack-paper: var(--vscode-editor-background, #1e1e1e);
  --crack-material: #333a44;
  --crack-ink: #dde3ea;
  --crack-muted: #a3aebb;
  --crack-crack: #ff7b72;
  --crack-grown: #f5b955;
  --crack-load: #6cb6ff;
  --crack-support: #5fd0a0;
  --crack-electric: #d2a8ff;
  --crack-magnetic: #56d4dd;
  --crack-thermal: #ffa657;
}
.crack-drawing { max-width: 100%; height: auto; color: var(--crack-ink); background: var(--crack-paper); }
.crack-drawing path { fill: none; stroke-width: 1.2; stroke-linecap: round; stroke-linejoin: round; }
.crack-drawing text { font: 12px system-ui, sans-serif; text-anchor: middle; fill: currentColor; }
.crack-drawing .crack { color: var(--crack-crack); }
.crack-drawing .grown { color: var(--crack-grown); }
.crack-drawing .load { color: var(--crack-load); }
.crack-drawing .support { color: var(--crack-support); }
.crack-drawing .electric { color: var(--crack-electric); }
.crack-drawing .magnetic { color: var(--crack-magnetic); }
.crack-drawing .thermal { color: var(--crack-thermal); }
.crack-drawing.solid .turn > rect { fill: transparent; }
.crack-drawing.solid .frame, .crack-drawing.solid:hover .first { display: none; }
.crack-drawing.solid .turn:hover .frame { display: inline; pointer-events: none; }
.crack-drawing.solid .rim { stroke: currentColor; }
.crack-drawing.solid .net { stroke: var(--crack-muted); stroke-width: 0.4; opacity: 0.5; }
.crack-drawing.solid .stalk { stroke: var(--crack-muted); }
.crack-drawing.solid .sheet { fill: var(--crack-crack); opacity: 0.3; }
.crack-drawing.solid .front { stroke: var(--crack-crack); stroke-width: 2; }
.crack-drawing.solid .mark { stroke: var(--crack-grown); }
.crack-drawing.solid .shade { stroke-width: 3.5; }
.crack-drawing.solid circle { fill: var(--crack-muted); }
.crack-drawing .band { stroke: currentColor; stroke-width: 3.5; stroke-linecap: butt; }
.crack-drawing .thermal .band { stroke-dasharray: 7 3; }
.crack-drawing .magnetic .band { stroke-dasharray: 2 2; }
.crack-drawing .caption { text-anchor: start; }
.crack-drawing .scale, .crack-drawing .orientation, .crack-drawing .edge, .crack-drawing .detail { color: var(--crack-muted); }
.crack-drawing .edge { font-size: 11px; font-style: italic; }
.crack-drawing .body .name, .crack-drawing .hole .name, .crack-drawing .crack .name { font-weight: 600; }
.crack-drawing .body .area { fill: var(--crack-material); }
.crack-drawing .hole .area { fill: var(--crack-paper); }
.crack-drawing .line { stroke: currentColor; }
.crack-drawing .crack .line { stroke-width: 2; }
.crack-drawing .solid, .crack-drawing .tip { fill: currentColor; }
.crack-drawing .hollow { fill: var(--crack-paper); stroke: currentColor; }
.crack-drawing .leader { stroke: currentColor; stroke-width: 0.6; }
.crack-drawing .axis .line { stroke: var(--crack-muted); stroke-width: 1; stroke-dasharray: 14 4 2 4; }
.crack-drawing .far { stroke: var(--crack-muted); stroke-dasharray: 7 5; }
.crack-drawing .cut-off { stroke: currentColor; stroke-width: 0.8; stroke-dasharray: 2 4; opacity: 0.6; }
`;
