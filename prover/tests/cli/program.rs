//! What all subcommands share.

use crate::{Desk, EXAMPLE, Run};

#[test]
fn every_help_has_examples() {
    let desk = Desk::new();
    for command in ["prove", "batch", "check", "explain", "integrate", "completions"] {
        desk.run(&[command, "--help"]).exits(0).says("Examples:");
        desk.run(&["--help"]).exits(0).says(command);
    }
    desk.run(&[]).exits(2).warns("Usage:");
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        Desk::new().run(&["completions", shell]).exits(0).says("assume-rank");
    }
}

#[test]
fn bad_arguments_get_a_line_of_json() {
    for (arguments, words) in [
        (&["prove", "--jsn", EXAMPLE][..], "--jsn"),
        (&["prove"], "<CURVE>"),
        (&["prove", EXAMPLE, "--assume-rank", "-1"], "whole number"),
        (&["prove", EXAMPLE, "--precision", "0"], "--precision"),
        (&["prove", EXAMPLE, "--time-limit", "soon"], "positive time"),
        (&["batch", "list", "--out", "out", "--shard", "0/2"], "I from 1 to N"),
        (&["batch", "missing", "--out", "out"], "cannot read missing"),
    ] {
        let line = Desk::new().run(&[arguments, &["--json"]].concat()).exits(2).warns(words).line();
        assert_eq!(line["status"], "error");
        assert!(line["reason"].as_str().unwrap().contains(words), "{line}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_no_success() {
    let desk = Desk::with_example();
    desk.write("list", "[x^2+x,x^3+1]");
    for arguments in [
        &["prove", EXAMPLE, "--assume-rank", "1"][..],
        &["batch", "list", "--out", "out", "--assume-rank", "0"],
        &["explain", "example.json"],
        &["completions", "bash"],
    ] {
        // A child that another test is starting can hold the reading end for a moment.
        let (reader, mut writer) = std::io::pipe().unwrap();
        drop(reader);
        while std::io::Write::write(&mut writer, b".").is_ok() {}
        assert_eq!(Run::of(desk.command(arguments).stdout(writer)).exits(2).err, "");
    }
}

#[test]
fn no_escape_code_reaches_a_pipe() {
    let desk = Desk::new();
    desk.write("list", "\x1b[2Jtitle\na\x1b[2J\t[x^2+x,x^3+1]\nx^5\x1b[2J");
    for arguments in [
        &["batch", "list", "--out", "out", "--assume-rank", "0"][..],
        &["prove", "x^5\x1b[2J"],
        &["prove", EXAMPLE, "--prime", "\x1b[2J"],
        &["explain", "\x1b[2J"],
    ] {
        let Run { out, err, .. } = desk.run(arguments).exits(2);
        assert!(!out.contains('\x1b') && !err.contains('\x1b'), "{out}{err}");
    }
}
