//! Paints a scene as a one-page vector PDF, with the glyphs that it uses embedded.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;

use super::font::{self, FACE, Glyph};
use super::{Item, Point, Raster, Scene, Text};
use crate::figure::style::Colour;
use crate::figure::{FigureError, MARKER};

const FONT: Name = Name(b"F");
/// PDF measures glyphs in thousandths of an em.
const PER_EM: f32 = 1000.0;
/// Character codes are glyph numbers.
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) fn paint(scene: &Scene) -> Result<Vec<u8>, FigureError> {
    let mut next = Ref::new(1);
    let [info, catalog, pages, page, contents, font] = [(); 6].map(|()| next.bump());
    let images: Vec<_> =
        (0..scene.rasters.len()).map(|at| (format!("I{at}"), next.bump())).collect();

    let mut pdf = Pdf::new();
    // Newer versions draw a warning from pdflatex.
    pdf.set_version(1, 4);
    // First, so that the marker is near the start. There is no date, so the bytes repeat.
    pdf.document_info(info).creator(TextStr(MARKER)).title(TextStr(&scene.title));
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    let mut sheet = pdf.page(page);
    sheet.parent(pages).contents(contents);
    sheet.media_box(Rect::new(0.0, 0.0, scene.width as f32, scene.height as f32));
    let mut resources = sheet.resources();
    resources.fonts().pair(FONT, font);
    resources.x_objects().pairs(images.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    resources.finish();
    sheet.finish();

    let mut painter = Painter::new(scene.height);
    for (raster, (name, id)) in scene.rasters.iter().zip(&images) {
        embed_image(&mut pdf, *id, &raster.enlarged());
        painter.image(raster, name);
    }
    scene.items.iter().for_each(|item| painter.item(item));
    pdf.stream(contents, &deflate(&painter.content.finish())).filter(Filter::FlateDecode);
    painter.subset.embed(&mut pdf, font, &mut next)?;
    Ok(pdf.finish())
}

struct Painter {
    content: Content,
    subset: Subset,
}

impl Painter {
    fn new(height: f64) -> Self {
        let mut content = Content::new();
        // A scene counts downwards from the top.
        content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height as f32]);
        content.set_line_join(LineJoinStyle::RoundJoin);
        Self { content, subset: Subset { numbers: GlyphRemapper::new(), glyphs: BTreeMap::new() } }
    }

    fn image(&mut self, raster: &Raster, name: &str) {
        let frame = raster.frame;
        let matrix = [frame.width, 0.0, 0.0, -frame.height, frame.left, frame.bottom()];
        self.content.save_state().transform(matrix.map(short));
        self.content.x_object(Name(name.as_bytes())).restore_state();
    }

    fn item(&mut self, item: &Item) {
        match item {
            Item::Line { points, width, colour } => {
                let [red, green, blue] = channels(*colour);
                self.content.set_stroke_rgb(red, green, blue).set_line_width(short(*width));
                self.path(points).stroke();
            }
            Item::Polygon { points, colour } => {
                self.fill(*colour).path(points).fill_nonzero();
            }
            Item::Disc { centre, radius, colour } => {
                self.fill(*colour).circle(*centre, *radius).fill_nonzero();
            }
            Item::Text(text) => self.fill(Colour::BLACK).text(text),
        }
    }

    fn fill(&mut self, colour: Colour) -> &mut Self {
        let [red, green, blue] = channels(colour);
        self.content.set_fill_rgb(red, green, blue);
        self
    }

    fn path(&mut self, points: &[Point]) -> &mut Content {
        for (at, &(x, y)) in points.iter().enumerate() {
            let step = if at == 0 { Content::move_to } else { Content::line_to };
            step(&mut self.content, short(x), short(y));
        }
        &mut self.content
    }

    fn circle(&mut self, (x, y): Point, radius: f64) -> &mut Content {
        /// The handle length at which a cubic curve best follows a quarter circle.
        const HANDLE: f64 = 0.5523;
        self.content.move_to(short(x + radius), short(y));
        for (dx, dy) in [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)] {
            let [(x1, y1), (x2, y2), (x3, y3)] = [(1.0, HANDLE), (HANDLE, 1.0), (0.0, 1.0)]
                .map(|(out, on)| (short(x + out * dx - on * dy), short(y + out * dy + on * dx)));
            self.content.cubic_to(x1, y1, x2, y2, x3, y3);
        }
        &mut self.content
    }

    fn text(&mut self, text: &Text) {
        // The size goes with the font, where the tools that check type sizes look for it.
        let size = text.size as f32;
        let [a, b, c, d, x, y] = text.matrix();
        let matrix =
            [a / size, b / size, c / size, d / size, x, y].map(|entry| short(entry.into()));
        self.content.begin_text().set_font(FONT, size).set_text_matrix(matrix);
        let mut shown = self.content.show_positioned();
        let mut items = shown.items();
        for glyph in font::glyphs(&text.content) {
            let gap = (glyph.gap * PER_EM).round();
            items.show(Str(&self.subset.code(glyph).to_be_bytes()));
            if gap != 0.0 {
                items.adjust(-gap);
            }
        }
        items.finish();
        shown.finish();
        self.content.end_text();
    }
}

/// The glyphs in use, by their numbers in the embedded font.
struct Subset {
    numbers: GlyphRemapper,
    glyphs: BTreeMap<u16, Glyph>,
}

impl Subset {
    fn code(&mut self, glyph: Glyph) -> u16 {
        let code = self.numbers.remap(glyph.id.0);
        self.glyphs.entry(code).or_insert(glyph);
        code
    }

    fn embed(&self, pdf: &mut Pdf, id: Ref, next: &mut Ref) -> Result<(), FigureError> {
        let [descendant, descriptor, file, to_unicode] = [(); 4].map(|()| next.bump());
        let name = format!("{}+{}", self.tag(), font::POSTSCRIPT_NAME);
        let name = Name(name.as_bytes());
        pdf.type0_font(id)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);
        pdf.cid_font(descendant)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_predefined(Name(b"Identity"))
            .widths()
            .consecutive(1, self.glyphs.values().map(|glyph| glyph.width * PER_EM));
        let scaled = |units: i16| (font::ems(units) * PER_EM).round();
        let all = FACE.global_bounding_box();
        let [left, bottom, right, top] = [all.x_min, all.y_min, all.x_max, all.y_max].map(scaled);
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(scaled(FACE.ascender()))
            .descent(scaled(FACE.descender()))
            .cap_height(scaled(FACE.capital_height().unwrap_or(FACE.ascender())))
            .stem_v(80.0)
            .font_file2(file);

        let data =
            subsetter::subset(font::data(), 0, &self.numbers).map_err(FigureError::drawing)?;
        let length = data.len() as i32;
        pdf.stream(file, &deflate(&data))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), length);
        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.glyphs.iter().for_each(|(&code, glyph)| characters.pair(code, glyph.shows));
        pdf.stream(to_unicode, &deflate(&characters.finish())).filter(Filter::FlateDecode);
        Ok(())
    }

    /// Six capitals that tell subsets apart, lest a tool merge the fonts of two figures.
    fn tag(&self) -> String {
        let mix =
            |hash: u64, glyph: &Glyph| (hash ^ u64::from(glyph.id.0)).wrapping_mul(0x100_0000_01B3);
        let hash = self.glyphs.values().fold(0xCBF2_9CE4_8422_2325, mix);
        (0..6).map(|digit| char::from(b'A' + (hash / 26u64.pow(digit) % 26) as u8)).collect()
    }
}

fn embed_image(pdf: &mut Pdf, id: Ref, raster: &Raster) {
    let pixels = deflate(&raster.pixels);
    let mut image = pdf.image_xobject(id, &pixels);
    image.filter(Filter::FlateDecode);
    image.width(raster.columns as i32).height(raster.rows as i32).bits_per_component(8);
    let last = raster.palette.len() as i32 - 1;
    image.color_space().indexed(Name(b"DeviceRGB"), last, &raster.palette_bytes());
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

/// Rounds to what shows, which keeps the file small.
fn short(number: f64) -> f32 {
    ((number * 1000.0).round() / 1000.0) as f32
}

fn channels(colour: Colour) -> [f32; 3] {
    colour.0.map(|channel| short(f64::from(channel) / 255.0))
}
