//! Paints a scene as a bitmap, with tiny-skia.

use png::{ColorType, Encoder, PixelDimensions, Unit};
use tiny_skia::{Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

use super::{Item, Point, Raster, Scene, Text, font};
use crate::figure::style::Colour;
use crate::figure::{FigureError, MARKER};

/// What publishers ask of line art.
const DOTS_PER_INCH: f64 = 600.0;
const DOTS_PER_POINT: f64 = DOTS_PER_INCH / 72.0;

pub(super) fn paint(scene: &Scene) -> Result<Vec<u8>, FigureError> {
    // Rounded down, so that the bitmap is never wider than was asked for.
    let width = (scene.width * DOTS_PER_POINT + 1e-6) as u32;
    let height = dots(scene.height) as u32;
    let mut pixmap = Pixmap::new(width, height).ok_or(FigureError::TooTall)?;
    pixmap.fill(Color::WHITE);
    scene.rasters.iter().for_each(|raster| stretch(&mut pixmap, raster));
    for item in &scene.items {
        // An item without a path, such as a space, leaves no mark.
        draw(&mut pixmap, item);
    }

    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width, height);
    encoder.set_color(ColorType::Rgb);
    let per_metre = (DOTS_PER_INCH / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: Unit::Meter,
    }));
    encoder.add_text_chunk("Comment".into(), MARKER.into()).map_err(FigureError::drawing)?;
    finish(encoder, &without_alpha(pixmap.data()))?;
    Ok(file)
}

/// A raster on its own, as a PNG file.
pub(super) fn indexed(raster: &Raster) -> Result<Vec<u8>, FigureError> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, raster.columns as u32, raster.rows as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_palette(raster.palette_bytes());
    finish(encoder, &raster.pixels)?;
    Ok(file)
}

fn finish(mut encoder: Encoder<&mut Vec<u8>>, pixels: &[u8]) -> Result<(), FigureError> {
    // Flat colours repeat from row to row, so trying other filters gains little.
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header().map_err(FigureError::drawing)?;
    writer.write_image_data(pixels).and_then(|()| writer.finish()).map_err(FigureError::drawing)
}

fn without_alpha(pixels: &[u8]) -> Vec<u8> {
    let mut rgb = vec![0; pixels.len() / 4 * 3];
    let (mut from, mut to) = (pixels, &mut rgb[..]);
    // Slice patterns, unlike iterators, are quick in an unoptimised build too.
    while let ([r, g, b, _, unread @ ..], [red, green, blue, unwritten @ ..]) = (from, to) {
        (*red, *green, *blue) = (*r, *g, *b);
        (from, to) = (unread, unwritten);
    }
    rgb
}

fn dots(points: f64) -> usize {
    (points * DOTS_PER_POINT).round() as usize
}

fn stretch(pixmap: &mut Pixmap, raster: &Raster) {
    let frame = raster.frame;
    let [left, top, width, height] = [frame.left, frame.top, frame.width, frame.height].map(dots);
    let line_length = pixmap.width() as usize * 4;
    for (y, line) in pixmap.data_mut().chunks_mut(line_length).skip(top).take(height).enumerate() {
        let row = &raster.pixels[y * raster.rows / height * raster.columns..];
        for (x, dot) in line.chunks_mut(4).skip(left).take(width).enumerate() {
            let colour = raster.palette[usize::from(row[x * raster.columns / width])];
            dot[..3].copy_from_slice(&colour.0);
        }
    }
}

fn draw(pixmap: &mut Pixmap, item: &Item) -> Option<()> {
    let scale = Transform::from_scale(DOTS_PER_POINT as f32, DOTS_PER_POINT as f32);
    let (shape, colour) = match item {
        Item::Line { points, width, colour } => {
            let stroke =
                Stroke { width: *width as f32, line_join: LineJoin::Round, ..Stroke::default() };
            (path(points)?.stroke(&stroke, scale.sx)?, colour)
        }
        Item::Polygon { points, colour } => (path(points)?, colour),
        Item::Disc { centre: (x, y), radius, colour } => {
            (PathBuilder::from_circle(*x as f32, *y as f32, *radius as f32)?, colour)
        }
        Item::Text(text) => (outlines(text)?, &Colour::BLACK),
    };
    let Colour([red, green, blue]) = *colour;
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    pixmap.fill_path(&shape, &paint, FillRule::Winding, scale, None);
    Some(())
}

fn path(points: &[Point]) -> Option<Path> {
    let mut path = PathBuilder::new();
    let (first, others) = points.split_first()?;
    path.move_to(first.0 as f32, first.1 as f32);
    others.iter().for_each(|&(x, y)| path.line_to(x as f32, y as f32));
    path.finish()
}

fn outlines(text: &Text) -> Option<Path> {
    let mut tracer = Tracer { path: PathBuilder::new(), start: 0.0 };
    let em = font::ems(1u8);
    for glyph in font::glyphs(&text.content) {
        font::FACE.outline_glyph(glyph.id, &mut tracer);
        tracer.start += (glyph.width + glyph.gap) / em;
    }
    let [a, b, c, d, e, f] = text.matrix();
    tracer.path.finish()?.transform(Transform::from_row(a, b, c, d, e, f).pre_scale(em, em))
}

/// Collects the outlines of a line of glyphs, in the font's own units.
struct Tracer {
    path: PathBuilder,
    /// Where the current glyph starts.
    start: f32,
}

impl ttf_parser::OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.start + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.start + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.start + x1, y1, self.start + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.start + x1, y1, self.start + x2, y2, self.start + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
