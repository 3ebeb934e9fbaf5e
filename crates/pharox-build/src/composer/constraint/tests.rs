use super::Constraint;

#[test]
fn constraints_allow_what_composer_allows() {
    for (case, constraint, allowed, refused) in [
        ("caret", "^7.2.5 || ^8.0", 70205, 70204),
        ("single bar", "^7.2|^8.0", 80499, 90000),
        ("tilde, three numbers", "~8.1.0", 80130, 80200),
        ("tilde, two numbers", "~8.1", 80400, 90000),
        ("tilde, one number", "~8", 80400, 90000),
        ("tilde, four numbers", "~8.2.0.0", 80200, 80201),
        ("spaces and a comma", ">= 7.1, <8", 70433, 80000),
        ("a hole", ">=7.1 !=8.2.1", 80202, 80201),
        ("wildcard", "8.2.*", 80229, 80300),
        ("partial hyphen range", "7.4 - 8.2", 80229, 80300),
        ("full hyphen range", "7.4.0 - 8.2.1", 80201, 80202),
        ("above", ">8.1", 80101, 80100),
        ("at most", "<=8.1", 80100, 80101),
        ("from a pre-release", ">=8.1.0-dev", 80100, 80030),
        ("above a pre-release", ">8.1.0-RC1", 80100, 80030),
        ("up to a pre-release", "<=8.1.0beta2", 80030, 80100),
        ("stability flag", ">8.1@dev", 80100, 80030),
        ("exact", "8.1.2", 80102, 80103),
        ("up to a branch", ">=7.4 <=8.2.x-dev", 80299, 80300),
        ("a named branch", "dev-main || ^8.2", 80200, 80199),
        ("alias", "8.1.2 as 9.0.0", 80102, 90000),
        ("large numbers", "<8.1.999", 80199, 80200),
    ] {
        let ranges = Constraint::parse(constraint).expect(case).php_ranges();
        let allows = |id| ranges.iter().any(|range| range.contains(&id));
        assert!(allows(allowed) && !allows(refused), "{case}: {ranges:?}");
    }
    assert!(Constraint::parse("*").unwrap().php_ranges()[0].contains(&50300));
}

#[test]
fn other_text_is_no_constraint() {
    for text in ["latest", "", "~>8.1", "8.1 ||", "1.2.3.4.5", "8@soon"] {
        assert!(Constraint::parse(text).is_none(), "{text}");
    }
}

#[test]
fn installed_releases_are_judged_and_branches_are_not() {
    for (constraint, version, expected) in [
        ("^0.3", "v0.3.9", Some(true)),
        ("^0.3", "0.4.0", Some(false)),
        ("^0.0.3", "0.0.4", Some(false)),
        ("^1.200", "1.300.0", Some(true)),
        ("^2", "dev-main", None),
        ("^2", "2.0.0-RC1", None),
    ] {
        let found = Constraint::parse(constraint)
            .unwrap()
            .allows_release(version);
        assert_eq!(found, expected, "{constraint} on {version}");
    }
}
