//! Tests of the prover and the verifier together, through their public interfaces.

mod change_of_model;

mod common;

mod explain;

mod dependencies;

mod hard_cases;

mod json_schema;

mod paper;

mod published;
