//! The specification, the code and the tests name the same rules.

use super::project_path;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The text of the files under `folder` whose paths from there pass `wanted`.
fn text(folder: &str, wanted: impl Fn(&str) -> bool) -> String {
    let folder = project_path(folder);
    let mut paths = files(&folder);
    paths.retain(|path| wanted(path.strip_prefix(&folder).unwrap().to_str().unwrap()));
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The names that stand between one of these pairs of texts.
fn names<'a>(text: &'a str, pairs: &[(&str, &str)]) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::new();
    for (before, after) in pairs {
        for (position, _) in text.match_indices(before) {
            let rest = &text[position + before.len()..];
            let beyond = rest.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '-');
            if beyond.len() < rest.len() && beyond.starts_with(after) {
                names.insert(&rest[..rest.len() - beyond.len()]);
            }
        }
    }
    names
}

#[track_caller]
fn assert_same(found: &BTreeSet<&str>, specified: &BTreeSet<&str>, place: &str) {
    let different: Vec<_> = found.symmetric_difference(specified).collect();
    assert!(different.is_empty(), "{place} and the specification differ in {different:?}");
}

#[test]
fn the_specification_the_code_and_the_tests_name_the_same_rules() {
    let specification = text("docs", |path| path.starts_with("certificate"));
    let specified = names(&specification, &[("**`", "`.**")]);
    assert!(specified.contains("known-zeros"));

    let code = text("verifier/src", |path| !path.contains("tests"));
    let documented = names(&code, &[("Rule `", "`"), ("Rules `", "`"), ("` and `", "`:")]);
    assert_same(&documented, &specified, "the doc comments");

    // A rejection gives its rule just before its pointer, or through a variable.
    let dense: String = code.split_whitespace().collect();
    let spellings = [
        ("\"", "\",\"/"),
        ("\"", "\",\"\""),
        ("\"", "\",\"{"),
        ("RULE:&str=\"", "\";"),
        ("letrule=\"", "\";"),
    ];
    assert_same(&names(&dense, &spellings), &specified, "the rejections");

    // A test can only assert a rule that is raised, so none is in the tests alone.
    let is_test = |path: &str| path.contains("tests") && path.ends_with(".rs");
    let tests = text("verifier", |path| is_test(path) && !path.ends_with("names.rs"));
    let quoted = names(&tests, &[("\"", "\""), ("\"", " /")]);
    assert_same(&(&quoted & &specified), &specified, "the tests");
}
