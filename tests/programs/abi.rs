//! The committed header is current, and differs from every released one only by additions.

use std::fs;

use crate::compiling::{build, compiler, wrapped};
use crate::support::programs::{in_project, scratch, succeed};

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/lrsearch.h"));
const BASELINE: &str = "packaging/abi-baseline.txt";
/// Each release, and how many lines the baseline had then.
const RELEASES: [(&str, usize); 2] = [("0.1.0", 154), ("0.2.0", 272)];

#[test]
fn the_committed_header_is_current() {
    let committed = fs::read_to_string(in_project("include/lrsearch.h")).unwrap();
    assert!(committed == GENERATED, "run: cp {}/lrsearch.h include/", env!("OUT_DIR"));
}

/// A line for each thing that compiled programs rely on.
fn facts(header: &str) -> Vec<String> {
    let code: String = header
        .split("/*")
        .map(|part| part.split_once("*/").map_or(part, |(_, code)| code))
        .collect();
    let is_constant = |line: &&str| {
        line.starts_with("#define") && line.split(' ').count() == 3 && !line.contains("VERSION")
    };
    let mut facts: Vec<_> = code.lines().filter(is_constant).map(str::to_owned).collect();
    let declarations =
        code.lines().filter(|line| !line.starts_with('#') && !line.contains("extern \"C\""));
    let declarations = declarations.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");

    let mut rest = declarations.as_str();
    while let Some(end) = rest.find([';', '{']) {
        let (head, tail) = (rest[..end].trim(), &rest[end + 1..]);
        if rest[end..].starts_with(';') {
            facts.push(head.to_owned());
            rest = tail;
            continue;
        }
        let head = head.trim_start_matches("typedef ");
        let (body, after) = tail.split_once('}').unwrap();
        let members: Vec<_> =
            body.split([';', ',']).map(str::trim).filter(|member| !member.is_empty()).collect();
        if head.starts_with("enum") {
            facts.extend(members.iter().map(|member| format!("{head}: {member}")));
        } else {
            facts.extend(
                members
                    .iter()
                    .enumerate()
                    .map(|(index, member)| format!("{head}: field {index} is {member}")),
            );
            if members[0] != "size_t struct_size" {
                facts.push(format!("{head}: has {} fields", members.len()));
            }
        }
        rest = after.split_once(';').unwrap().1;
    }
    facts
}

/// The reverse of [`facts`]: a header without comments.
fn header_of(facts: &[&str]) -> String {
    let mut header = String::from("#include <stddef.h>\n#include <stdint.h>\n");
    let mut types: Vec<(&str, Vec<&str>)> = Vec::new();
    let (mut typedefs, mut functions) = (String::new(), String::new());
    for fact in facts {
        match fact.split_once(": ") {
            Some((head, member)) => match types.iter_mut().find(|(known, _)| *known == head) {
                Some((_, members)) => members.push(member),
                None => types.push((head, vec![member])),
            },
            None if fact.starts_with('#') => header += &format!("{fact}\n"),
            None if fact.starts_with("typedef") => typedefs += &format!("{fact};\n"),
            None => functions += &format!("{fact};\n"),
        }
    }
    for (head, members) in types {
        header += &match head.strip_prefix("struct ") {
            Some(name) => {
                let fields = members.iter().filter_map(|member| member.split_once(" is "));
                let fields: String = fields.map(|(_, field)| format!("{field}; ")).collect();
                format!("typedef {head} {{ {fields}}} {name};\n")
            }
            None => format!("{head} {{ {} }};\n", members.join(", ")),
        };
    }
    header + &typedefs + &functions
}

#[test]
#[cfg(unix)]
fn programs_built_for_each_release_run() {
    let baseline = fs::read_to_string(in_project(BASELINE)).unwrap();
    for ((version, lines), structs) in RELEASES.into_iter().zip([3, 10]) {
        let mut released: Vec<_> = baseline.lines().take(lines).collect();
        let header = header_of(&released);
        let mut restored = facts(&header);
        restored.sort();
        released.sort();
        assert_eq!(restored, released);

        let folder = scratch(&format!("header-{version}"));
        fs::write(folder.join("lrsearch.h"), header).unwrap();
        // The source includes the header that lies beside it.
        let source = folder.join("released.c");
        fs::copy(in_project("c_tests/released.c"), &source).unwrap();
        let program = build(&format!("released-{version}"), "c11", &[source.to_str().unwrap()]);
        assert_eq!(succeed(&mut wrapped(&program)).0, format!("{structs} structs\n"));
    }
}

/// `src/ffi/growable.rs` says why.
#[test]
#[cfg(all(unix, target_pointer_width = "64"))]
fn a_struct_that_may_grow_has_no_padding() {
    let facts = facts(GENERATED);
    let mut checks = String::from(GENERATED);
    for head in facts.iter().filter_map(|fact| fact.strip_suffix(": field 0 is size_t struct_size"))
    {
        let fields = facts.iter().filter(|fact| fact.starts_with(&format!("{head}: field ")));
        let names = fields.map(|fact| fact.rsplit([' ', '*']).next().unwrap());
        let sum: String = names.map(|name| format!(" + sizeof (({head} *)0)->{name}")).collect();
        checks += &format!("_Static_assert(sizeof({head}) == 0{sum}, \"{head} has padding\");\n");
    }
    assert!(checks.matches("has padding").count() >= 9);
    let source = scratch("padding").join("padding.c");
    fs::write(&source, checks).unwrap();
    succeed(compiler(false).args(["-std=c11", "-fsyntax-only"]).arg(source));
}

/// The lines of the baseline that no longer hold.
fn broken(header: &str) -> Vec<String> {
    let (facts, baseline) = (facts(header), fs::read_to_string(in_project(BASELINE)).unwrap());
    baseline.lines().map(str::to_owned).filter(|line| !facts.contains(line)).collect()
}

#[test]
fn the_abi_only_grows() {
    assert_eq!(broken(GENERATED), [""; 0], "released programs rely on these");
    let baseline = fs::read_to_string(in_project(BASELINE)).unwrap();
    let added: Vec<_> = facts(GENERATED)
        .into_iter()
        .filter(|fact| !baseline.lines().any(|line| line == fact))
        .collect();
    assert!(added.is_empty(), "append to {BASELINE}:\n{}\n", added.join("\n"));
}

#[test]
fn the_guard_tells_breaks_from_additions() {
    for (old, new, is_break) in [
        ("LRSEARCH_NESTED = 1", "LRSEARCH_NESTED = 9", true),
        ("void lrsearch_free(", "void lrsearch_release(", true),
        ("const int32_t *order, size_t n", "const int32_t *order, uint32_t n", true),
        ("typedef uint32_t lrsearch_class_t", "typedef uint8_t lrsearch_class_t", true),
        ("uint32_t start, uint32_t len);", "uint32_t start);", true),
        ("uint32_t min_len;", "uint32_t first; uint32_t min_len;", true),
        ("} lrsearch_interval_t;", "uint32_t more; } lrsearch_interval_t;", true),
        ("#define LRSEARCH_NO_OPEN 1", "#define LRSEARCH_NO_OPEN 8", true),
        ("} lrsearch_query_t;", "size_t more; } lrsearch_query_t;", false),
        ("LRSEARCH_NESTED = 1", "LRSEARCH_MORE = 9, LRSEARCH_NESTED = 1", false),
        ("void lrsearch_free(", "void lrsearch_more(void); void lrsearch_free(", false),
    ] {
        assert!(GENERATED.contains(old), "{old}");
        assert_eq!(!broken(&GENERATED.replace(old, new)).is_empty(), is_break, "{new}");
    }
}

#[test]
fn each_status_has_the_name_of_its_constant() {
    unsafe extern "C" {
        safe fn lrsearch_status_name(status: u32) -> *const std::ffi::c_char;
    }
    let facts = facts(GENERATED);
    let statuses = facts
        .iter()
        .filter_map(|fact| fact.strip_prefix("enum lrsearch_status: LRSEARCH_")?.split_once(" = "));
    assert!(statuses.clone().count() > lrsearch::Status::UnsharedGenes as usize);
    for (constant, value) in statuses {
        // SAFETY: the function gives a static string for any value.
        let name =
            unsafe { std::ffi::CStr::from_ptr(lrsearch_status_name(value.parse().unwrap())) };
        assert_eq!(name.to_str().unwrap(), constant.to_lowercase().replace('_', "-"));
    }
}
