//! The two weights of the label's font: their glyphs and widths, and how text breaks into lines.

use std::sync::LazyLock;

use ttf_parser::Face;

pub(super) struct Font {
    pub name: &'static str,
    pub file: &'static [u8],
    /// Each character that the font has, in order, with its glyph and its width in ems.
    glyphs: Vec<(char, u16, f64)>,
}

static REGULAR: LazyLock<Font> =
    LazyLock::new(|| Font::new("Roboto-Regular", include_bytes!("../../fonts/label-regular.ttf")));
static BOLD: LazyLock<Font> = LazyLock::new(|| Font::new("Roboto-Bold", include_bytes!("../../fonts/label-bold.ttf")));

impl Font {
    pub fn of(bold: bool) -> &'static Self {
        if bold { &BOLD } else { &REGULAR }
    }
    fn new(name: &'static str, file: &'static [u8]) -> Self {
        let glyphs = Face::parse(file, 0).map(|face| {
            let entry = |character| {
                let glyph = face.glyph_index(character)?;
                Some((character, glyph.0, f64::from(face.glyph_hor_advance(glyph)?) / f64::from(face.units_per_em())))
            };
            (' '..'\u{2300}').filter_map(entry).collect()
        });
        Self { name, file, glyphs: glyphs.unwrap_or_default() }
    }

    pub fn glyph(&self, character: char) -> Option<(u16, f64)> {
        // Printable ASCII comes first and has no gaps.
        let direct = self.glyphs.get((character as usize).wrapping_sub(0x20)).filter(|entry| entry.0 == character);
        direct
            .or_else(|| {
                self.glyphs.binary_search_by_key(&character, |entry| entry.0).ok().map(|index| &self.glyphs[index])
            })
            .map(|entry| (entry.1, entry.2))
    }

    /// In ems.
    pub fn width(&self, text: &str) -> f64 {
        text.chars().filter_map(|character| self.glyph(character)).map(|glyph| glyph.1).sum()
    }

    /// Lines of at most `ems`, broken at spaces, and inside a word only if it is longer than a line.
    pub fn wrap<'a>(&self, text: &'a str, ems: f64) -> Vec<&'a str> {
        let (mut lines, mut start, mut space, mut width) = (Vec::new(), 0, None, 0.0);
        for (at, character) in text.char_indices() {
            width += self.glyph(character).map_or(0.0, |glyph| glyph.1);
            if character == ' ' {
                space = Some(at);
            } else if width > ems && at > start {
                let (end, next) = space.take().map_or((at, at), |space| (space, space + 1));
                lines.push(&text[start..end]);
                start = next;
                width = self.width(&text[start..at + character.len_utf8()]);
            }
        }
        lines.push(&text[start..]);
        lines
    }
}

/// The text on one line, with each character that the font lacks spelt out as its code and added to `missing`.
pub(super) fn printable(text: &str, missing: &mut Vec<char>) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        match REGULAR.glyph(character) {
            Some(_) => out.push(character),
            None if character.is_whitespace() => out.push(' '),
            None => {
                out += &format!("[U+{:04X}]", u32::from(character));
                missing.extend((missing.len() < 20 && !missing.contains(&character)).then_some(character));
            }
        }
    }
    out
}
