//! Whole figures, in every format.

use super::*;

const AWKWARD: &str = r#"a_b 50% R&D <x> #1 $y$ \z {w} ~ ^ "q" λ→Ω Gödel 中文 🦫 ]]> --"#;

fn series(label: &str, role: Role, points: impl IntoIterator<Item = (f64, f64)>) -> Series {
    Series { label: Label::text(label), points: points.into_iter().collect(), role }
}

fn chart(title: &str, series: Vec<Series>) -> Chart {
    let x = Axis::log(Label::math("bit-oriented time T", "bit-oriented time $T$"));
    Chart { title: Label::text(title), x, y: Axis::log(Label::text("machine steps")), series }
}

fn curve(law: impl Fn(f64) -> f64) -> impl Iterator<Item = (f64, f64)> {
    (0..10).map(|at| 90.0 * 2.6f64.powi(at)).map(move |t| (t, law(t)))
}

fn every_role(title: &str) -> Chart {
    let steps = |t: f64| 40.0 * t + t * t / t.log2();
    let others = [0.3, 0.55].into_iter().flat_map(|part| curve(move |t| part * steps(t)));
    let series = vec![
        series("fill", Role::Measured { slot: 0 }, curve(steps)),
        series("other inputs", Role::Scatter { slot: 0 }, others),
        series("bound", Role::Bound { slot: None }, curve(|t| 31.0 * t * t)),
        series("slope 2", Role::Reference, [(1.0, 1e-3), (1e9, 1e15)]),
    ];
    chart(title, series)
}

fn many(count: usize, name: &str) -> Chart {
    let one = |slot: usize| {
        let law = |t: f64| (3.0 + slot as f64) * t.powf(1.0 + slot as f64 / 13.0);
        series(&format!("{name} {slot}"), Role::Measured { slot }, curve(law))
    };
    chart("Many programs", (0..count).map(one).collect())
}

fn shares(columns: usize) -> Shares {
    let column =
        |(t, _): (f64, f64)| (t, vec![t * t / 900.0, t.powf(1.5) / 20.0, 2.0 * t, t, 300.0]);
    let layers = ["search", "moving entries", "arithmetic", "control", "input and output"];
    Shares {
        title: Label::text("Where the steps go"),
        x: Axis::log(Label::text("time")),
        y_label: Label::text("share of steps"),
        layers: layers.map(Label::text).into(),
        columns: curve(|t| t).take(columns).map(column).collect(),
    }
}

impl Chart {
    fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        self.plot(FigureWidth::default()).render(format)
    }
}

impl Shares {
    fn render(&self, format: FigureFormat) -> Result<Vec<u8>, FigureError> {
        self.plot(FigureWidth::default()).render(format)
    }
}

fn text(file: Result<Vec<u8>, FigureError>) -> String {
    String::from_utf8_lossy(&file.unwrap()).into_owned()
}

/// The width in pixels and the pixels of a PNG file.
pub(super) fn pixels(file: &[u8]) -> (usize, Vec<u8>) {
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut pixels).unwrap().width as usize, pixels)
}

#[test]
fn every_format_is_marked_and_repeats() {
    let chart = every_role(&AWKWARD.repeat(9));
    for &format in FigureFormat::ALL {
        let file = chart.render(format).unwrap();
        assert!(is_ours(&file), "{format}");
        assert!(file == chart.render(format).unwrap(), "{format}");
    }
}

#[test]
fn a_title_stays_text() {
    let chart = every_role("a_b <i>&%\u{0}");
    let svg = text(chart.render(FigureFormat::Svg));
    assert_eq!(svg.matches("a_b &lt;i&gt;&amp;%\u{FFFD}").count(), 2, "as metadata and as text");
    let tex = text(chart.render(FigureFormat::Tex));
    assert!(tex.contains(r"title={a\_b \textless{}i\textgreater{}\&\%{[U+0000]}}"), "{tex}");
}

#[test]
fn a_pdf_embeds_a_small_outline_font() {
    let file = every_role("Title").render(FigureFormat::Pdf).unwrap();
    assert!(file.len() < 20_000, "{} bytes", file.len());
    let pdf = text(Ok(file));
    for part in ["/FontFile2", "/CIDFontType2", "/ToUnicode", "+DejaVuSansCondensed"] {
        assert!(pdf.contains(part), "{part}");
    }
}

#[test]
fn a_long_legend_grows_the_bitmap_and_nothing_is_cut_off() {
    let (width, pixels) =
        pixels(&many(14, &"long_name".repeat(9)).render(FigureFormat::Png).unwrap());
    assert_eq!(width, 1818);
    let rows: Vec<&[u8]> = pixels.chunks(3 * width).collect();
    assert!(rows.len() > 3000);
    let white = |bytes: &[u8]| bytes.iter().all(|&byte| byte == u8::MAX);
    assert!(white(rows[0]) && white(rows[rows.len() - 1]));
    assert!(rows.iter().all(|row| white(&row[..12]) && white(&row[row.len() - 12..])));
    assert!(!rows[rows.len() - 80..].iter().all(|row| white(row)), "the last line of the legend");
}

#[test]
fn a_legend_of_many_pages_is_refused() {
    assert_eq!(many(2000, "name").render(FigureFormat::Svg), Err(FigureError::TooTall));
}

#[test]
fn a_figure_without_points_says_so() {
    for format in [FigureFormat::Svg, FigureFormat::Tex] {
        assert!(text(chart("", Vec::new()).render(format)).contains("no points to show"));
        assert!(text(shares(0).render(format)).contains("no points to show"));
        assert!(!text(shares(1).render(format)).contains("no points to show"));
    }
}

#[test]
fn extreme_values_never_reach_a_file() {
    let values = [0.0, -1.0, 5e-324, 1e-300, 1.0, 1e40, 1e300, f64::MAX, f64::INFINITY, f64::NAN];
    let roles = [Role::Measured { slot: usize::MAX }, Role::Bound { slot: None }, Role::Reference];
    for (&a, &b) in values.iter().zip(values.iter().cycle().skip(3)) {
        for scale in [Scale::Log, Scale::Linear] {
            let all = roles.map(|role| series("s", role, [(a, b), (b, a), (a, a)]));
            let mut chart = chart("", all.into());
            (chart.x.scale, chart.y.scale) = (scale, scale);
            let tex = text(chart.render(FigureFormat::Tex));
            assert!(!tex.contains("NaN") && !tex.contains("inf"), "{tex}");
            assert!(text(chart.render(FigureFormat::Svg)).len() < 50_000);
        }
    }
}
