use super::*;

fn decoded(bytes: &[u8]) -> Decoded {
    stream(bytes, "test", 0, &Budget::default()).unwrap()
}

fn refusal(bytes: &[u8]) -> String {
    let text = stream(bytes, "test", 0, &Budget::default());
    match text.and_then(|decoded| markup_or_pointer(&decoded.text, None)) {
        Err(Unreadable::Is(what, _)) => what,
        other => panic!("{other:?}"),
    }
}

#[test]
fn clean_text_is_not_copied() {
    let text = "Café ⊑ 'a “b” c'\r\n".repeat(10);
    let address = text.as_ptr();
    let text = normalize(encoding::decode(text.into_bytes()).unwrap().text);
    let text = straighten(text, Syntax::Dl);
    assert_eq!(text.as_ptr(), address);
}

#[test]
fn wide_encodings_need_no_mark() {
    for text in ["猫 ⊑ 動物\n", "\u{FEFF}猫 ⊑ 動物\n"] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        assert_eq!([decoded(&little).text, decoded(&big).text], ["猫 ⊑ 動物\n"; 2]);
    }
    let widest: Vec<u8> =
        "\u{FEFF}A ⊑ B".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_eq!(decoded(&widest).text, "A ⊑ B");
}

#[test]
fn a_declared_encoding_is_followed_unless_the_file_is_utf_8() {
    let declaration = "<?xml version='1.0' encoding='KOI8-R'?>";
    let declared = decoded(&[declaration.as_bytes(), b"\xCB\xCF\xD4"].concat());
    assert_eq!((&declared.text[declaration.len()..], declared.doubt), ("кот", None));
    let saved_again = decoded(format!("{declaration}кот").as_bytes());
    assert!(saved_again.text.ends_with("кот") && saved_again.doubt.unwrap().contains("KOI8-R"));
}

#[test]
fn stray_bytes_do_not_spoil_the_rest_of_a_file() {
    let mixed = decoded(&["A ⊑ B\n# caf".as_bytes(), b"\xE9 cr\xE8me"].concat());
    assert_eq!(mixed.text, "A ⊑ B\n# café crème");
    assert!(mixed.doubt.unwrap().contains("line 2"));
}

#[test]
fn a_zero_byte_does_not_make_a_file_utf_16() {
    for text in ["# a b c\0\nA <= B\n", "# a b cd\0\nA <= B\n"] {
        assert_eq!(refusal(text.as_bytes()), "text with a zero byte on line 1");
    }
}

#[test]
fn other_code_pages_are_doubted_and_western_text_is_not() {
    let doubt =
        |encoding: &'static encoding_rs::Encoding, text| decoded(&encoding.encode(text).0).doubt;
    assert!(doubt(encoding_rs::WINDOWS_1251, "A\nкот").unwrap().contains("line 2"));
    assert!(doubt(encoding_rs::GBK, "café <= thé").unwrap().contains("line 1"));
    assert_eq!(doubt(encoding_rs::WINDOWS_1252, "\u{A0}\u{A0}\u{A0}Größe <= Länge"), None);
}

#[test]
fn other_files_are_called_what_they_are() {
    assert_eq!(refusal(b"<?xml version=\"1.0\"?>\n<!DOCTYPE html>\n<html>"), "an HTML page");
    assert_eq!(refusal(b"{\n  \"@context\": {}}"), "JSON");
    assert_eq!(refusal(b"PK\x03\x04\x14\0"), "a ZIP archive or an office document");
    assert_eq!(refusal(b"\x7FELF\x02\x01\x01\0\0\0\0\0"), "a binary file");
    assert!(refusal(b"\xFF\xFEA\0 ").contains("cut short"));
    assert!(refusal(b"\x1F\x8B\x08\0\0\0\0\0\0\x03\x73").contains("cut short"));
}

#[test]
fn look_alikes_are_replaced_only_outside_quotes() {
    let cases = [
        (Syntax::Dl, "ﬁsh‐eye\u{A0}⊑ ‘it’s\u{A0}ﬁne’", "fish-eye ⊑ 'it’s\u{A0}ﬁne'"),
        (Syntax::Dl, "∃r–.𝐴 ⊑ <urn:ﬁ>", "∃r–.A ⊑ <urn:ﬁ>"),
        (Syntax::Krss, "(deﬁne–concept |ﬁ| ∗top∗)", "(define-concept |ﬁ| *top*)"),
        (
            Syntax::Turtle,
            "<a#b>\u{A0}:p “x”, \"\"\"\n“y”\"\"\" .",
            "<a#b> :p \"x\", \"\"\"\n“y”\"\"\" .",
        ),
        (Syntax::Functional, "L(\"\n“a” \\\" “b”\" “c”)", "L(\"\n“a” \\\" “b”\" \"c\")"),
        (Syntax::Obo, "is_a:\u{A0}X:1\nname: “a”", "is_a: X:1\nname: “a”"),
        (
            Syntax::RdfXml,
            "<a\u{A0}b=“c”>\u{A0}<d e='“'>“f”\u{A0}</d>",
            "<a b=\"c\"> <d e='“'>“f”\u{A0}</d>",
        ),
    ];
    for (syntax, typed, meant) in cases {
        assert_eq!(straighten(typed.to_owned(), syntax), meant);
    }
}

#[test]
fn the_literals_of_an_ontology_keep_what_its_names_lose() {
    // `~` stands where a difference is dropped, and `^` where it is kept.
    let texts = [
        (
            Syntax::Functional,
            r#"# "
DataHasValue(<urn:p~#"> "^\"^")~ :a~ "^""#,
        ),
        (
            Syntax::Turtle,
            r#":a~ :p '^', """"a" ^
^""", :b~ ."#,
        ),
        (Syntax::Manchester, r#"Class: 'a~ "b' SubClassOf: p value "^" and q~ min 1"#),
        (Syntax::RdfXml, "<a rdf:about='~' p=\"'>^\"><!-- <b>~ --><p>^<![CDATA[<^]]></p>~</a>"),
        (Syntax::OwlXml, "<IRI>a~</IRI><Literal datatypeIRI='~'>^</Literal>"),
        (Syntax::Dl, r#"p~(a, "~")"#),
    ];
    for (syntax, text) in texts {
        for (saved, clean) in [("a\u{AD}b", "ab"), ("e\u{301}", "é"), ("\u{200B}", "")] {
            let read = Decoded::of(text.replace(['~', '^'], saved)).into_text(syntax);
            assert_eq!(read, text.replace('~', clean).replace('^', saved), "{syntax:?}");
        }
    }
}

#[test]
fn a_no_break_space_in_xml_is_indentation_unless_it_is_a_value() {
    let text = "<a>~<b>^</b>~<c/>~</a><d>\n~</d>";
    let read = straighten(text.replace(['~', '^'], "\u{A0}"), Syntax::RdfXml);
    assert_eq!(read, text.replace('~', " ").replace('^', "\u{A0}"));
}
