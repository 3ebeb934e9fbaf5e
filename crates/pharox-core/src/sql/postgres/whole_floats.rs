//! PHP's `ceil()` and `round()` give floats, which no function that takes an integer accepts as
//! `numeric`. An integer is accepted wherever a `numeric` is.

use super::operators::BEFORE_A_VALUE;
use super::place::Place;
use crate::sql::Argument;
use crate::sql::draft::Mark;
use crate::sql::float::AS_NUMERIC;
use crate::sql::piece::Kind;

/// The functions that take a `numeric`, and would give another type or text for an integer.
const KEEP_THE_TYPE: &str = "cast coalesce nullif greatest least min max sum avg abs sign ceil ceiling floor \
    div mod gcd lcm exp ln log log10 pow power sqrt scale generate_series array_agg concat concat_ws \
    format pg_typeof to_json to_jsonb json_build_array json_build_object jsonb_build_array jsonb_build_object";
/// The same, for the first argument only.
const KEEP_THE_FIRST_TYPE: &str =
    "round trunc array_fill lag lead first_value last_value nth_value";

/// Changes the value of each whole float that is an argument of a function. Returns the casts to
/// write over those of the floats, which are as long, and where.
pub(super) fn make_integers<A: Argument>(
    marks: &mut [Mark<A>],
    places: &[Place],
) -> Vec<(usize, &'static str)> {
    let mut casts = Vec::new();
    for (mark, place) in marks.iter_mut().zip(places) {
        if let (Some(number), Some(parameter)) = (mark.whole_float, &mut mark.parameter)
            && is_whole_argument(place)
        {
            parameter.value = A::from_text(&number.to_string());
            // Minus zero has the shorter cast to `float8`.
            casts.push((
                mark.at + 1,
                match i32::try_from(number) {
                    Ok(_) if place.has(2, "float8") => " AS int4  )",
                    Ok(_) => " AS integer)",
                    Err(_) => " AS bigint )",
                },
            ));
        }
    }
    casts
}

const _: () = assert!(AS_NUMERIC.len() == " AS integer)".len());

/// The place is that of the `?` in `CAST(? AS numeric)`.
fn is_whole_argument(place: &Place) -> bool {
    let Some(call) = place.bracket(1) else {
        return false;
    };
    let function = call.owner;
    let is_named = place.has(-3, ":=") || (place.has(-4, "=") && place.has(-3, ">"));
    let has_keywords = function.is_one_of("substring overlay");
    let is_separated = |distance, signs| {
        place.has(distance, signs) || (has_keywords && place.has(distance, "from for"))
    };
    (function.is_word() || function.kind == Kind::Quoted)
        && (is_named || is_separated(-3, "( ,"))
        && is_separated(4, ") ,")
        && !call.is_query
        && !function.is_one_of(BEFORE_A_VALUE)
        && !function.is_one_of(KEEP_THE_TYPE)
        && (call.position > 0 || !function.is_one_of(KEEP_THE_FIRST_TYPE))
}
