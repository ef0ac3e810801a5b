//! Puts the markup, the styles, the script and the recordings into one file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde_json::json;
use sha2::{Digest, Sha256};

use super::listing::shortened;
use super::stage::Recording;
use crate::document::Document;
use crate::figure::{Label, MARKER};

macro_rules! assets {
    ($($name:literal),*) => { [$(include_str!(concat!("../../page/src/", $name))),*] };
}

const BODY: &str = include_str!("../../page/src/body.html");
const STYLES: [&str; 4] = assets!("theme.css", "layout.css", "parts.css", "pictures/pictures.css");
/// Each comes after those that it imports.
const MODULES: [&str; 27] = assets!(
    "dom.js",
    "recording.js",
    "checkpoints.js",
    "rounds.js",
    "machine.js",
    "program.js",
    "run.js",
    "costs.js",
    "tape-notes.js",
    "tapes.js",
    "registers.js",
    "variables.js",
    "listing.js",
    "diagram.js",
    "pictures/parts.js",
    "pictures/columns.js",
    "pictures/zones.js",
    "pictures/memory.js",
    "pictures/cells.js",
    "pictures/stacks.js",
    "pictures/front.js",
    "pictures/choices.js",
    "pictures/choose.js",
    "panel.js",
    "charts.js",
    "controls.js",
    "main.js"
);

const COMPRESSION_LEVEL: u8 = 6;
/// The heading shows this much of an input.
const INPUT_CHARS: usize = 60;

pub(super) fn title(document: &Document) -> String {
    Label::text(document.notes().title.as_deref().unwrap_or(document.name())).unicode().to_owned()
}

/// One run, as the script reads it.
pub(super) fn packed(
    document: &Document,
    inputs: &[&str],
    recording: &Recording,
    notice: Option<&str>,
) -> String {
    let data = json!({
        "title": title(document),
        "inputs": Vec::from_iter(inputs.iter().map(|input| shortened(input, INPUT_CHARS))),
        "simulation": recording.caption,
        "notice": notice,
        "layers": recording.layers,
        "costs": recording.costs,
    });
    let packed =
        miniz_oxide::deflate::compress_to_vec_zlib(data.to_string().as_bytes(), COMPRESSION_LEVEL);
    BASE64.encode(packed)
}

/// The only text of the user's that is not compressed is the title.
pub(super) fn html(title: &str, packed_runs: &[String]) -> String {
    let data = packed_runs.join(" ");
    let title = title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let styles = STYLES.concat();
    let script = script();
    let hash = BASE64.encode(Sha256::digest(&script));
    format!(
        r#"<!doctype html>
<!-- {MARKER}. -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{styles}</style>
</head>
<body>
{BODY}<script id="recording" type="text/plain">{data}</script>
<script type="module">{script}</script>
</body>
</html>
"#
    )
}

/// The modules as one, since a file cannot import from itself. That takes imports of one line
/// each, and top-level names that differ among modules.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).flat_map(|line| [line, "\n"]).collect()
}
