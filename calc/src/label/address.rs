//! The address of the site that QR codes open. A wrong one is found out only once the labels are on the wall.

/// The address as a link can be built on it, and what the user should be told.
///
/// # Errors
/// If no phone could open it, and what was meant is not plain.
pub(super) fn site_address(typed: &str) -> Result<(String, Vec<String>), String> {
    let without_route = typed.split('#').next().unwrap_or_default();
    let (scheme, rest) = without_route.split_once("://").unwrap_or(("https", without_route));
    let scheme = scheme.to_ascii_lowercase();
    let authority = rest.split(['/', '?']).next().unwrap_or_default();
    let (host, port) = authority.rsplit_once(':').filter(|_| !authority.ends_with(']')).unwrap_or((authority, "80"));
    let is_name =
        host.split('.').all(|part| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)));
    let is_host = (is_name || (host.starts_with('[') && host.ends_with(']'))) && port.parse::<u16>().is_ok();
    // With no scheme, a lone word is more likely to be a folder than a host.
    let is_plain = without_route.contains("://") || host.contains('.') || host == "localhost";
    let is_sound = match scheme.as_str() {
        "http" | "https" => is_host && is_plain,
        other => other == "file",
    };
    if !is_sound || rest.contains(|c: char| c.is_whitespace() || c == '\\') {
        return Err(format!(
            "QR address: “{typed}” is not a web address. Give one such as https://example.org/arcstep/."
        ));
    }
    let (address, mut remarks) = (format!("{scheme}://{rest}"), Vec::new());
    if address != typed {
        remarks.push(format!("The QR codes open {address}, mended from “{typed}”. Scan one to check it."));
    }
    if scheme == "file" || ["localhost", "[::1]"].contains(&host) || host.starts_with("127.") {
        remarks.push("The QR codes point to this device only. Give the address of a site that others can open.".into());
    }
    Ok((address, remarks))
}
