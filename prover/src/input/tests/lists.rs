use super::*;

fn entries(bytes: &[u8]) -> Vec<(u64, Entry)> {
    let rows = List::new(bytes).unwrap().map(Result::unwrap);
    rows.map(|row| (row.line(), row.parse())).collect()
}

fn only_entry(text: &str) -> Entry {
    let mut entries = entries(text.as_bytes());
    assert_eq!(entries.len(), 1, "{text}");
    entries.remove(0).1
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "Courbes étudiées\n\n# a\n// b\n\\\\ c\nÉ;y² + (x³+1)·y = x² + x\n;\nB;x^5 – 1";
    let expected = entries(text.as_bytes());
    assert_eq!(expected.iter().map(|(line, _)| *line).collect::<Vec<_>>(), [6, 8]);
    assert_eq!(expected[0].1, Entry { label: Some("É".into()), curve: Ok(lmfdb_249()) });
    for end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', end);
        let windows = text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 });
        assert_eq!(entries(&windows.collect::<Vec<_>>()), expected);
        for text in [format!("\u{feff}{text}"), text + end] {
            for bytes in [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            ] {
                assert_eq!(entries(&bytes), expected);
            }
        }
    }
}

#[test]
fn the_curve_and_the_label_are_found_among_columns() {
    for text in [
        "\"249.a.249.1\"\t\"249.a\"\t249\t0\t\"[14]\"\t\"Q\"\t[[0, 1, 1], [1, 0, 0, 1]]",
        "249.a.249.1,249.a,249,0,[14],Q,\"[[0, 1, 1], [1, 0, 0, 1]]\"",
        "\"=HYPERLINK(\"\"Q/249/a\"\", \"\"249.a.249.1\"\")\",0,\"[[0, 1, 1], [1, 0, 0, 1]]\"",
        "249.a.249.1  [[0, 1, 1], [1, 0, 0, 1]]  0",
        "249.a.249.1; y^2 + (x^3+1)y = x^2 + x; 0;;",
        "| label | curve |\n|---|---|\n| 249.a.249.1 | [x^2+x, x^3+1] |",
        "249.a.249.1: [x^2+x, x^3+1]  # rank 0",
        "```csv\nequation;Label\n[x^2+x,\tx^3+1];249.a.249.1\n```",
        "249.a.249.1:[x^2+x\tx^3+1]",
        "249.a.249.1;[[0;1;1];[1;0;0;1]]",
        "\"249.a.249.1:[x^2+x\",\"x^3+1]\"",
        "name,f,h,genus\n249.a.249.1,x^2+x,x^3+1,2",
        "label,curve,rank\n249.a.249.1,y^2+x^3y+y=x+x^2,0\nlabel,curve,rank",
    ] {
        let expected = Entry { label: Some("249.a.249.1".into()), curve: Ok(lmfdb_249()) };
        assert_eq!(only_entry(text), expected, "{text}");
    }
    assert_eq!(only_entry("249:249:[x^2+x,x^3+1]:[14]").label.as_deref(), Some("249:249"));
    for text in [
        "[x^2+x,x^3+1],",
        r"y^2 + x^3\,y + y = x^2 + x \\",
        "HyperellipticCurve(R![0,1,1], x^3+1);",
    ] {
        assert_eq!(only_entry(text), Entry { label: None, curve: Ok(lmfdb_249()) });
    }
}

#[test]
fn no_part_of_a_curve_is_dropped_as_another_column_or_a_comment() {
    for (text, words) in [
        ("y^2 = x^5 + 32,000", "comma between digits"),
        ("1,5*x^5 + 1", "comma between digits"),
        ("y^2 = x^6 + 1,5*x + 1", "more than one column"),
        ("x^5 + 1, x^3", "more than one column"),
        ("x^5 + 1\t1", "could be h"),
        ("y^2 = x^5 + x\t+ 1", "more of the equation"),
        ("y^2 = x^5 + 1 // 2", "found '/'"),
        ("f,h\nx^5 + 1", "2 columns"),
    ] {
        assert_refused(only_entry(text).curve, words);
    }
}

#[test]
fn a_bad_curve_is_never_a_title() {
    for text in
        ["y2 = x5 + 1", "x5 + 1", "y^2 = x^5 + alpha", "[[0,1,1],[1,0,0,1", "t^3 - t", "a,x^3+1"]
    {
        assert!(only_entry(text).curve.is_err(), "{text}");
    }
    let mut list = List::new(&b"Genus 2 curves - 2024\nD:N:[f,h]\nx^5+1\nthe end\n"[..]).unwrap();
    let rows: Vec<_> = list.by_ref().map(|row| row.unwrap().parse().curve.is_ok()).collect();
    assert_eq!((rows, list.headings().len()), (vec![true, false], 2));
}

#[test]
fn an_endless_line_costs_that_line_only() {
    let read = entries(format!("x^5+1{}+x\nx^5+1", " ".repeat(300_000)).as_bytes());
    assert_refused(read[0].1.curve.clone(), "100000 bytes");
    assert!(read[1].0 == 2 && read[1].1.curve.is_ok());
}

#[test]
fn files_that_are_not_text_are_named() {
    let error = |bytes: &[u8]| List::new(bytes).err().unwrap().to_string();
    assert!(error(b"PK\x03\x04").contains("spreadsheet"));
    assert!(error(b"\x1f\x8b\x08").contains("compressed"));
}
