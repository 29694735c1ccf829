// Filtrations, flange matrices, diagrams and files.
#include <math.h>

#include "support.h"

static void is_the_running_module(value module) {
    value betti = on("betti", module);
    REQUIRE(is(betti, "steps.0.degrees", "0,1,1,0"));
    REQUIRE(is(betti, "steps.1.degrees", "0,2,1,2,2,1,3,0"));
    REQUIRE(is(betti, "steps.2.degrees", "2,2,3,2"));
    relgb_job *hilbert = with(job("hilbert_function"), "module", module);
    REQUIRE(is(run(set(hilbert, "grades=0,0, 1,0, 1,1, 2,1, 3,1")), "", "0,1,2,1,0"));
}

// The paper's running module.
static void flanges_and_diagrams(void) {
    value D = run(set(job("new_diagram"),
                      "characteristic=0;parameters=2;"
                      "degrees=1,0, 2,0, 0,1, 1,1, 2,1;dimensions=1,1,1,2,1;"
                      "sources=1,0, 1,0, 2,0, 0,1, 1,1;axes=0,1,1,0,0;"
                      "coefficients=1, 1,0, 1, 0,1, 1,1"));
    is_the_running_module(D);
    value large = run(with(job("associated_flange"), "diagram", D));
    REQUIRE(is(large, "rows", "6") && is(large, "columns", "6"));
    is_the_running_module(large);
    REQUIRE(is(on("flange", large), "rows", "2") && is(on("flange", large), "columns", "2"));

    value F = run(set(job("new_flange"), "characteristic=0;parameters=2;generators=1,0, 0,1;"
                                         "cogenerators=1,1, 2,1;"
                                         "row_indices=0,1,1;column_indices=0,0,1"));
    is_the_running_module(on("persistence_module", on("subquotient", F)));
    value R = run(set(job("new_ring"), "characteristic=0;variables=x,y;greatest=last"));
    value form = run(with(with(job("groebner_form"), "flange", F), "ring", R));
    REQUIRE(is(form, "generators", "1,0,0,1,1,1"));
    value dual = run(with(job("dual"), "flange", F));
    REQUIRE(is(dual, "generators", "-1,-1,-2,-1") && is(dual, "cogenerators", "-1,0,0,-1"));
    relgb_job *ranks = with(job("rank_invariant"), "module", F);
    REQUIRE(is(run(set(ranks, "sources=1,1, 1,1;targets=1,1, 2,1")), "", "2,1"));
}

// Two vertices, and an edge with two births.
static void filtrations(void) {
    value X = run(set(job("new_complex"), "characteristic=3;parameters=2;sizes=2,1;labels=a\nb;"
                                          "birth_starts=0,1,2,4;births=0,0, 0,0, 0.5,0, 0,2;"
                                          "face_starts=0,0,0,2;faces=0,1;coefficients=-1,1"));
    REQUIRE(is(X, "axes.0.spellings", "0,0.5") && is(X, "axes.0.discrete", "0"));
    REQUIRE(is(X, "axes.1.discrete", "1") && is(X, "axes.1.label", "b"));
    value H = run(set(with(job("homology"), "complex", X), "degree=0"));
    value F = run(set(with(job("resolution"), "module", H), "maps=1"));
    REQUIRE(is(F, "complex.blocks.0.births", "0,0,0,0") && is(F, "representatives.size", "2"));
    REQUIRE(is(F, "complex.blocks.1.size", "2") && is(F, "complex.blocks.2.births", "1/2,2"));

    value R = run(set(job("new_ring"), "characteristic=3;variables=s,t;"
                                       "degree_length=2;degrees=1,0,0,1"));
    value over = run(with(with(job("over"), "resolution", F), "ring", R));
    REQUIRE(is(over, "modules.2.degrees", "1,1") && is(over, "axes.0.values", "0,1/2"));
    REQUIRE(strstr(text(on("flange", H), "cogenerators"), "inf,inf"));

    run(set(with(job("write"), "value", F), "path=resolution.scc"));
    value file = run(set(job("read"), "path=resolution.scc;characteristic=3"));
    REQUIRE(is(file, "value.blocks.2.births", "1/2,2"));
    REQUIRE(strstr(text(run(set(with(job("plot"), "module", H), "title=a<b")), ""), "a&lt;b"));
    FAILS(outcome(set(with(job("plot"), "module", H), "path=no/such.svg")), RELGB_IO, "such.svg");
}

// Two vertices that are always there. The second axis is reversed.
static void infinite_births(void) {
    value X = run(set(job("new_complex"), "characteristic=2;parameters=2;sizes=2,1;reversed=0,1;"
                                          "births=-inf,-inf, -inf,5, 1,2;"
                                          "face_starts=0,0,0,2;faces=0,1"));
    REQUIRE(is(X, "axes.0.values", "-inf,1") && is(X, "axes.0.discrete", "1"));
    REQUIRE(is(X, "axes.1.values", "-inf,5,2") && is(X, "axes.1.spellings", "inf,5,2"));
    REQUIRE(is(X, "blocks.0.births", "-inf,-inf,-inf,5"));
    value H = run(set(with(job("homology"), "complex", X), "degree=0"));
    relgb_job *hilbert = with(job("hilbert_function"), "module", H);
    REQUIRE(is(run(set(hilbert, "grades=-inf,-inf, -99,99, -99,inf, inf,inf")), "", "1,1,2,1"));
    relgb_job *ranks = with(job("rank_invariant"), "module", H);
    REQUIRE(is(run(set(ranks, "sources=-inf,5, -inf,5;targets=-99,inf, inf,2")), "", "2,1"));

    value F = run(set(job("new_flange"), "characteristic=2;parameters=1;generators=-inf;"
                                         "cogenerators=3;row_indices=0;column_indices=0"));
    REQUIRE(is(on("flange", F), "generators", "-inf") && is(on("flange", F), "cogenerators", "3"));
}

static int are(value of, const char *path, const double *expected, uint64_t count) {
    const double *data;
    uint64_t length;
    OK(relgb_value_doubles(of, path, &data, &length));
    return length == count && memcmp(data, expected, count * sizeof *data) == 0;
}

// A double is its shortest decimal, whether or not the axes are said to be real.
static void doubles(void) {
    const char *cells = "characteristic=2;parameters=2;sizes=2;reversed=0,1;face_starts=0,0,0";
    const double births[] = {0.1, -INFINITY, 1e-30, 2}, shown[] = {0.1, INFINITY, 1e-30, 2};
    const double grades[] = {0.1, 3, 0.09999999999999999, 3}, faulty[] = {0, 0, NAN, 0};
    for (int real = 0; real < 2; real++) {
        relgb_job *made = set(set(job("new_complex"), cells), real ? "real=1,1" : "");
        OK(relgb_job_lend_doubles(made, "births", births, 4));
        value X = run(made);
        REQUIRE(is(X, "blocks.0.births", "1/10,-inf,1/1000000000000000000000000000000,2"));
        REQUIRE(are(X, "blocks.0.births", births, 4) && are(X, "blocks.0.birth_doubles", shown, 4));
        value H = run(set(with(job("homology"), "complex", X), "degree=0"));
        relgb_job *hilbert = with(job("hilbert_function"), "module", H);
        OK(relgb_job_lend_doubles(hilbert, "grades", grades, 4));
        REQUIRE(is(run(hilbert), "", "1,0"));
        made = set(set(job("new_complex"), cells), real ? "real=1,1" : "");
        OK(relgb_job_lend_doubles(made, "births", faulty, 4));
        FAILS(outcome(made), RELGB_INVALID, "entry 2 is NaN");
    }
}

static void monomialization(void) {
    value R = run(set(job("new_ring"), "characteristic=2;variables=x,y;"
                                       "degree_length=2;degrees=1,0,0,1"));
    value M = subquotient(R, "rank=1;degrees=-1,2", matrix(R, "rows=1;text=x"), NULL);
    value moved = on("monomialize", M);
    REQUIRE(is(moved, "shift", "-1,0") && is(moved, "module.generators.exponents", "1,2"));
}

int main(void) {
    flanges_and_diagrams();
    filtrations();
    infinite_births();
    doubles();
    monomialization();
    free_kept();
}
