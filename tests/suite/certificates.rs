//! The files in certificates/ are what the prover writes today, and all of them verify.
//!
//! `INSTA_UPDATE=always cargo test -p chabauty-tests certificates` writes them and their snapshots anew.

use crate::common::{assuming, project_path, proved};
use crate::paper::{EXAMPLE_1, EXAMPLE_2, EXAMPLE_3, FOOTNOTE};
use chabauty::{Options, PrimeChoice, RankBasis, Status};
use chabauty_verify::schema::Certificate;
use std::fs;

/// Another version of PARI may find other witnesses for the same bound.
fn without_descent(mut certificate: Certificate) -> String {
    certificate.evidence.descent = None;
    certificate.to_canonical_json()
}

fn hold(name: &str, curve: &str, options: &Options) {
    let path = project_path(&format!("certificates/{name}.json"));
    let certified = proved(curve, options).certified.unwrap();
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(&path, &certified.json).unwrap();
    }
    let written = without_descent(certified.certificate);
    insta::assert_snapshot!(name, written);
    assert_eq!(without_descent(chabauty_verify::parse(&fs::read(path).unwrap()).unwrap()), written);
}

#[test]
fn the_papers_curves_at_the_papers_primes() {
    let mut options = Options::default();
    options.prime = PrimeChoice::First;
    for (name, [minimal, odd]) in [
        ("example-4-1", EXAMPLE_1),
        ("example-4-2", EXAMPLE_2),
        ("example-4-3", EXAMPLE_3),
        ("footnote", FOOTNOTE),
    ] {
        hold(&format!("{name}-minimal"), minimal, &options);
        hold(&format!("{name}-odd"), odd, &options);
    }
}

#[test]
fn well_known_curves() {
    let x0_71 = "x^14 - 10x^13 + 37x^12 - 66x^11 + 66x^10 - 48x^9 + 15x^8 + 40x^7 - 66x^6 + 66x^5 \
                 - 58x^4 + 40x^3 - 27x^2 + 6x - 7";
    hold("gordon-grant", "x(x - 1)(x - 2)(x - 5)(x - 6)", &Options::default());
    hold("x1-16", "x^5 + 2x^4 + 2x^2 - x", &Options::default());
    hold("x1-13", "x^6 + 4x^5 + 6x^4 + 2x^3 + x^2 + 2x + 1", &assuming(0));
    hold("x0-71", x0_71, &assuming(0));
    hold("quadratic-5-cycles", "x^6 + 8x^5 + 22x^4 + 22x^3 + 5x^2 + 6x + 1", &assuming(1));
    hold("triangle-pairs", "x^6 - 12x^5 + 40x^4 - 48x^3 + 52x^2 - 48x + 16", &assuming(1));
    hold("double-zero", "2x^6 + 16", &assuming(1));
    hold("genus-3-rank-2", "4x^7 - 12x^6 + 20x^5 - 20x^4 + 12x^3 - 4x^2 + 1", &Options::default());
}

#[test]
fn every_file_verifies_and_the_papers_have_no_hypothesis() {
    let mut count = 0;
    for entry in fs::read_dir(project_path("certificates")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name == "README.md" {
            continue;
        }
        let bytes = fs::read(project_path("certificates").join(&name)).unwrap();
        let hypothesis = chabauty_verify::parse(&bytes).unwrap().claim.assumed_rank;
        let theorem = chabauty_verify::verify(&bytes, hypothesis)
            .unwrap_or_else(|why| panic!("{name}: {why}"));
        assert_eq!(theorem.status(), Status::Proved, "{name}");
        if name.starts_with("example") || name.starts_with("footnote") {
            assert_eq!(theorem.rank.basis, RankBasis::Descent, "{name}");
        }
        count += 1;
    }
    assert!(count >= 16);
}
