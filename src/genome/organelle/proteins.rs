//! The proteins of organelles. Each function takes a [`Short::key`].

use super::short::Short;

/// A complex: the ways to write it, the start of its genes' names, and their ends.
type Complex = (&'static [&'static str], &'static str, &'static [&'static str]);

const MITOCHONDRIAL: &[Complex] = &[
    (
        &["cox", "co", "mtco", "cytochromecoxidase", "cytochromeoxidase", "cytochromeoxidasec"],
        "cox",
        &["1", "2", "3"],
    ),
    (
        &[
            "nad",
            "nd",
            "mtnd",
            "nadh",
            "nadhdehydrogenase",
            "nadhubiquinoneoxidoreductase",
            "nadhubiquinoneoxireductase",
        ],
        "nad",
        &["1", "2", "3", "4", "4L", "5", "6", "7", "8", "9", "10", "11"],
    ),
    (
        &[
            "atp",
            "mtatp",
            "atpase",
            "atpsynthase",
            "atpsynthasef0",
            "atpsynthasefo",
            "atpsynthasef1",
        ],
        "atp",
        &["1", "4", "6", "8", "9"],
    ),
    (&["sdh", "succinatedehydrogenase"], "sdh", &["2", "3", "4"]),
    (&["ccm", "cytochromecbiogenesis"], "ccm", &["B", "C", "FC", "FN", "FN1", "FN2"]),
];

const MITOCHONDRIAL_OTHERS: &[(&str, &[&str])] = &[
    ("cob", &["cob", "cytb", "cyb", "mtcyb", "cytochromeb", "apocytochromeb"]),
    ("matR", &["matr", "maturaser"]),
    ("mttB", &["mttb", "tatc"]),
];

const PLASTID: &[Complex] = &[
    (&["psa"], "psa", &["A", "B", "C", "D", "E", "F", "I", "J", "K", "L", "M"]),
    (
        &["psb", "photosystemii"],
        "psb",
        &["A", "B", "C", "D", "E", "F", "H", "I", "J", "K", "L", "M", "N", "T", "V", "X", "Y", "Z"],
    ),
    (&["pet"], "pet", &["A", "B", "D", "F", "G", "J", "L", "M", "N"]),
    (&["atp"], "atp", &["A", "B", "D", "E", "F", "G", "H", "I"]),
    (&["ndh"], "ndh", &["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K"]),
    (&["rpo"], "rpo", &["A", "B", "C1", "C2"]),
    (&["chl", "protochlorophyllidereductasechl"], "chl", &["B", "I", "L", "N"]),
    (&["rbc"], "rbc", &["L", "S"]),
];

/// Older and newer names, and products.
const PLASTID_OTHERS: &[(&str, &[&str])] = &[
    ("accD", &["accd", "acetylcoacarboxylasebeta", "acetylcoacarboxylasecarboxyltransferasebeta"]),
    ("atpA", &["atpsynthasecf1alpha"]),
    ("atpB", &["atpsynthasecf1beta"]),
    ("atpE", &["atpsynthasecf1epsilon"]),
    ("atpF", &["atpsynthasecf0i", "atpsynthasecf0b", "atpsynthasecfoi", "atpsynthasecfob"]),
    ("atpH", &["atpsynthasecf0iii", "atpsynthasecf0c", "atpsynthasecfoiii", "atpsynthasecfoc"]),
    ("atpI", &["atpsynthasecf0iv", "atpsynthasecf0a", "atpsynthasecfoiv", "atpsynthasecfoa"]),
    ("ccsA", &["ccsa", "ycf5", "cytochromechemeattachment", "cytochromecbiogenesis"]),
    ("cemA", &["cema", "ycf10", "ycf10cema", "envelopemembrane", "chloroplastenvelopemembrane"]),
    ("clpP", &["clpp", "clpp1", "clpproteaseproteolytic", "atpdependentclpproteaseproteolytic"]),
    ("cysA", &["cysa", "mbpx"]),
    ("cysT", &["cyst", "mbpy"]),
    (
        "infA",
        &[
            "infa",
            "initiationfactor1",
            "translationinitiationfactor1",
            "translationalinitiationfactor1",
        ],
    ),
    ("matK", &["matk", "maturasek", "maturase"]),
    ("ndhK", &["psbg"]),
    ("petA", &["cytochromef"]),
    ("petB", &["cytochromeb6"]),
    ("petD", &["cytochromeb6fcomplexiv", "cytochromeb6fcomplex4"]),
    ("petG", &["cytochromeb6fcomplexv", "cytochromeb6fcomplex5"]),
    ("petL", &["ycf7", "cytochromeb6fcomplexvi", "cytochromeb6fcomplex6"]),
    ("petN", &["ycf6", "cytochromeb6fcomplexviii", "cytochromeb6fcomplex8"]),
    ("psaA", &["photosystemip700apoa1", "photosystemip700chlorophyllaapoa1"]),
    ("psaB", &["photosystemip700apoa2", "photosystemip700chlorophyllaapoa2"]),
    ("psaC", &["photosystemivii"]),
    ("psaI", &["photosystemiviii"]),
    ("psaJ", &["photosystemiix"]),
    ("psaM", &["photosystemim"]),
    ("psbA", &["photosystemiid1"]),
    ("psbB", &["photosystemiicp47chlorophyllapo", "photosystemii47kda"]),
    ("psbC", &["photosystemiicp43chlorophyllapo", "photosystemii44kda"]),
    ("psbD", &["photosystemiid2"]),
    ("psbE", &["photosystemiicytochromeb559alpha", "cytochromeb559alpha"]),
    ("psbF", &["photosystemiicytochromeb559beta", "cytochromeb559beta"]),
    ("psbH", &["photosystemiiphospho"]),
    ("psbN", &["pbf1"]),
    ("psbT", &["ycf8"]),
    ("psbZ", &["ycf9", "lhba"]),
    ("rbcL", &["ribulose15bisphosphatecarboxylaseoxygenaselarge"]),
    ("rpoA", &["rnapolymerasealpha"]),
    ("rpoB", &["rnapolymerasebeta"]),
    ("rpoC1", &["rnapolymerasebetap"]),
    ("rpoC2", &["rnapolymerasebetapp", "rnapolymerasebetaq"]),
    ("tufA", &["tufa"]),
    ("ycf3", &["pafi"]),
    ("ycf4", &["pafii"]),
    ("ycf12", &["psb30"]),
];

/// Products that give a nameless gene the likeliest name, and that other genes have too.
pub(super) const VAGUE: [&str; 3] = ["cytochromecbiogenesis", "envelopemembrane", "maturase"];

pub(super) fn mitochondrial(key: &str) -> Option<Short> {
    subunit(key, MITOCHONDRIAL, arabic)
        .or_else(|| other(key, MITOCHONDRIAL_OTHERS))
        .or_else(|| ribosomal(key))
}

pub(super) fn plastid(key: &str) -> Option<Short> {
    let key = key.strip_prefix("hypothetical").unwrap_or(key);
    ribosomal(key)
        .or_else(|| subunit(key, PLASTID, |end| end))
        .or_else(|| other(key, PLASTID_OTHERS))
        .or_else(|| numbered(key, &["ycf", "chloroplastrf"], "ycf"))
        .or_else(|| ndh(key))
}

fn other(key: &str, genes: &[(&str, &[&str])]) -> Option<Short> {
    Short::of(&[genes.iter().find(|(_, keys)| keys.contains(&key))?.0])
}

fn subunit(key: &str, complexes: &[Complex], read: fn(&str) -> &str) -> Option<Short> {
    complexes.iter().find_map(|(spellings, start, ends)| {
        let alike =
            spellings.iter().filter(|spelling| spelling.bytes().next() == key.bytes().next());
        let mut written = alike.filter_map(|spelling| key.strip_prefix(spelling));
        let end = written
            .find_map(|end| ends.iter().find(|each| each.eq_ignore_ascii_case(read(end))))?;
        Short::of(&[start, end])
    })
}

fn arabic(number: &str) -> &str {
    match number {
        "i" => "1",
        "ii" => "2",
        "iii" => "3",
        "iv" => "4",
        "v" => "5",
        "vi" => "6",
        _ => number,
    }
}

fn ribosomal(key: &str) -> Option<Short> {
    let key = key.strip_prefix("30s").or(key.strip_prefix("50s")).unwrap_or(key);
    numbered(key, &["rps", "ribosomals"], "rps")
        .or_else(|| numbered(key, &["rpl", "ribosomall"], "rpl"))
}

fn numbered(key: &str, spellings: &[&str], start: &str) -> Option<Short> {
    let number = spellings.iter().find_map(|spelling| key.strip_prefix(spelling))?;
    number.parse::<u8>().ok().and_then(|_| Short::of(&[start, number]))
}

/// The genes have letters where their products have numbers.
fn ndh(key: &str) -> Option<Short> {
    let spellings = ["nadhplastoquinoneoxidoreductase", "nadhdehydrogenase"];
    let letter = match spellings.into_iter().find_map(|spelling| key.strip_prefix(spelling))? {
        "1" => "A",
        "2" => "B",
        "3" => "C",
        "4" => "D",
        "4l" => "E",
        "5" => "F",
        "6" => "G",
        "7" | "h" => "H",
        "i" => "I",
        "j" => "J",
        "k" => "K",
        _ => return None,
    };
    Short::of(&["ndh", letter])
}
