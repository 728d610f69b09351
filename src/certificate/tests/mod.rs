//! For each rejection, a certificate that it alone stops.
//!
//! To tamper with a sound certificate shows little: if a check is skipped, the statement is still true. So these
//! certificates state what is false. Each must be rejected for its own reason, and must pass once that one check
//! is waived.

mod by_points;
mod by_rows;
mod dimensions;
mod refutations;
mod trees;
mod whole;
mod writing;

use std::cell::RefCell;

use serde_json::Value;

use super::audit::FamilyAuditor;
use super::{Audit, Certificate, Checked, Rejection, audit, no_family_is_known};

thread_local! {
    static WAIVED: RefCell<Option<Rejection>> = const { RefCell::new(None) };
}

pub fn is_waived(rejection: &Rejection) -> bool {
    WAIVED.with_borrow(|waived| waived.as_ref() == Some(rejection))
}

pub fn audited(certificate: &Value, auditor: FamilyAuditor) -> Checked<Vec<Audit>> {
    let certificate: Certificate = serde_json::from_str(&certificate.to_string())
        .map_err(|error| Rejection::Malformed(error.to_string()))?;
    audit(&certificate, auditor)
}

fn cause(rejection: Rejection) -> Rejection {
    match rejection {
        Rejection::At(_, inner) => cause(*inner),
        plain => plain,
    }
}

pub struct Forgery {
    pub certificate: Value,
    pub rejection: Rejection,
    /// False if the audit has nothing to go on with, as after a place that is in no list.
    pub can_be_waived: bool,
}

impl Forgery {
    pub fn check(&self, auditor: FamilyAuditor) {
        let Self { certificate, rejection, .. } = self;
        let outcome = || audited(certificate, auditor).map(drop).map_err(cause);
        assert_eq!(outcome(), Err(rejection.clone()), "{certificate}");
        if self.can_be_waived {
            WAIVED.set(Some(rejection.clone()));
            assert_eq!(outcome(), Ok(()), "{rejection:?} is not alone in stopping {certificate}");
            WAIVED.set(None);
        }
    }
}

/// The names of the variants in the source of an enum of rejections.
pub fn variants_in(source: &str) -> Vec<&str> {
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    let pairs = lines.windows(2).filter(|pair| pair[0].starts_with("#[error("));
    pairs.map(|pair| pair[1].split([',', '(']).next().unwrap()).collect()
}

fn forgeries() -> Vec<Forgery> {
    let lists = [
        whole::forgeries(),
        dimensions::forgeries(),
        trees::forgeries(),
        by_points::forgeries(),
        by_rows::forgeries(),
        refutations::forgeries(),
    ];
    lists.into_iter().flatten().collect()
}

#[test]
fn each_forgery_is_stopped_by_its_own_check_and_by_no_other() {
    forgeries().iter().for_each(|forgery| forgery.check(no_family_is_known));
}

#[test]
fn every_rejection_has_a_forgery() {
    let tried: Vec<_> = forgeries().iter().map(|it| format!("{:?}", it.rejection)).collect();
    // The first only wraps another. The program gives the other two, and its tests have them.
    let others = ["At", "Malformed", "OtherModel"];
    let variants = variants_in(include_str!("../rejection.rs"));
    assert!(variants.len() > 50);
    for variant in variants.into_iter().filter(|variant| !others.contains(variant)) {
        assert!(tried.iter().any(|name| name.split('(').next() == Some(variant)), "{variant}");
    }
}
