/* Genomes: building and reading them, comparing them, and matrices. */
#include "check.h"

static void built_by_calls(void) {
    const char *const named[] = {"1", "+2", "x", "3", "-4", "5"};
    const int32_t numbered[] = {-1, 5, 3, -4, 2};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *comparison;
    lrsearch_dropped_t dropped;
    lrsearch_gene_t genes[2];
    lrsearch_location_t location = {.struct_size = sizeof location};
    lrsearch_query_t pairs = {sizeof pairs, 2, 2};
    found_t found = {0};

    OK(lrsearch_genomes_new(&genomes));
    REFUSED(lrsearch_comparison_new(genomes, NULL, &comparison), LRSEARCH_NO_ORDERS, "no genome");
    OK(lrsearch_genomes_add_genome(genomes, "twin"));
    OK(lrsearch_genomes_add_chromosome(genomes, NULL, LRSEARCH_TOPOLOGY_CIRCULAR, named, 6));
    OK(lrsearch_genomes_add_genome(genomes, "twin"));
    REFUSED(lrsearch_genomes_add_numbered_chromosome(genomes, "m", 0, numbered, 5),
            LRSEARCH_BAD_ARGUMENT, "topology 0");
    REFUSED(lrsearch_genomes_add_genome(genomes, "\xff"), LRSEARCH_BAD_INPUT, "UTF-8");
    OK(lrsearch_genomes_add_numbered_chromosome(genomes, "m", LRSEARCH_TOPOLOGY_CIRCULAR, numbered,
                                                5));
    CHECK(lrsearch_genomes_count(genomes) == 2 && !lrsearch_genomes_name(genomes, 2));
    SAME(lrsearch_genomes_name(genomes, 1), "twin#2");
    CHECK(strstr(lrsearch_genomes_warning(genomes, 0), "twin") &&
          !lrsearch_genomes_warning(genomes, 1));

    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    lrsearch_genomes_free(genomes);
    CHECK(lrsearch_comparison_gene_count(comparison) == 5);
    CHECK(lrsearch_comparison_genome_count(comparison) == 2);
    SAME(lrsearch_comparison_genome_name(comparison, 0), "twin");
    CHECK(lrsearch_comparison_warning(comparison, 0) &&
          !lrsearch_comparison_warning(comparison, 1));
    CHECK(strstr(lrsearch_comparison_summary(comparison), "kept 5 genes"));
    CHECK(lrsearch_comparison_dropped_count(comparison) == 1);
    OK(lrsearch_comparison_dropped(comparison, 0, &dropped));
    CHECK(strcmp(dropped.name, "x") == 0 && dropped.missing_from == 1 && dropped.doubled_in == 0);
    REFUSED(lrsearch_comparison_dropped(comparison, 1, &dropped), LRSEARCH_BAD_ARGUMENT,
            "index is 1");

    /* 1 2, 3 4, and 5 1 across the reference's origin. */
    OK(lrsearch_comparison_run(comparison, LRSEARCH_COMMON, &pairs, collect, &found));
    CHECK(found.count == 3 && found.first[1].start == 2 && found.first[2].start == 4);
    OK(lrsearch_comparison_genes(comparison, 4, 2, genes));
    CHECK(strcmp(genes[0].name, "5") == 0 && strcmp(genes[1].name, "1") == 0 &&
          genes[1].strand == 1);
    REFUSED(lrsearch_comparison_genes(comparison, 5, 2, genes), LRSEARCH_BAD_ARGUMENT,
            "position 5");

    OK(lrsearch_comparison_locate(comparison, 0, 2, 1, &location));
    SAME(location.chromosome, "m");
    CHECK(strcmp(location.first, "2") == 0 && location.first_index == 4 &&
          location.last_index == 0);
    CHECK(location.direction == -1 && !location.has_bases);
    REFUSED(lrsearch_comparison_locate(comparison, 1, 2, 1, &location), LRSEARCH_BAD_ARGUMENT,
            "not together");
    REFUSED(lrsearch_comparison_locate(comparison, 0, 2, 2, &location), LRSEARCH_BAD_ARGUMENT,
            "no genome 2");
    location.struct_size = 8;
    REFUSED(lrsearch_comparison_locate(comparison, 0, 2, 1, &location), LRSEARCH_BAD_STRUCT_SIZE,
            "location");
    lrsearch_comparison_free(comparison);
}

static void coordinates(void) {
    lrsearch_genomes_t *genomes =
        genomes_of(">1\na.x:10-20 +\nb.y:70-80 -\n>2\na.x:30-40 +\nb.y:50-60 -\n");
    lrsearch_comparison_t *comparison;
    lrsearch_location_t location = {.struct_size = sizeof location};
    OK(lrsearch_comparison_new(genomes, NULL, &comparison));
    OK(lrsearch_comparison_locate(comparison, 0, 2, 1, &location));
    CHECK(location.has_bases && location.start == 50 && location.end == 80 &&
          location.direction == -1);
    lrsearch_comparison_free(comparison);
    lrsearch_genomes_free(genomes);
}

static void from_a_file(const char *path) {
    const char *const birds[] = {"human", "chicken"};
    lrsearch_options_t options = {
        .struct_size = sizeof options, .genomes = birds, .genome_count = 2};
    lrsearch_genomes_t *genomes;
    lrsearch_comparison_t *comparison;
    lrsearch_cursor_t *cursor;
    lrsearch_interval_t intervals[2000];
    lrsearch_node_t nodes[73];
    uint64_t count;
    size_t written;

    OK(lrsearch_genomes_new(&genomes));
    REFUSED(lrsearch_genomes_read_file(genomes, "no/such/file", 0), LRSEARCH_IO, "no/such/file");
    REFUSED(lrsearch_genomes_read_file(genomes, path, 99), LRSEARCH_BAD_ARGUMENT, "format 99");
    REFUSED(lrsearch_genomes_read_memory(genomes, ">a\n-", 4, "mine", 0), LRSEARCH_BAD_INPUT,
            "mine, line 2");
    OK(lrsearch_genomes_read_file(genomes, path, LRSEARCH_FORMAT_GENE_ORDERS));
    options.anchor = "none";
    REFUSED(lrsearch_comparison_new(genomes, &options, &comparison), LRSEARCH_UNKNOWN_NAME, "none");
    options.anchor = "cox1";
    options.unshared = 3;
    REFUSED(lrsearch_comparison_new(genomes, &options, &comparison), LRSEARCH_BAD_ARGUMENT,
            "unshared");
    options.unshared = LRSEARCH_UNSHARED_ERROR;
    options.reference = "chicken";
    OK(lrsearch_comparison_new(genomes, &options, &comparison));
    SAME(lrsearch_comparison_genome_name(comparison, 0), "chicken");

    /* Two blocks of 3 and 2 genes have changed places, and the other 32 genes have not moved. */
    OK(lrsearch_comparison_count(comparison, LRSEARCH_COMMON, NULL, &count));
    CHECK(count == 33 * 32 / 2 + 1 + 3 + 1);
    OK(lrsearch_comparison_tree(comparison, nodes, COUNT(nodes), &written));
    CHECK(written == 37 + 4);
    OK(lrsearch_comparison_cursor(comparison, LRSEARCH_COMMON, NULL, &cursor));
    lrsearch_comparison_free(comparison);
    OK(lrsearch_cursor_next(cursor, intervals, COUNT(intervals), &written));
    CHECK(written == count);
    lrsearch_cursor_free(cursor);
    lrsearch_genomes_free(genomes);
}

static int cancel(void *calls, uint64_t done, uint64_t total) {
    CHECK(done <= total && total == 6);
    return ++*(int *)calls;
}

static void matrices(void) {
    const int64_t expected[] = {0, 2, LRSEARCH_NA, 2, 0, LRSEARCH_NA, LRSEARCH_NA, LRSEARCH_NA, 0};
    lrsearch_genomes_t *genomes = genomes_of(">a\n1 2 3\n>b\n2 1 3\n>b\n8 9\n");
    lrsearch_matrix_t *matrix = NULL;
    int calls = 0;
    CHECK(lrsearch_matrix_new(genomes, NULL, 0, 0, cancel, &calls, &matrix) == LRSEARCH_STOPPED);
    REFUSED(lrsearch_matrix_new(genomes, NULL, 0, 2, NULL, NULL, &matrix), LRSEARCH_BAD_ARGUMENT,
            "measure 2");
    CHECK(calls == 1 && !matrix);
    OK(lrsearch_matrix_new(genomes, NULL, LRSEARCH_COMMON, LRSEARCH_MEASURE_DISTANCE, NULL, NULL,
                           &matrix));
    lrsearch_genomes_free(genomes);
    CHECK(lrsearch_matrix_size(matrix) == 3 && !lrsearch_matrix_name(matrix, 3));
    SAME(lrsearch_matrix_name(matrix, 2), "b#3");
    CHECK(lrsearch_matrix_warning(matrix, 0) && !lrsearch_matrix_warning(matrix, 1));
    CHECK(memcmp(lrsearch_matrix_values(matrix), expected, sizeof expected) == 0);
    lrsearch_matrix_free(matrix);
}

static int stop_after(void *user, uint64_t done, uint64_t total) {
    CHECK(done <= total && total == 3);
    return done >= *(const uint64_t *)user;
}

static void many_files(const char *example_file) {
    const char *paths[] = {example_file, example_file, example_file};
    lrsearch_read_options_t options = {.struct_size = sizeof options, .threads = 2};
    uint64_t never = 4, at_the_end = 3;
    lrsearch_genomes_t *genomes;

    OK(lrsearch_genomes_new(&genomes));
    CHECK(lrsearch_genomes_read_files(genomes, paths, 3, &options, stop_after, &at_the_end) ==
          LRSEARCH_STOPPED);
    CHECK(lrsearch_genomes_count(genomes) == 0 && !lrsearch_genomes_warning(genomes, 0));
    OK(lrsearch_genomes_read_files(genomes, paths, 3, &options, stop_after, &never));
    OK(lrsearch_genomes_read_files(genomes, NULL, 0, NULL, NULL, NULL));
    CHECK(lrsearch_genomes_count(genomes) == 15);
    options.genome_per = LRSEARCH_GENOME_PER_FILE;
    OK(lrsearch_genomes_read_files(genomes, paths, 1, &options, NULL, NULL));
    CHECK(lrsearch_genomes_chromosome_count(genomes, 15) == 5);

    paths[2] = "no such file";
    REFUSED(lrsearch_genomes_read_files(genomes, paths, 3, NULL, NULL, NULL), LRSEARCH_IO,
            "no such file");
    paths[1] = NULL;
    NEEDS(lrsearch_genomes_read_files(genomes, paths, 3, NULL, NULL, NULL), "paths[1]");
    NEEDS(lrsearch_genomes_read_files(NULL, paths, 1, NULL, NULL, NULL), "genomes");
    NEEDS(lrsearch_genomes_read_files(genomes, NULL, 1, NULL, NULL, NULL), "paths");
    options.names = 3;
    REFUSED(lrsearch_genomes_read_files(genomes, paths, 1, &options, NULL, NULL),
            LRSEARCH_BAD_ARGUMENT, "options->names");
    options.struct_size = 8;
    REFUSED(lrsearch_genomes_read_files(genomes, paths, 1, &options, NULL, NULL),
            LRSEARCH_BAD_STRUCT_SIZE, "struct_size");
    CHECK(lrsearch_genomes_count(genomes) == 16);
    lrsearch_genomes_free(genomes);
}

static void reading_options(void) {
    const char table[] = "Orthogroup\ta\tb\nOG1\ta1\tb1\nOG2\ta2\tb2\n";
    const char rows[] = "a2\tI\t500\t900\na1\tI\t100\t400\n", lines[] = ">m\nCOI ND2\nCYTB ND1\n";
    lrsearch_read_options_t linking = {.struct_size = sizeof linking}, naming = linking;
    lrsearch_families_t *families = NULL;
    lrsearch_genomes_t *genomes;
    lrsearch_locus_t loci[2];

    REFUSED(lrsearch_families_read_file("no such file", &families), LRSEARCH_IO, "no such file");
    NEEDS(lrsearch_families_read_file(NULL, &families), "path");
    NEEDS(lrsearch_families_read_memory(NULL, 1, NULL, &families), "data");
    NEEDS(lrsearch_families_read_memory(table, 9, NULL, NULL), "out");
    NEEDS(lrsearch_families_read_file_as(NULL, 0, &families), "path");
    NEEDS(lrsearch_families_read_memory_as(NULL, 1, NULL, 0, &families), "data");
    NEEDS(lrsearch_families_read_memory_as(table, 9, NULL, 0, NULL), "out");
    REFUSED(lrsearch_families_read_file_as("f", 99, &families), LRSEARCH_BAD_ARGUMENT, "format 99");
    REFUSED(lrsearch_families_read_memory_as(table, strlen(table), NULL,
                                             LRSEARCH_FAMILY_FORMAT_CD_HIT, &families),
            LRSEARCH_BAD_INPUT, "expected a cluster");
    lrsearch_families_free(families);
    OK(lrsearch_families_read_memory(table, strlen(table), NULL, &families));

    OK(lrsearch_genomes_new(&genomes));
    linking.families = families;
    linking.columns = "gene,chromosome,start,end";
    OK(lrsearch_genomes_read_memory_with(genomes, rows, strlen(rows), "a.tsv", &linking));
    lrsearch_families_free(families);
    OK(lrsearch_genomes_loci(genomes, 0, 0, loci, 2));
    CHECK(!strcmp(loci[0].gene, "OG1") && !strcmp(loci[1].id, "a2") && loci[1].end == 900);

    naming.chromosome_per_line = 1;
    naming.names = LRSEARCH_NAMING_STANDARD;
    OK(lrsearch_genomes_read_memory_with(genomes, lines, strlen(lines), NULL, &naming));
    OK(lrsearch_genomes_loci(genomes, 1, 1, loci, 2));
    CHECK(!strcmp(loci[0].gene, "cob") && !*loci[0].id && !loci[0].has_bases);

    const char *phage = "c\t.\tCDS\t1\t90\t.\t+\t0\tID=p1;phrog=17\n";
    naming.gene_attribute = "phrog";
    OK(lrsearch_genomes_read_memory_with(genomes, phage, strlen(phage), "phage", &naming));
    OK(lrsearch_genomes_loci(genomes, 2, 0, loci, 1));
    CHECK(!strcmp(loci[0].gene, "17") && !strcmp(loci[0].id, "p1"));
    NEEDS(lrsearch_genomes_read_memory_with(NULL, lines, 9, NULL, NULL), "genomes");
    NEEDS(lrsearch_genomes_read_memory_with(genomes, NULL, 9, NULL, NULL), "data");
    lrsearch_genomes_free(genomes);
}

static void from_a_parser(void) {
    const uint32_t circle = LRSEARCH_TOPOLOGY_CIRCULAR, line = LRSEARCH_TOPOLOGY_LINEAR;
    lrsearch_locus_t given[] = {{"F1", "p2", "repA", "initiator", 900, 50, 1, -1},
                                {NULL, "p1", NULL, NULL, 100, 400, 1, 1}};
    lrsearch_chromosome_t chromosome = {.struct_size = sizeof chromosome};
    lrsearch_genomes_t *genomes;
    lrsearch_locus_t loci[2];

    OK(lrsearch_genomes_new(&genomes));
    OK(lrsearch_genomes_add_genome(genomes, "g"));
    REFUSED(lrsearch_genomes_add_annotated_chromosome(genomes, "p", line, 0, given, 2),
            LRSEARCH_BAD_INPUT, "gene 0: the start, 900");
    OK(lrsearch_genomes_add_annotated_chromosome(genomes, "p", circle, 1000, given, 2));
    given[1].strand = 0;
    REFUSED(lrsearch_genomes_add_annotated_chromosome(genomes, "q", circle, 0, given, 2),
            LRSEARCH_BAD_ARGUMENT, "loci[1]: strand");
    NEEDS(lrsearch_genomes_add_annotated_chromosome(genomes, "q", circle, 0, NULL, 2), "loci");
    NEEDS(lrsearch_genomes_add_annotated_chromosome(NULL, "q", circle, 0, given, 1), "genomes");

    CHECK(lrsearch_genomes_chromosome_count(genomes, 0) == 1);
    CHECK(!lrsearch_genomes_chromosome_count(genomes, 1));
    CHECK(!lrsearch_genomes_chromosome_count(NULL, 0));
    OK(lrsearch_genomes_chromosome(genomes, 0, 0, &chromosome));
    CHECK(!strcmp(chromosome.name, "p") && chromosome.gene_count == 2 && chromosome.bases == 1000);
    CHECK(chromosome.topology == circle && chromosome.has_strands);
    OK(lrsearch_genomes_loci(genomes, 0, 0, loci, 2));
    CHECK(!strcmp(loci[0].gene, "g:p1") && !*loci[0].product && loci[0].start == 100);
    CHECK(!strcmp(loci[1].name, "repA") && loci[1].end == 50 && loci[1].strand == -1);

    REFUSED(lrsearch_genomes_chromosome(genomes, 0, 1, &chromosome), LRSEARCH_BAD_ARGUMENT,
            "chromosome is 1");
    NEEDS(lrsearch_genomes_chromosome(genomes, 0, 0, NULL), "out");
    NEEDS(lrsearch_genomes_chromosome(NULL, 0, 0, &chromosome), "genomes");
    REFUSED(lrsearch_genomes_loci(genomes, 1, 0, loci, 2), LRSEARCH_BAD_ARGUMENT, "genome is 1");
    REFUSED(lrsearch_genomes_loci(genomes, 0, 0, loci, 1), LRSEARCH_WRONG_LENGTH, "2 are needed");
    NEEDS(lrsearch_genomes_loci(genomes, 0, 0, NULL, 2), "loci");
    NEEDS(lrsearch_genomes_loci(NULL, 0, 0, loci, 2), "genomes");
    lrsearch_genomes_free(genomes);
}

static void with_proteins(void) {
    const char *const text = "c\t.\tCDS\t1\t9\t.\t+\t0\tID=p\nc\t.\ttRNA\t10\t12\t.\t+\t.\tID=t\n"
                             "##FASTA\n>c\nATGAAATAAGGG\n";
    lrsearch_read_options_t options = {.struct_size = sizeof options, .proteins = 2};
    lrsearch_protein_t proteins[2];
    lrsearch_genomes_t *genomes;
    lrsearch_document_t *fasta;

    OK(lrsearch_genomes_new(&genomes));
    REFUSED(lrsearch_genomes_read_memory_with(genomes, text, strlen(text), "g", &options),
            LRSEARCH_BAD_ARGUMENT, "options->proteins");
    options.proteins = 1;
    REFUSED(lrsearch_genomes_read_memory_with(genomes, text, 23, "g", &options), LRSEARCH_BAD_INPUT,
            "g.faa");
    OK(lrsearch_genomes_read_memory_with(genomes, text, strlen(text), "g", &options));
    OK(lrsearch_genomes_proteins(genomes, 0, 0, proteins, 2));
    CHECK(!strcmp(proteins[0].sequence, "MK") && strlen(proteins[0].id) == 19);
    CHECK(!*proteins[1].sequence && !*proteins[1].id);
    OK(lrsearch_genomes_protein_fasta(genomes, &fasta));
    CHECK(!strncmp(lrsearch_document_text(fasta) + 1, proteins[0].id, 19));
    CHECK(!strcmp(lrsearch_document_text(fasta) + 20, " p [g]\nMK\n"));
    lrsearch_document_free(fasta);

    REFUSED(lrsearch_genomes_proteins(genomes, 0, 0, proteins, 1), LRSEARCH_WRONG_LENGTH, "2 are");
    REFUSED(lrsearch_genomes_proteins(genomes, 1, 0, proteins, 2), LRSEARCH_BAD_ARGUMENT, "is 1");
    NEEDS(lrsearch_genomes_proteins(genomes, 0, 0, NULL, 2), "proteins");
    NEEDS(lrsearch_genomes_proteins(NULL, 0, 0, proteins, 2), "genomes");
    NEEDS(lrsearch_genomes_protein_fasta(genomes, NULL), "out");
    NEEDS(lrsearch_genomes_protein_fasta(NULL, &fasta), "genomes");

    OK(lrsearch_genomes_read_memory(genomes, text, strlen(text), "plain", 0));
    OK(lrsearch_genomes_proteins(genomes, 1, 0, proteins, 2));
    CHECK(!*proteins[0].sequence);
    REFUSED(lrsearch_genomes_protein_fasta(genomes, &fasta), LRSEARCH_BAD_ARGUMENT, "plain was not");
    lrsearch_genomes_free(genomes);
}

void test_genomes(const char *example_file) {
    many_files(example_file);
    reading_options();
    from_a_parser();
    with_proteins();
    built_by_calls();
    coordinates();
    from_a_file(example_file);
    matrices();
}
