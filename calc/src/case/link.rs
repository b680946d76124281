//! A case as the text that a URL carries: `1.<payload>.<checksum>`.
//!
//! The payload is the case's JSON in base64url, with common phrases shortened so that a label's QR code stays
//! coarse. The checksum keeps a link that was cut short from opening as another, milder case.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

const VERSION: u32 = 1;
pub const LONGEST_BYTES: usize = 64_000;

/// Phrase `n` is written as the control character `n + 1`, which JSON text never holds.
/// Links in circulation depend on this list: a change needs a new version.
#[rustfmt::skip]
const PHRASES: [&str; 31] = [
    "\"method\":\"ieee1584-2018\"", "\"method\":\"", "\"bolted_current_ka\":", "\"voltage_kv\":",
    "\"working_distance_mm\":", "\"gap_mm\":", "\"electrodes\":", "\"enclosure\":{", "\"height_mm\":", "\"width_mm\":",
    "\"depth_mm\":", "\"duration\":{", "\"kind\":\"fixed\"", "\"kind\":\"devices\"", "\"kind\":\"", "\"full_ms\":",
    "\"reduced_ms\":", "\"equipment\":\"", "switchgear", "\"devices\":[{", "\"cap_ms\":", "\"pickup_a\":",
    "\"delay_ms\":", "\"instantaneous\":{", "\"breaker_ms\":", "\"short_time\":{", "\"long_time\":{", "\"curve\":\"",
    "\"name\":\"", "\"x_over_r\":", "\"points\":[[",
];

/// Puts each phrase's code in its place; with `expand`, the other way round.
fn substitute(text: String, expand: bool) -> String {
    (1u8..).zip(PHRASES).fold(text, |text, (code, phrase)| {
        let code = char::from(code).to_string();
        let (from, to) = if expand { (code.as_str(), phrase) } else { (phrase, code.as_str()) };
        text.replace(from, to)
    })
}

/// 32-bit FNV-1a, in hexadecimal.
pub(crate) fn checksum(text: &str) -> String {
    let hash = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

/// # Errors
/// If the case is not an object, or the text would be longer than [`LONGEST_BYTES`].
pub fn encode(case: &Value) -> Result<String, String> {
    case.as_object().ok_or("The case must be an object with named fields.")?;
    let payload = URL_SAFE_NO_PAD.encode(substitute(case.to_string(), false));
    let link = format!("{VERSION}.{payload}.{}", checksum(&payload));
    if link.len() > LONGEST_BYTES { Err(too_long()) } else { Ok(link) }
}

/// # Errors
/// If the link is damaged, too long, or from a newer version.
pub fn decode(link: &str) -> Result<Value, String> {
    if link.len() > LONGEST_BYTES {
        return Err(too_long());
    }
    let damaged =
        || "This link is damaged: part of it is missing or was changed on the way. Ask for it again.".to_owned();
    let (version, rest) = link.split_once('.').ok_or_else(damaged)?;
    match version.parse::<u32>() {
        Ok(VERSION) => {}
        Ok(newer) if newer > VERSION => return Err("This link was made by a newer ArcStep. Update to open it.".into()),
        _ => return Err(damaged()),
    }
    let (payload, _) = rest.split_once('.').filter(|(payload, sum)| checksum(payload) == *sum).ok_or_else(damaged)?;
    let short =
        URL_SAFE_NO_PAD.decode(payload).ok().and_then(|bytes| String::from_utf8(bytes).ok()).ok_or_else(damaged)?;
    serde_json::from_str(&substitute(short, true)).ok().filter(Value::is_object).ok_or_else(damaged)
}

fn too_long() -> String {
    format!("A link holds at most {} kB, and this case needs more.", LONGEST_BYTES / 1000)
}

/// The address of the calculator on `case`, for a site at `site_url`.
///
/// # Errors
/// As [`encode`].
pub fn url(site_url: &str, case: &Value) -> Result<String, String> {
    encode(case).map(|link| format!("{site_url}#/calculator?case={link}"))
}
