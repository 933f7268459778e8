//! Clusters as one HTML page that needs nothing from outside.
//!
//! The page is `assets/`, with the data as JSON inside it. `assets/data.js` describes that JSON.

mod clusters;
mod excerpts;
mod genes;
mod genomes;
mod json;
mod messages;
mod shares;
mod vocabulary;

use std::io::{self, Write};

use self::json::Json;
use self::vocabulary::Vocabulary;
use crate::cluster::ClusterList;
use crate::genome::reading::Matching;
use crate::read::Groups;

const PAGE: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/page.css");

/// Each comes after those that it imports from.
const SCRIPTS: &[&str] = &[
    include_str!("assets/elements.js"),
    include_str!("assets/unpacker.js"),
    include_str!("assets/data.js"),
    include_str!("assets/genomes.js"),
    include_str!("assets/labels.js"),
    include_str!("assets/clusters.js"),
    include_str!("assets/sheet.js"),
    include_str!("assets/columns.js"),
    include_str!("assets/rows.js"),
    include_str!("assets/drawing.js"),
    include_str!("assets/scale.js"),
    include_str!("assets/key.js"),
    include_str!("assets/figure.js"),
    include_str!("assets/hover.js"),
    include_str!("assets/standings.js"),
    include_str!("assets/branches.js"),
    include_str!("assets/tree.js"),
    include_str!("assets/groups.js"),
    include_str!("assets/presence.js"),
    include_str!("assets/orders.js"),
    include_str!("assets/lists.js"),
    include_str!("assets/detail.js"),
    include_str!("assets/overview.js"),
    include_str!("assets/table.js"),
    include_str!("assets/main.js"),
];

/// A page to explore the clusters in a browser, offline. It can switch on the redundant clusters if
/// the list has them.
///
/// It stays under about 23 MB, and says what did not fit. It names files without their folders.
pub fn cluster_page(out: impl Write, list: &ClusterList) -> io::Result<()> {
    write_page(out, list, None)
}

/// A [`cluster_page`] that also counts each cluster's holders by group. `groups` must be those of
/// [`ClusterList::genomes`].
pub fn cluster_page_with_groups(
    out: impl Write,
    list: &ClusterList,
    groups: &Groups,
) -> io::Result<()> {
    groups.check_fits(list.genomes())?;
    write_page(out, list, Some(groups))
}

fn write_page(mut out: impl Write, list: &ClusterList, groups: Option<&Groups>) -> io::Result<()> {
    for line in PAGE.lines() {
        match line.trim() {
            "<!-- style -->" => writeln!(out, "<style>\n{STYLE}</style>")?,
            "<!-- data -->" => {
                out.write_all(br#"<script id="data" type="application/json">"#)?;
                write_data(&mut Json::new(&mut out), list, groups)?;
                writeln!(out, "</script>")?;
            }
            "<!-- script -->" => write_script(&mut out)?,
            _ => writeln!(out, "{line}")?,
        }
    }
    Ok(())
}

/// Joins the modules into one, so they import on single lines and share one scope.
fn write_script(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<script type="module">"#)?;
    for line in
        SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import "))
    {
        writeln!(out, "{}", line.strip_prefix("export ").unwrap_or(line))?;
    }
    writeln!(out, "</script>")
}

fn write_data(
    json: &mut Json<impl Write>,
    list: &ClusterList,
    groups: Option<&Groups>,
) -> io::Result<()> {
    let readings = || list.genomes().iter().map(|genome| genome.reading);
    write!(
        json,
        r#"{{"version":"{}","quorum":{},"total":{},"hasScores":{},"hasFamilies":{},"hasStrands":{}"#,
        env!("CARGO_PKG_VERSION"),
        list.quorum(),
        list.len(),
        list.has_scores(),
        readings().any(|reading| reading.matching == Matching::Families),
        readings().any(|reading| !reading.lacks_strands),
    )?;
    messages::write(json, list, groups)?;
    if let Some(groups) = groups {
        genomes::write_groups(json, groups, list.genomes().len())?;
    }
    let mut vocabulary = Vocabulary::new(list)?;
    let whole = genomes::write(json, list, &mut vocabulary)?;
    clusters::write(json, list, whole, &mut vocabulary)?;
    vocabulary.write(json)?;
    json.write_all(b"}")
}
