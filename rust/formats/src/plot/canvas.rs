//! The SVG text of a picture: its frame, its axes and its legend.

use std::fmt::{Arguments, Write};

use super::scale::Scale;

/// The frame in which the module is drawn. Coordinates count from its lower left corner, upwards.
pub const WIDTH: f64 = 520.0;
pub const HEIGHT: f64 = 440.0;
/// The margins: left, right, top and bottom.
const MARGINS: [f64; 4] = [104.0, 212.0, 52.0, 58.0];
/// Blue, vermilion and yellow of Okabe and Ito, which stay apart under colour blindness.
pub const COLOURS: [&str; 3] = ["#0072b2", "#d55e00", "#f0e442"];

pub struct Canvas {
    svg: String,
    /// The height of the next line of the legend.
    legend: f64,
}

/// The user's text as character data, cut to what fits.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == 72 => return escaped + "…",
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(if character.is_control() { ' ' } else { character }),
        }
    }
    escaped
}

impl Canvas {
    pub fn new(title: Option<&str>, subtitle: Option<&str>) -> Self {
        let mut canvas = Self { svg: String::new(), legend: HEIGHT - 6.0 };
        let [left, right, top, bottom] = MARGINS;
        let (width, height, y) = (left + WIDTH + right, top + HEIGHT + bottom, top + HEIGHT);
        canvas.element(format_args!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"-{left} -{y} {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect x=\"-{left}\" y=\"-{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>"
        ));
        if let Some(title) = title {
            let y = HEIGHT + if subtitle.is_some() { 29.0 } else { 16.0 };
            canvas.text(WIDTH / 2.0, y, r#" text-anchor="middle" font-size="16""#, title);
        }
        if let Some(subtitle) = subtitle {
            canvas.text(WIDTH / 2.0, HEIGHT + 11.0, r#" text-anchor="middle""#, subtitle);
        }
        canvas
    }

    pub fn finish(self) -> String {
        self.svg + "</svg>\n"
    }

    /// Adds a line of markup, which holds none of the user's text.
    pub fn element(&mut self, markup: Arguments) {
        writeln!(self.svg, "{markup}").expect("a string takes any text");
    }

    pub fn text(&mut self, x: f64, y: f64, attributes: &str, text: &str) {
        let text = escape(text);
        self.element(format_args!(r#"<text x="{x:.1}" y="{:.1}"{attributes}>{text}</text>"#, -y));
    }

    pub fn dot(&mut self, x: f64, y: f64, radius: f64, attributes: &str) {
        self.element(format_args!(
            r#"<circle cx="{x:.1}" cy="{:.1}" r="{radius:.1}"{attributes}/>"#,
            -y
        ));
    }

    /// Adds a path whose coordinates are SVG's, with y downwards.
    pub fn path(&mut self, data: &str, attributes: &str) {
        if !data.is_empty() {
            self.element(format_args!(r#"<path d="{data}"{attributes}/>"#));
        }
    }

    /// The frame, and the values and the name of the horizontal axis.
    pub fn horizontal_axis(&mut self, scale: &Scale, name: &str) {
        let mut lines = format!("M0 0h{WIDTH}v-{HEIGHT}H0z");
        for (label, x) in scale.ticks(|characters| 7.5 * characters as f64 + 22.0) {
            lines += &format!("M{x:.1} 0v5");
            self.text(x, -19.0, r#" text-anchor="middle""#, &label);
        }
        self.path(&lines, r##" fill="none" stroke="#333""##);
        self.text(WIDTH / 2.0, -43.0, r#" text-anchor="middle" font-size="14""#, name);
    }

    pub fn vertical_axis(&mut self, scale: &Scale, name: &str) {
        let (mut lines, mut widest) = (String::new(), 0);
        for (label, y) in scale.ticks(|_| 36.0) {
            lines += &format!("M0 {:.1}h-5", -y);
            widest = widest.max(label.chars().count());
            self.text(-8.0, y - 4.0, r#" text-anchor="end""#, &label);
        }
        self.path(&lines, r##" stroke="#333""##);
        let attributes = r#" text-anchor="middle" font-size="14" transform="rotate(-90)""#;
        self.text(HEIGHT / 2.0, (24.0 + 7.5 * widest as f64).min(90.0), attributes, name);
    }

    pub fn legend_heading(&mut self, heading: &str) {
        self.legend -= if self.legend < HEIGHT - 6.0 { 22.0 } else { 6.0 };
        self.text(WIDTH + 18.0, self.legend, r#" font-weight="bold""#, heading);
        self.legend -= 5.0;
    }

    /// Adds a line of this height to the legend, and returns the centre of its symbol.
    pub fn legend_entry(&mut self, height: f64, label: &str) -> (f64, f64) {
        let y = self.legend - height / 2.0;
        self.legend -= height;
        self.text(WIDTH + 52.0, y - 4.0, "", label);
        (WIDTH + 31.0, y)
    }

    /// Says in the middle of the frame that there is nothing to draw.
    pub fn zero_module(&mut self) {
        self.text(WIDTH / 2.0, HEIGHT / 2.0, r#" text-anchor="middle""#, "the module is zero");
    }
}
