use super::Pattern;

#[test]
fn names_match_as_in_symfonys_finder() {
    for (pattern, name, expected) in [
        ("*.php", "a.php", true),
        ("*.php", "a.phpt", false),
        ("*.{php,twig}", "a.twig", true),
        ("*.sw[op]", "a.swp", true),
        ("*test*", "latest.txt", true),
        (r"/LICENSE|.*\.md/", "LICENSE.txt", true),
        (r"/^readme((?!\.php)(\..*+))?$/i", "README.md", true),
        (r"/^readme((?!\.php)(\..*+))?$/i", "Readme.php", false),
        (r"{\.dist$}", "a.dist", true),
        (r"#b#A", "ab", false),
        (r"/^Café\d\s\w+$/i", "café1 ab", true),
        (r"/^(?!x)é.\.php$/u", "éa.php", true),
        (r"/\btests?\b/", "a-test.php", true),
        (r"/(?<!\.min)\.js$/", "a.min.js", false),
        (r"~^[^/]+\.PHP$~i", "é.php", true),
        ("caf\u{e9}.*", "cafe\u{301}.txt", true),
        ("cafe\u{301}.*", "caf\u{e9}.txt", true),
        ("caf?.txt", "cafe\u{301}.txt", true),
        ("/^cafe\u{301}\\./", "caf\u{e9}.txt", true),
        ("cafe*", "cafe\u{301}.txt", false),
    ] {
        let found = Pattern::regex_or_glob(pattern)
            .unwrap()
            .matches(name.as_bytes());
        assert_eq!(found.unwrap(), expected, "{pattern} on {name}");
    }
}
