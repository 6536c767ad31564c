//! Tests of the prover and the verifier together, through their public interfaces.

mod common;

mod explain;

mod hard_cases;

mod paper;

mod published;
