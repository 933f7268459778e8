//! Tables of groups, and finding genomes in them.

use lrsearch::{GroupTable, Groups, Status};

use crate::helpers::read;

const GENOMES: &str = ">hen\n1 2\n>cow of Kent\n1 2\n>eel one\n1 2\n>eel two\n1 2\n>genome\n1 2";

/// Each genome's group, with `_` for none.
fn shown(groups: &Groups) -> String {
    let name = |genome| groups.of(genome).map_or("_", |group| groups.name(group).unwrap());
    (0..5).map(name).collect::<Vec<_>>().join(" ")
}

fn groups_of(text: impl AsRef<[u8]>, column: Option<&str>) -> lrsearch::Result<Groups> {
    Groups::new(&GroupTable::read_bytes(text.as_ref(), "file", column)?, read(GENOMES).genomes())
}

#[test]
fn tables_as_programs_save_them() {
    for text in [
        "name,class,site\nhen,birds,a\ncow,mammals,b",
        "name\tclass\tsite\nhen\tbirds\ta,b;c\ncow of Kent\tmammals\td,e;f\n",
        "\u{feff}name;class;site\r\nhen;birds;1,5\r\ncow;mammals;2,5\r\n;;\r\n",
        "name,class,site\nhen,birds,d__A;p__B\ncow,mammals,d__A;p__C",
        "sep=;\nname;class\nhen;birds\ncow;mammals",
        "Our animals,,\n,,\n\"name\",\"Class\",\"site\"\n hen ,birds,\"two\nlines\"\n\n\"cow\",mammals\n",
        "# made today, by us\nname,class\nhen,birds\n# left out,reptiles\ncow,mammals",
        "#name\tclass\nhen\tbirds\ncow\tmammals",
        // pandas and R, with numbers for rows; and R, with genomes for rows.
        ",name,class\n0,hen,birds\n1,cow,mammals",
        "name\tclass\n1\then\tbirds\n2\tcow\tmammals",
        "class\tsite\nhen\tbirds\ta\ncow\tmammals\tb",
        "class\nhen\tbirds\ncow\tmammals",
        "\"\",\"class\"\n\"hen\",\"birds\"\n\"cow\",\"mammals\"",
    ] {
        for column in [None, Some("class")] {
            let groups = groups_of(text, column).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(shown(&groups), "birds mammals _ _ _", "{text}");
        }
    }
}

#[test]
fn a_heading_is_no_genome_unless_it_is_missing() {
    let groups = groups_of("genome,class\ngenome,odd\nhen,birds", None).unwrap();
    assert_eq!((shown(&groups).as_str(), groups.heading()), ("birds _ _ _ odd", Some("class")));
    let groups = groups_of("hen,birds\ncow,mammals", None).unwrap();
    assert_eq!((shown(&groups).as_str(), groups.heading()), ("birds mammals _ _ _", None));
}

#[test]
fn a_first_word_counts_where_it_is_one_genomes() {
    let mut table = GroupTable::new();
    for (genome, group) in
        [("cow", "a"), ("eel", "b"), ("eel two", "NA"), ("cow of Kent", "c"), ("hen", "")]
    {
        table.add(genome, group).unwrap();
    }
    let groups = Groups::new(&table, read(GENOMES).genomes()).unwrap();
    assert_eq!(shown(&groups), "_ c _ NA _");
    assert_eq!(groups.names().collect::<Vec<_>>(), ["NA", "c"]);
    assert_eq!(
        groups.warnings().collect::<Vec<_>>(),
        [
            "the table of groups lacks 2 genomes, left in no group: eel one, genome",
            "the table of groups has an empty cell for 1 genome, left in no group: hen"
        ]
    );
}

#[test]
fn latin_1_is_read_with_a_warning() {
    let groups = groups_of(b"name,class\nhen,V\xf6gel", None).unwrap();
    assert_eq!(groups.name(0), Some("Vögel"));
    assert!(groups.warnings().next().unwrap().starts_with("file, line 2: it is not UTF-8"));
}

#[test]
fn refusals_say_where_and_why() {
    use Status::{BadInput, UnknownName};
    for (text, column, status, words) in [
        ("name\neel one\neel two", None, BadInput, "file: it is no table of groups"),
        ("name,class\nfox,a", None, UnknownName, "they are hen, cow of Kent, eel one"),
        ("name,class\nhen,a", Some("site"), UnknownName, "the heading has name, class"),
        ("name,a,a\nhen,1,2", Some("a"), BadInput, "two columns are named \"a\""),
        ("name,class\nhen,\nfox,a", None, BadInput, "leaves the group of every genome empty"),
        ("name,class\nhen,a\nhen,a\nhen,b", None, BadInput, "file, line 4: genome hen is in"),
        ("name,class\nhen,a\nfox,a\ncow, Kent,b", None, BadInput, "line 4: \"b\" is past"),
        ("name,class\nhen,a\nfox,a\ncow,\"b\n", None, BadInput, "line 4: a quote is not closed"),
    ] {
        let error = groups_of(text, column).err().unwrap_or_else(|| panic!("{text} was read"));
        assert!(error.status() == status && error.message().contains(words), "{text}: {error}");
    }
    assert!(groups_of("name,class\nhen,a\nfox,a\nfox,b", None).is_ok());
}
