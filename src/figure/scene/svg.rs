//! Paints a scene as SVG, with plotters. Text stays text.

use base64::Engine;
use plotters::coord::Shift;
use plotters::prelude::{
    Circle, Color, DrawingArea, FontTransform, IntoDrawingArea, IntoFont, PathElement, Polygon,
    RGBColor, SVGBackend,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Anchor, Item, Point, Raster, Scene, Text, font, png};
use crate::figure::style::Colour;
use crate::figure::{FigureError, MARKER};

/// Plotters takes whole coordinates, so they count in this many parts of a point.
const UNITS: f64 = 20.0;
/// Plotters divides a font size by this.
const FONT_FACTOR: f64 = 1.24;
/// How far below its place plotters puts the baseline of a top-aligned text, in font sizes.
const ASCENT: f64 = 0.76;

pub(super) fn paint(scene: &Scene) -> Result<String, FigureError> {
    let (width, height) = units((scene.width, scene.height));
    let mut drawn = String::new();
    {
        let size = (width.unsigned_abs(), height.unsigned_abs());
        let area = SVGBackend::with_string(&mut drawn, size).into_drawing_area();
        scene.items.iter().try_for_each(|item| draw(&area, item))?;
        area.present().map_err(FigureError::drawing)?;
    }
    // Plotters' opening tag has no physical size, so ours takes its place.
    let body = drawn.split_once('\n').map_or("", |(_, body)| body);
    let title = scene.title.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let images: String = scene.rasters.iter().map(image).collect::<Result<_, _>>()?;
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<!-- {MARKER}. -->
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{}pt" height="{}pt" viewBox="0 0 {width} {height}" stroke-linejoin="round">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
{images}{body}"#,
        scene.width, scene.height
    ))
}

fn draw(area: &DrawingArea<SVGBackend, Shift>, item: &Item) -> Result<(), FigureError> {
    let path = |points: &[Point]| points.iter().copied().map(units).collect::<Vec<_>>();
    let length = |points: f64| (points * UNITS).round() as u32;
    match item {
        Item::Line { points, width, colour } => {
            area.draw(&PathElement::new(path(points), rgb(*colour).stroke_width(length(*width))))
        }
        Item::Polygon { points, colour } => area.draw(&Polygon::new(path(points), rgb(*colour))),
        Item::Disc { centre, radius, colour } => {
            area.draw(&Circle::new(units(*centre), length(*radius), rgb(*colour).filled()))
        }
        Item::Text(text) => area.draw(&text_element(text)),
    }
    .map_err(FigureError::drawing)
}

fn text_element(text: &Text) -> plotters::element::Text<'_, (i32, i32), &str> {
    let ((x, y), ascent) = (text.at, ASCENT * text.size);
    let (top, turn) = match text.upright {
        true => ((x - ascent, y), FontTransform::Rotate270),
        false => ((x, y - ascent), FontTransform::None),
    };
    let anchor = match text.anchor {
        Anchor::Start => HPos::Left,
        Anchor::Middle => HPos::Center,
        Anchor::End => HPos::Right,
    };
    let font = (font::FAMILIES, text.size * UNITS * FONT_FACTOR).into_font().transform(turn);
    let style = font.color(&rgb(Colour::BLACK)).pos(Pos::new(anchor, VPos::Top));
    plotters::element::Text::new(text.content.as_str(), units(top), style)
}

fn image(raster: &Raster) -> Result<String, FigureError> {
    let (x, y) = units((raster.frame.left, raster.frame.top));
    let (width, height) = units((raster.frame.width, raster.frame.height));
    let data = base64::engine::general_purpose::STANDARD.encode(png::indexed(&raster.enlarged())?);
    Ok(format!(
        "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
         preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{data}\"/>\n"
    ))
}

fn units((x, y): Point) -> (i32, i32) {
    ((x * UNITS).round() as i32, (y * UNITS).round() as i32)
}

fn rgb(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}
