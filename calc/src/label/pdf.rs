//! Draws pages of labels as a vector PDF with embedded fonts.

use std::collections::BTreeMap;

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use super::font::Font;
use super::layout::{BLACK, Colour, Shape};
use super::sheets::Placed;

const POINTS_PER_MM: f32 = 72.0 / 25.4;
const REGULAR: Name = Name(b"Regular");
const BOLD: Name = Name(b"Bold");
const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// For each glyph that is used: its character, and its width in ems.
type Used = BTreeMap<u16, (char, f64)>;

#[derive(Default)]
struct Glyphs {
    regular: Used,
    bold: Used,
}

/// To a micrometre, which keeps the numbers in the file short.
fn short(mm: f64) -> f32 {
    ((mm * 1000.0).round() / 1000.0) as f32
}

fn fill_with(content: &mut Content, colour: Colour) {
    let [red, green, blue] = colour.map(|channel| short(f64::from(channel) / 255.0));
    content.set_fill_rgb(red, green, blue);
}

fn draw(content: &mut Content, shape: &Shape, glyphs: &mut Glyphs) {
    match shape {
        Shape::Fill { corners, colour } => {
            fill_with(content, *colour);
            for (index, corner) in corners.iter().enumerate() {
                let [x, y] = corner.map(short);
                if index == 0 {
                    content.move_to(x, y)
                } else {
                    content.line_to(x, y)
                };
            }
            content.fill_nonzero();
        }
        Shape::Outline { at, size, weight } => {
            content
                .set_line_width(short(*weight))
                .rect(short(at[0]), short(at[1]), short(size[0]), short(size[1]))
                .stroke();
        }
        Shape::Text { at, size, bold, colour, text } => {
            let (name, used) = if *bold { (BOLD, &mut glyphs.bold) } else { (REGULAR, &mut glyphs.regular) };
            let mut codes = Vec::new();
            for (character, (glyph, width)) in
                text.chars().filter_map(|character| Some((character, Font::of(*bold).glyph(character)?)))
            {
                used.entry(glyph).or_insert((character, width));
                codes.extend(glyph.to_be_bytes());
            }
            fill_with(content, *colour);
            content.begin_text().set_font(name, short(*size));
            content.set_text_matrix([1.0, 0.0, 0.0, -1.0, short(at[0]), short(at[1])]).show(Str(&codes)).end_text();
        }
        Shape::Qr { at, module, runs } => {
            fill_with(content, BLACK);
            content.save_state().transform([*module as f32, 0.0, 0.0, *module as f32, short(at[0]), short(at[1])]);
            runs.iter()
                .for_each(|&[row, column, length]| _ = content.rect(column as f32, row as f32, length as f32, 1.0));
            content.fill_nonzero().restore_state();
        }
    }
}

fn embed(pdf: &mut Pdf, id: Ref, next: &mut Ref, font: &Font, used: &Used) {
    let [glyph_font, descriptor, file, to_unicode] = [(); 4].map(|()| next.bump());
    let name = Name(font.name.as_bytes());
    pdf.type0_font(id)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyph_font)
        .to_unicode(to_unicode);

    let mut glyphs = pdf.cid_font(glyph_font);
    glyphs
        .subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_predefined(Name(b"Identity"));
    let (mut widths, mut characters) = (glyphs.widths(), UnicodeCmap::new(Name(b"Custom"), IDENTITY));
    for (&glyph, &(character, width)) in used {
        widths.consecutive(glyph, [width as f32 * 1000.0]);
        characters.pair(glyph, character);
    }
    widths.finish();
    glyphs.finish();

    // Roboto's metrics, in thousandths of an em.
    let mut metrics = pdf.font_descriptor(descriptor);
    metrics.name(name).flags(FontFlags::SYMBOLIC).bbox(Rect::new(-740.0, -280.0, 1200.0, 1060.0)).italic_angle(0.0);
    metrics.ascent(928.0).descent(-244.0).cap_height(711.0).stem_v(80.0).font_file2(file);
    metrics.finish();
    pdf.stream(file, &compress_to_vec_zlib(font.file, 3))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), font.file.len() as i32);
    pdf.cmap(to_unicode, &characters.finish());
}

pub(super) fn write(size_mm: [f64; 2], pages: &mut dyn Iterator<Item = Vec<Placed>>) -> Vec<u8> {
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalogue, tree, info, regular, bold] = [(); 5].map(|()| next.bump());
    let [width, height] = size_mm.map(|mm| short(mm * 72.0 / 25.4));
    let (mut used, mut page_ids) = (Glyphs::default(), Vec::new());
    for placed in pages {
        let mut content = Content::new();
        // From here on, the units are mm and y runs down from the top.
        content.transform([POINTS_PER_MM, 0.0, 0.0, -POINTS_PER_MM, 0.0, height]);
        for ([x, y], shapes) in &placed {
            content.save_state().transform([1.0, 0.0, 0.0, 1.0, short(*x), short(*y)]);
            shapes.iter().for_each(|shape| draw(&mut content, shape, &mut used));
            content.restore_state();
        }
        let (id, stream) = (next.bump(), next.bump());
        pdf.stream(stream, &compress_to_vec_zlib(&content.finish(), 1)).filter(Filter::FlateDecode);
        let mut page = pdf.page(id);
        page.media_box(Rect::new(0.0, 0.0, width, height)).parent(tree).contents(stream);
        page.resources().fonts().pair(REGULAR, regular).pair(BOLD, bold);
        page_ids.push(id);
    }
    embed(&mut pdf, regular, &mut next, Font::of(false), &used.regular);
    embed(&mut pdf, bold, &mut next, Font::of(true), &used.bold);
    pdf.pages(tree).count(page_ids.len() as i32).kids(page_ids);
    // Asks the viewer not to shrink the page to fit the printer's margins.
    pdf.catalog(catalogue).pages(tree).viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
    pdf.document_info(info)
        .title(TextStr("Arc-flash labels"))
        .producer(TextStr(concat!("ArcStep ", env!("CARGO_PKG_VERSION"))));
    pdf.finish()
}
