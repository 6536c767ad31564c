use crate::Desk;

#[test]
fn each_format_cites_the_digest() {
    let desk = Desk::with_example();
    let digest =
        chabauty_verify::verify(desk.read("example.json").as_bytes(), None).unwrap().sha256;
    for (format, words) in [("text", "rank"), ("latex", r"\documentclass"), ("html", "<svg")] {
        desk.run(&["explain", "example.json", "--format", format])
            .exits(3)
            .says(words)
            .says(&digest[..16]);
    }
}

#[test]
fn what_does_not_verify_is_not_explained() {
    let desk = Desk::with_example();
    let text = desk.read("example.json");
    for (content, words) in [
        ("", "empty"),
        (&text[..200], "cut short"),
        (&text.replacen("\"-3\"", "\"-4\"", 1), "point-on-curve"),
    ] {
        desk.write("bad.json", content);
        assert_eq!(desk.run(&["explain", "bad.json"]).exits(1).warns(words).out, "");
    }
    desk.run(&["explain", "missing.json"]).exits(2).warns("cannot read missing.json");
}
