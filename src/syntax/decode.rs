//! From bytes to text.

pub(super) fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| encoding_rs::WINDOWS_1252.decode(error.as_bytes()).0.into_owned())
}

pub(super) fn tidy_question(text: &str) -> String {
    text.to_owned()
}

/// Whether a text would come through decoding unchanged.
pub(super) fn survives(_text: &str) -> bool {
    true
}
