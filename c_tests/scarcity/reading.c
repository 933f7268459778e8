/* Scenarios with each reader, and with the builder. */
#include "scenarios.h"

static int finish(lrsearch_genomes_t *genomes) {
    note_genomes(genomes);
    lrsearch_genomes_free(genomes);
    return 1;
}

int read_text(size_t variant) {
    static const char *const texts[] = {
        "title\r\n>caf\xe9\r\nchr_1 1 2\r\n>caf\xe9\r\nchr_1 2 1",
        ">a.1\n1 2\n>a.2\n3\n>b.1\n1 2 3",
        "man 1 2 3\nape 3 2 1",
        "1 2 3\n4 5 6",
        "name,order\nman,\"x,y,z\"\nape,\"z,y,x\"",
        ">1\nE.coli.1:1-2 +\nE.alb.1:5-6 +",
        "Seq_id\tSize\tDescription\n1\t9\ta\n2\t9\tb\n---\nBlock #1\n1\t+\t1\t5\t5",
        "chr1\t5\t9\ta\t0\t+\nchr1\t1\t3\tb\t0\t.",
        ">a|1\nX\t+\nf\t-\nX\t+\n>a|2\ng\t+",
        "man,ape\nx,z\ny,y\nz,x",
        ">a\nCOI CYTB ND1\n>b\ncob cox1 nad1",
        ">a\ncob-a cob-b trnM(cat) trnM(tat)",
        "m\t0\t9\tcob-a\t0\t+\nm\t10\t19\tcob-b\t0\t+\nm\t20\t29\ttrnM1\t0\t+\nm\t30\t39\ttrnM2\t0\t+",
        "c\t.\tCDS\t1\t9\t.\t+\t0\tID=g1\nc\t.\tCDS\t11\t19\t.\t+\t0\tID=g2\n",
    };
    const lrsearch_read_options_t options = {.struct_size = sizeof options,
                                             .names = LRSEARCH_NAMING_STANDARD};
    lrsearch_genomes_t *genomes;
    if (variant == COUNT(texts)) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_memory(genomes, texts[variant], strlen(texts[variant]), "f", 0));
    DO(lrsearch_genomes_read_memory_with(genomes, texts[variant], strlen(texts[variant]), "g",
                                         &options));
    GIVES(lrsearch_genomes_read_memory(genomes, ">a\n1 (", 6, NULL, 0), LRSEARCH_BAD_INPUT);
    if (variant == COUNT(texts) - 1) {
        /* Its ids are serial numbers, so two such genomes share no gene. */
        lrsearch_comparison_t *comparison;
        lrsearch_genomes_t *twins;
        DO(lrsearch_genomes_new(&twins));
        while (lrsearch_genomes_count(twins) < 2)
            DO(lrsearch_genomes_read_memory(twins, texts[variant], strlen(texts[variant]), "f", 0));
        GIVES(lrsearch_comparison_new(twins, NULL, &comparison), LRSEARCH_NO_SHARED_GENES);
        lrsearch_genomes_free(twins);
    }
    return finish(genomes);
}

int read_path(size_t variant) {
    lrsearch_genomes_t *genomes;
    if (!paths[variant]) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_file(genomes, paths[variant], 0));
    GIVES(lrsearch_genomes_read_file(genomes, "no/such/file", 0), LRSEARCH_IO);
    return finish(genomes);
}

int read_families(size_t variant) {
    static const char *const tables[] = {"tests/samples/families-by-row.tsv",
                                         "tests/samples/families-by-gene.tsv",
                                         "tests/samples/families-roary.csv",
                                         "tests/samples/families-cd-hit.clstr",
                                         "tests/samples/families-eggnog.tsv",
                                         "tests/samples/families-stored.tsv"};
    const char *const files[] = {"tests/samples/genes.gff3", "tests/samples/../samples/genes.gff3"};
    lrsearch_read_options_t options = {.struct_size = sizeof options, .threads = variant % 3};
    lrsearch_families_t *families, *unrelated;
    lrsearch_genomes_t *genomes;
    if (variant == COUNT(tables)) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_families_read_file(tables[variant], &families));
    if (variant == 0) {
        DO(lrsearch_families_read_memory("OG1: p q\nOG2: r s\n", 18, NULL, &unrelated));
    } else {
        DO(lrsearch_families_read_memory_as("caf\xe9\tx\nF\tp\n", 11, NULL,
                                            LRSEARCH_FAMILY_FORMAT_HEADED, &unrelated));
    }
    options.families = families;
    starts_threads = options.threads > 1;
    DO(lrsearch_genomes_read_files(genomes, files, 2, &options, NULL, NULL));
    starts_threads = 0;
    options.families = unrelated;
    GIVES(lrsearch_genomes_read_files(genomes, files, 1, &options, NULL, NULL), LRSEARCH_BAD_INPUT);
    GIVES(lrsearch_genomes_read_file(genomes, tables[variant], 0), LRSEARCH_BAD_INPUT);
    lrsearch_families_free(families);
    lrsearch_families_free(unrelated);
    return finish(genomes);
}

int read_proteins(size_t variant) {
    static const char *const sources[] = {"tests/samples/genomes", "fuzz/seeds/with-sequence.gff3"};
    const char *const lacking = "tests/samples/genes.bed";
    const lrsearch_read_options_t options = {.struct_size = sizeof options, .proteins = 1};
    lrsearch_protein_t proteins[MOST_GENES];
    lrsearch_genomes_t *genomes;
    lrsearch_document_t *fasta;
    if (variant == COUNT(sources)) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_read_files(genomes, sources + variant, 1, &options, NULL, NULL));
    GIVES(lrsearch_genomes_read_files(genomes, &lacking, 1, &options, NULL, NULL),
          LRSEARCH_BAD_INPUT);
    DO(lrsearch_genomes_proteins(genomes, 0, 0, proteins, COUNT(proteins)));
    note_text(proteins[0].sequence);
    DO(lrsearch_genomes_protein_fasta(genomes, &fasta));
    note_text(lrsearch_document_text(fasta));
    note_document(fasta);
    return finish(genomes);
}

int build_genomes(size_t variant) {
    const lrsearch_locus_t loci[] = {{"a", "id1", "n", "p", 90, 5, 1, 1},
                                     {NULL, "id2", NULL, NULL, 10, 20, 1, -1}};
    lrsearch_genomes_t *genomes;
    if (variant) return 0;
    DO(lrsearch_genomes_new(&genomes));
    DO(lrsearch_genomes_add_genome(genomes, "g"));
    for (int count = 0; count < 2; count++) {
        DO(lrsearch_genomes_add_annotated_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_CIRCULAR, 100,
                                                     loci, 2));
    }
    return finish(genomes);
}
