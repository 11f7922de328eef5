//! A Markdown page and its generated regions.
//!
//! Invariant: rewriting regions leaves every other byte of the page as it was, whatever its
//! encoding and line ends.

use std::ops::Range;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use pulldown_cmark::{Event, Parser};
use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostic;
use crate::kb::{Sources, Span};
use crate::syntax::pages::{self, Markup};

const CLOSER: &str = "<!-- /dlcheck -->";

pub(crate) struct Page {
    name: String,
    /// With its byte-order mark, if it has one.
    text: Arc<String>,
    encoding: &'static Encoding,
    pub regions: Vec<Region>,
    has_statements: bool,
}

pub(crate) struct Region {
    /// The arguments for dlcheck.
    pub command: String,
    opener: Range<usize>,
    /// The whole lines between the two markers.
    body: Range<usize>,
}

impl Page {
    pub fn new(name: String, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let unmarked = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
        let encoding = match (Encoding::for_bom(bytes), bytes) {
            (Some((encoding, _)), _) => encoding,
            (None, [1..=255, 0, ..]) => UTF_16LE,
            (None, [0, 1..=255, ..]) => UTF_16BE,
            (None, _) => unmarked,
        };
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        let invalid = || Diagnostic::new(format!("{name} is not valid {}", encoding.name()));
        let text = Arc::new(text.ok_or_else(invalid)?.into_owned());
        let mut page = Self { name, text, encoding, regions: Vec::new(), has_statements: false };
        page.scan()?;
        Ok(page)
    }

    pub fn has_something_to_check(&self) -> bool {
        self.has_statements || !self.regions.is_empty()
    }

    /// A diagnostic that points at a region's opening marker.
    pub fn at(&self, region: &Region, message: impl Into<String>) -> Diagnostic {
        self.at_bytes(region.opener.clone(), message)
    }

    /// Whether a region holds this content. Line ends and spaces at the ends of lines do not count.
    pub fn holds(&self, region: &Region, content: &str) -> bool {
        lines(&self.text[region.body.clone()]) == lines(&self.body(region, content))
    }

    /// The lines that a region would lose and gain with this content, after `-` and `+`.
    pub fn changes(&self, region: &Region, content: &str) -> Vec<String> {
        let [old, new] = [&self.text[region.body.clone()], &self.body(region, content)].map(lines);
        let only_in = |these: &[String], others: &[String], sign| -> Vec<String> {
            let others: FxHashSet<_> = others.iter().collect();
            let lines = these.iter().filter(|line| !others.contains(line));
            lines.map(|line| format!("{sign} {}", line.trim_start())).collect()
        };
        [only_in(&old, &new, '-'), only_in(&new, &old, '+')].concat()
    }

    /// The page's bytes with new contents in some regions, which are given in order.
    pub fn rewritten(&self, contents: &[(&Region, String)]) -> Result<Vec<u8>, Diagnostic> {
        let (mut text, mut copied) = (String::new(), 0);
        for (region, content) in contents {
            text.extend([&self.text[copied..region.body.start], &self.body(region, content)]);
            copied = region.body.end;
        }
        text += &self.text[copied..];
        if self.encoding == UTF_16LE {
            return Ok(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        } else if self.encoding == UTF_16BE {
            return Ok(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        match self.encoding.encode(&text) {
            (bytes, _, false) => Ok(bytes.into_owned()),
            (_, encoding, true) => {
                let (page, encoding) = (&self.name, encoding.name());
                let message = format!("{page} is in {encoding}, which cannot hold a region's text");
                Err(Diagnostic::new(message).with_help("save the page as UTF-8"))
            }
        }
    }

    /// Lines that stay inside the list item or quote that the marker is in, and end as its does.
    fn body(&self, region: &Region, content: &str) -> String {
        let before = &self.text[self.line_start(region.opener.start)..region.opener.start];
        let margin = before.replace('\u{feff}', "").replace(|c| c != '>' && c != '\t', " ");
        let line_end =
            self.text[region.opener.end..region.body.start].trim_start_matches([' ', '\t']);
        let lines = content.lines().map(|line| format!("{margin}{line}"));
        lines.map(|line| line.trim_end().to_owned() + line_end).collect()
    }

    fn scan(&mut self) -> Result<(), Diagnostic> {
        let text = with_line_feeds(&self.text).replacen(
            '\u{feff}',
            "\n\n\n",
            usize::from(self.text.starts_with('\u{feff}')),
        );
        self.has_statements = !pages::scan(&text, Markup::Markdown).blocks.is_empty();
        let mut open: Option<Region> = None;
        for (event, bytes) in Parser::new(&text).into_offset_iter() {
            let html = text[bytes.clone()].trim();
            let comment = html.strip_prefix("<!--").map(str::trim_start).unwrap_or_default();
            let is_marker = comment.starts_with("dlcheck:") || comment.starts_with("/dlcheck");
            if !is_marker || !matches!(event, Event::Html(_) | Event::InlineHtml(_)) {
                continue;
            }
            let start = bytes.end - text[bytes.clone()].trim_start().len();
            let marker = start..start + html.len();
            let inside = comment.split_once("-->").filter(|(_, after)| after.is_empty());
            let (Some((inside, _)), Event::Html(_)) = (inside, event) else {
                return Err(self.at_bytes(marker, "a region's marker needs a line to itself"));
            };
            match (inside.strip_prefix("dlcheck:"), open.take()) {
                (Some(command), None) => {
                    let next_line =
                        text[marker.end..].find('\n').map_or(0, |at| marker.end + at + 1);
                    let command = command.trim().to_owned();
                    open = Some(Region { command, opener: marker, body: next_line..next_line });
                }
                (None, Some(mut region)) => {
                    region.body.end = self.line_start(marker.start);
                    self.regions.push(region);
                }
                (Some(_), Some(region)) => return Err(self.never_closed(&region)),
                (None, None) => return Err(self.at_bytes(marker, "this closes no region")),
            }
        }
        open.map_or(Ok(()), |region| Err(self.never_closed(&region)))
    }

    fn never_closed(&self, region: &Region) -> Diagnostic {
        self.at(region, "this region is never closed").with_help(format!("end it with {CLOSER}"))
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1)
    }

    fn at_bytes(&self, bytes: Range<usize>, message: impl Into<String>) -> Diagnostic {
        let mut sources = Sources::default();
        let source = sources.add(self.name.clone(), self.text.clone());
        Diagnostic::at(&sources, Span::new(source, bytes), message)
    }
}

fn lines(text: &str) -> Vec<String> {
    with_line_feeds(text).lines().map(|line| line.trim_end().to_owned()).collect()
}

/// The same text, byte for byte as long, with every line ending in a line feed.
fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", " \n").replace('\r', "\n")
}
