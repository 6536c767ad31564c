//! Input that cannot be worked on.

/// Why a request makes no sense. A curve that the method cannot finish is not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("the genus is below 2: 4f + h^2 has degree {degree}, and needs at least 5")]
    GenusTooSmall { degree: usize },
    #[error("the curve is singular: 4f + h^2 has the repeated factor {repeated_factor}")]
    Singular { repeated_factor: String },
    #[error("the point {point} is not on the curve")]
    PointOffCurve { point: String },
    #[error(
        "{divisor} is not a divisor on the curve: u must be nonconstant and divide f - h*v - v^2"
    )]
    DivisorOffCurve { divisor: String },
    #[error("two points of the curve are {point} modulo {prime}; give y exactly")]
    AmbiguousPoint { point: String, prime: u32 },
    #[error("{0} is not a prime")]
    NotPrime(u32),
    #[error("bad reduction at 2: the method works on y^2 = F(x), so it needs an odd prime")]
    EvenPrime,
    #[error("the curve has bad reduction at {0}; choose another prime")]
    BadReduction(u32),
    #[error("the precision must be at least 1")]
    ZeroPrecision,
    #[error("{what} is past the limit of {limit}")]
    PastLimit { what: String, limit: usize },
}
