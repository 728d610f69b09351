//! Decimals that came through a float, and the fractions that they stand for.
//!
//! Writers print floats with 6 to 17 digits, or more. A third becomes `0.333333333333`, and a tenth
//! `0.10000000000000001`. We take a decimal for such a print only if it is far closer to a simple
//! number than chance would put it.

use num_rational::BigRational;

use super::{Integer, Rational};

/// Fewer digits are what people type.
const FEWEST_DIGITS: usize = 6;
/// From this many digits on, a print shows the rounding errors of the float itself.
const NOISY_DIGITS: usize = 15;
/// These many digits tell any two floats apart. Longer prints are the float's own expansion.
const EXACT_DIGITS: usize = 17;
/// The digits of a decimal, and the power of ten of the relative noise that may hide it. The second
/// pair is for a difference, which magnifies noise: 128.2 - 127.2 gives 0.9999999999999858.
const CLEAN_DIGITS: [(usize, i64); 2] = [(11, -15), (5, -10)];
/// About `0.3 q² w` of all intervals of width `w` hold a fraction with a denominator up to `q`.
/// Asking for `q³ w <= 1/200` leaves at most 3 false alarms in 10,000 decimals of six digits, and
/// fewer for longer ones.
const RARITY: i64 = 200;
const MAX_DENOMINATOR: i64 = 1_000_000;

fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(10).pow(exponent.unsigned_abs() as usize));
    if exponent < 0 { Rational::ONE / power } else { power }
}

/// The simple number that `text` was probably printed for, if that is not its own `value`.
pub fn fraction_behind(text: &str, value: &Rational) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let places = mantissa.split_once('.')?.1.len();
    let digits = mantissa.chars().filter(char::is_ascii_digit).skip_while(|&c| c == '0').count();
    if digits.max(places) < FEWEST_DIGITS || digits == 0 || text.contains('/') {
        return None;
    }
    let (size, last_place) = (value.abs(), exponent.parse::<i64>().ok()? - places as i64);
    let unit = power_of_ten(last_place);
    let is_noisy = digits >= NOISY_DIGITS && (digits <= EXACT_DIGITS || is_a_float(&size, &unit));
    // The last digit is rounded or cut off, and a computed float is some steps off itself.
    let noise = if is_noisy { &size * power_of_ten(-14) } else { Rational::ZERO };
    let below = &size - (&unit / Rational::from(2)).max(noise.clone());
    let above = &size + unit.max(noise);
    // 1/300 is as simple as 1/3, so zeros after the point are set aside.
    let zeros = power_of_ten((-last_place - digits as i64).max(0));
    let simple = rare_fraction(below * &zeros, above * &zeros).map(|fraction| fraction / zeros);
    let simple = simple.or_else(|| is_noisy.then(|| without_noise(&size))?)?;
    (simple != size).then(|| if value.is_negative() { -simple } else { simple })
}

/// Whether some float lies within one `unit` of the last digit, and so could be what was printed.
fn is_a_float(value: &Rational, unit: &Rational) -> bool {
    let float = BigRational::from_float(value.to_f64());
    float.is_some_and(|float| (Rational::from(float) - value).abs() < *unit)
}

/// A short decimal within the noise of a float.
fn without_noise(value: &Rational) -> Option<Rational> {
    CLEAN_DIGITS.into_iter().find_map(|(digits, noise)| {
        let short: Rational = format!("{:.*e}", digits - 1, value.to_f64()).parse().ok()?;
        ((&short - value).abs() <= value * power_of_ten(noise)).then_some(short)
    })
}

/// The fraction with the least denominator strictly between two positive numbers, unless chance
/// would explain it. Its continued fraction is the common start of theirs.
fn rare_fraction(mut low: Rational, high: Rational) -> Option<Rational> {
    let rarity = (&high - &low) * Rational::from(RARITY);
    let is_rare =
        |q: &Rational| *q <= MAX_DENOMINATOR.into() && q * q * q * &rarity <= Rational::ONE;
    // The last two convergents, as numerator and denominator.
    let (mut earlier, mut last) =
        ((Rational::ZERO, Rational::ONE), (Rational::ONE, Rational::ZERO));
    let mut high = Some(high);
    loop {
        let next_integer = low.floor() + Rational::ONE;
        let ends = high.as_ref().is_none_or(|high| next_integer < *high);
        let term = if ends { next_integer } else { low.floor() };
        let convergent = (&term * &last.0 + earlier.0, &term * &last.1 + earlier.1);
        if !is_rare(&convergent.1) {
            return None;
        }
        if ends {
            return Some(convergent.0 / convergent.1);
        }
        let (low_rest, high_rest) = (low - &term, high? - &term);
        low = Rational::ONE / high_rest;
        high = low_rest.is_positive().then(|| Rational::ONE / low_rest);
        (earlier, last) = (last, convergent);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn behind(text: &str) -> Option<String> {
        fraction_behind(text, &text.parse().unwrap()).map(|fraction| fraction.to_string())
    }

    #[test]
    fn a_printed_float_gives_back_its_fraction() {
        for (text, fraction) in [
            ("0.10000000000000001", "1/10"),
            ("-0.29999999999999999", "-3/10"),
            ("0.30000000000000004", "3/10"),
            ("2.9999999999999996", "3"),
            ("0.999999999999999", "1"),
            ("0.9999999999999858", "1"),
            ("0.20000000000004547", "1/5"),
            ("1234.5678000000000338", "6172839/5000"),
            ("1.000000000000000056e-01", "1/10"),
            ("3.333333333333333148e-01", "1/3"),
            ("9.9999999999999995e-08", "1/10000000"),
            ("0.333333", "1/3"),
            ("0.666667", "2/3"),
            ("0.666666", "2/3"),
            ("0.083333", "1/12"),
            ("0.00333333", "1/300"),
            ("12.3333", "37/3"),
            ("3.33333333333D-1", "1/3"),
            ("0.142857142857142857142857142857", "1/7"),
        ] {
            assert_eq!(behind(text).as_deref(), Some(fraction), "{text}");
        }
    }

    #[test]
    fn honest_decimals_stand_for_themselves() {
        for text in [
            "1234.5678",
            "0.123456",
            "3.14159",
            "2.718281828",
            "0.7071067811865476",
            "0.333",
            "0.999999",
            "1.000001",
            "1.0000000001",
            "0.000001",
            "0.500000",
            "0.0078125",
            "0.000000",
            "16666.7",
            "99999.99",
            "1e-9",
            "10000000000000001",
            "1.0000000000000000000000000000001",
        ] {
            assert_eq!(behind(text), None, "{text}");
        }
    }

    #[test]
    fn every_small_fraction_is_found_at_the_precisions_that_writers_use() {
        for (p, q) in itertools::iproduct!(1..40, 1..60) {
            let fraction = Rational::from(p) / Rational::from(q);
            for digits in [12, 15, 16, 17, 19] {
                let text = format!("{:.*e}", digits - 1, f64::from(p) / f64::from(q));
                let value: Rational = text.parse().unwrap();
                assert_eq!(fraction_behind(&text, &value).unwrap_or(value), fraction, "{text}");
            }
        }
    }

    #[test]
    fn few_decimals_of_six_digits_raise_an_alarm() {
        let alarms =
            |texts: &mut dyn Iterator<Item = String>| texts.filter_map(|t| behind(&t)).count();
        assert!(alarms(&mut (0..10_000).map(|n| format!("12.{n:04}"))) <= 3);
        assert!(alarms(&mut (100_000..200_000).map(|n| format!("0.{n}"))) <= 30);
    }
}
