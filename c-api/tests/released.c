// What has been released. Add to this file, and never change a line of it: a program that was
// built for ABI 1 relies on each. A changed signature does not compile, and a lost symbol does not
// link.
#include "support.h"

#define RELEASED(result, name, ...) result (*const released_##name)(__VA_ARGS__) = name

RELEASED(uint32_t, relgb_abi_version, void);
RELEASED(const char *, relgb_version, void);
RELEASED(const char *, relgb_last_error, void);
RELEASED(int32_t, relgb_job_new, const char *, relgb_job **);
RELEASED(int32_t, relgb_job_set_integer, relgb_job *, const char *, int64_t);
RELEASED(int32_t, relgb_job_set_integers, relgb_job *, const char *, const int64_t *, uint64_t);
RELEASED(int32_t, relgb_job_set_text, relgb_job *, const char *, const char *, uint64_t);
RELEASED(int32_t, relgb_job_set_value, relgb_job *, const char *, const relgb_value *);
RELEASED(int32_t, relgb_job_start, relgb_job *);
RELEASED(int32_t, relgb_job_poll, relgb_job *, int64_t);
RELEASED(int32_t, relgb_job_progress, const relgb_job *, const char **, uint64_t *, uint64_t *);
RELEASED(int32_t, relgb_job_cancel, relgb_job *);
RELEASED(int32_t, relgb_job_result, relgb_job *, const relgb_value **);
RELEASED(void, relgb_job_free, relgb_job *);
RELEASED(int32_t, relgb_value_get, const relgb_value *, const char *, const relgb_value **);
RELEASED(int32_t, relgb_value_integer, const relgb_value *, const char *, int64_t *);
RELEASED(int32_t, relgb_value_integers, const relgb_value *, const char *, const int64_t **,
         uint64_t *);
RELEASED(int32_t, relgb_value_text, const relgb_value *, const char *, const char **, uint64_t *);
RELEASED(void, relgb_value_free, const relgb_value *);

_Static_assert(RELGB_ABI_VERSION == 1 && RELGB_OK == 0 && RELGB_RUNNING == 1 && RELGB_ABSENT == 2 &&
                   RELGB_MISUSE == 3 && RELGB_INVALID == 4 && RELGB_UNSUPPORTED == 5 &&
                   RELGB_LIMIT == 6 && RELGB_IO == 7 && RELGB_CANCELLED == 8 &&
                   RELGB_MEMORY == 9 && RELGB_INTERNAL == 10,
               "a released constant changed");

// Each operation, and then its arguments.
static const char *const operations[] = {
    "new_ring characteristic variables degree_length degrees order weights position greatest",
    "new_free_module ring rank degrees schreyer_target schreyer_map",
    "new_matrix ring rows text starts row_indices coefficients",
    "new_matrix exponents monomials monomial_indices",
    "new_subquotient ambient generators relations",
    "new_complex characteristic parameters sizes birth_starts births face_starts faces",
    "new_complex coefficients real reversed labels",
    "new_flange characteristic parameters generators cogenerators row_indices column_indices",
    "new_flange coefficients real reversed labels",
    "new_diagram characteristic parameters degrees dimensions sources axes coefficients",
    "with_generators module generators",
    "with_relation_basis module",
    "modulo_ideal module ideal",
    "groebner_basis module threads memory_limit keepalive max_degree maps probabilistic",
    "is_groebner_basis module",
    "divide module vectors",
    "normal_form module vectors",
    "contains module vectors",
    "syzygies module",
    "minimal_generators module",
    "monomialize module",
    "homology ambient outgoing embedding incoming complex degree",
    "presentation module ideal ring",
    "resolution module ideal ring max_length nonminimal",
    "betti module ideal",
    "over resolution ring",
    "cokernel resolution",
    "persistence_module module",
    "subquotient module ring",
    "flange module",
    "groebner_form flange ring",
    "dual flange",
    "associated_flange diagram",
    "hilbert_function module grades",
    "rank_invariant module sources targets",
    "read path text characteristic",
    "write value ring path",
    "plot module title slice path",
};

// Every one of `paths` must be a field, though it may be absent.
static void has_fields(value of, const char *prefix, const char *paths) {
    char names[200], path[200];
    for (char *name = strtok(strcpy(names, paths), " "); name; name = strtok(NULL, " ")) {
        value found;
        snprintf(path, sizeof path, "%s%s", prefix, name);
        relgb_status status = relgb_value_get(of, path, &found);
        REQUIRE(status == RELGB_OK || status == RELGB_ABSENT);
        relgb_value_free(found);
    }
}

static void fields(void) {
    const char *vertex = "bifiltration\nx\ny\n0 ; 1 0\n";
    relgb_job *reading = job("read");
    OK(relgb_job_set_text(reading, "text", vertex, strlen(vertex)));
    value file = run(reading);
    has_fields(file, "", "kind ring value degree vertices ideal");
    has_fields(file, "ring.", "characteristic variables degree_length degrees order weights");
    has_fields(file, "ring.", "position greatest");
    has_fields(file, "value.", "characteristic parameters axes blocks.length");
    has_fields(file, "value.axes.0.", "values spellings discrete reversed label");
    has_fields(file, "value.blocks.0.", "size birth_starts births birth_ranks face_starts faces");
    has_fields(file, "value.blocks.0.", "coefficients");

    value H = run(set(with(job("homology"), "complex", field(file, "value")), "degree=0"));
    has_fields(H, "", "characteristic parameters axes");
    has_fields(on("resolution", H), "", "complex representatives truncated");
    value flange = on("flange", H);
    has_fields(flange, "", "characteristic parameters axes rows columns generators cogenerators");
    has_fields(flange, "", "birth_ranks end_ranks row_indices column_indices coefficients");

    value M = on("subquotient", H), V = field(M, "generators");
    has_fields(M, "", "ring ambient generators relations axes");
    has_fields(M, "ambient.", "ring rank degrees schreyer");
    has_fields(V, "", "ring rows columns starts row_indices coefficients exponents monomials");
    has_fields(V, "", "monomial_indices text starts.characters");
    has_fields(V, "entries.", "row_indices column_indices starts coefficients monomials");
    has_fields(V, "entries.", "monomial_indices");
    has_fields(on("groebner_basis", M), "", "module transformation truncated proved");
    value division = run(with(with(job("divide"), "module", M), "vectors", V));
    has_fields(division, "", "remainders quotients");
    has_fields(on("monomialize", M), "", "module shift");
    value F = on("resolution", M);
    has_fields(F, "", "ring modules differentials generators to_original from_original axes");
    has_fields(F, "", "minimal truncated proved");
    has_fields(F, "betti.", "steps.0.degrees steps.0.counts totals axes truncated proved");
}

int main(void) {
    REQUIRE(relgb_abi_version() == RELGB_ABI_VERSION);
    REQUIRE(strchr(relgb_version(), '.'));
    for (size_t i = 0; i < sizeof operations / sizeof *operations; i++) {
        char words[200];
        relgb_job *made = job(strtok(strcpy(words, operations[i]), " "));
        for (char *key; (key = strtok(NULL, " "));) OK(relgb_job_set_integer(made, key, 0));
        relgb_job_free(made);
    }
    fields();
    free_kept();
}
