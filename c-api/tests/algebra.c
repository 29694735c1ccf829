// Subquotients. The expected values are the paper's, or small enough to find by hand.
#include "support.h"

static value ring(const char *arguments) { return run(set(job("new_ring"), arguments)); }

static value with_vectors(const char *operation, value module, value vectors) {
    return run(with(with(job(operation), "module", module), "vectors", vectors));
}

// U = (x, y)^5 and V = U + (y^3, xy^2 + x^3), with y > x.
static void ideals_of_the_paper(void) {
    value R = ring("characteristic=0;variables=y,x");
    value U = matrix(R, "rows=1;text=x^5,x^4*y,x^3*y^2,x^2*y^3,x*y^4,y^5");
    value M = subquotient(R, "rank=1;degrees=0", matrix(R, "rows=1;text=y^3,x*y^2+x^3"), U);

    value basis = on("groebner_basis", M);
    REQUIRE(is(basis, "module.generators.starts", "0,2,3,4"));
    REQUIRE(is(basis, "module.generators.exponents", "2,1,0,3,3,0,1,3"));
    REQUIRE(is(basis, "truncated", "0") && is(basis, "proved", "1"));
    value absent = basis;
    FAILS(relgb_value_get(basis, "transformation", &absent), RELGB_ABSENT, "transformation");
    REQUIRE(absent == NULL);
    REQUIRE(is(on("is_groebner_basis", M), "", "0"));
    REQUIRE(is(on("is_groebner_basis", field(basis, "module")), "", "1"));
    value cut = run(set(with(job("groebner_basis"), "module", M), "max_degree=3;maps=1"));
    REQUIRE(is(cut, "truncated", "1") && is(cut, "transformation.columns", "2"));

    value f = matrix(R, "rows=1;text=x^3*y,x*y^2,0");
    REQUIRE(is(with_vectors("contains", M, f), "", "1,0,1"));
    REQUIRE(is(with_vectors("normal_form", M, f), "text", "0,-x^3,0"));
    value division = with_vectors("divide", M, f);
    REQUIRE(is(division, "remainders.starts", "0,1,2,2"));
    REQUIRE(is(division, "quotients.text", "0,(1)*gen(2),0"));

    value F = on("resolution", M);
    REQUIRE(is(F, "modules.1.degrees", "5,5,5,5,5,5") && is(F, "modules.2.degrees", "6,6,6,6"));
    REQUIRE(is(on("presentation", M), "betti.totals", "2,6"));
    REQUIRE(is(on("betti", run(with(job("cokernel"), "resolution", F))), "totals", "2,6,4"));
    REQUIRE(is(on("syzygies", M), "columns", "6"));
    REQUIRE(is(on("minimal_generators", field(basis, "module")), "generators.columns", "2"));

    value known = on("with_relation_basis", M);
    value other = run(with(with(job("with_generators"), "module", known), "generators", f));
    REQUIRE(is(on("groebner_basis", other), "module.generators.columns", "2"));

    const char *json = text(run(with(job("write"), "value", basis)), "");
    relgb_job *reading = job("read");
    OK(relgb_job_set_text(reading, "text", json, strlen(json)));
    REQUIRE(is(run(reading), "value.generators.text", text(basis, "module.generators.text")));
}

static void flat_arrays(void) {
    value R = ring("characteristic=7;variables=x,y");
    const int64_t starts[] = {0, 3, 3}, rows[] = {1, 0, 1}, coefficients[] = {-1, 9, 1};
    const int64_t exponents[] = {1, 0, 0, 2, 0, 2};
    relgb_job *made = with(job("new_matrix"), "ring", R);
    OK(relgb_job_set_integer(made, "rows", 2));
    OK(relgb_job_set_integers(made, "starts", starts, 3));
    OK(relgb_job_set_integers(made, "row_indices", rows, 3));
    OK(relgb_job_set_integers(made, "coefficients", coefficients, 3));
    OK(relgb_job_set_integers(made, "exponents", exponents, 6));
    value A = run(made);

    const int64_t *data;
    uint64_t length;
    int64_t columns;
    OK(relgb_value_integers(A, "exponents", &data, &length));
    REQUIRE(length == 6 && memcmp(data, exponents, sizeof exponents) == 0);
    OK(relgb_value_integer(A, "columns", &columns));
    REQUIRE(columns == 2 && is(A, "coefficients", "6,2,1"));
    REQUIRE(is(A, "monomials", "1,0,0,2") && is(A, "monomial_indices", "0,1,1"));
    REQUIRE(is(A, "entries.row_indices", "0,1") && is(A, "entries.starts", "0,1,3"));
    REQUIRE(is(A, "starts.characters", "\uE000\uE003\uE003"));
    REQUIRE(is(A, "entries.coefficients", "2,6,1"));
    value B = matrix(R, "rows=2;starts=0,3,3;row_indices=1,0,1;coefficients=6,2,1;"
                        "monomials=0,2,1,0;monomial_indices=1,0,0");
    REQUIRE(is(B, "text", text(A, "text")));
}

static void big_rationals(void) {
    value R = ring("characteristic=0;variables=x");
    value V = matrix(R, "rows=1;starts=0,2;row_indices=0,0;exponents=1,0;"
                        "coefficients=3/2, -100000000000000000000000000000");
    value basis = field(on("groebner_basis", subquotient(R, "rank=1", V, NULL)), "module");
    REQUIRE(is(basis, "generators.coefficients", "1,-200000000000000000000000000000/3"));
    const int64_t *data;
    uint64_t length;
    FAILS(relgb_value_integers(basis, "generators.coefficients", &data, &length), RELGB_LIMIT,
          "as text");
}

// The leading term of y^2 e1 + x e2, as its row, in several orders.
static void orders(void) {
    const char *cases[][2] = {{"order=grevlex", "0,1"},
                              {"order=lex", "1,0"},
                              {"weights=3,1", "1,0"},
                              {"order=lex;position=first", "0,1"},
                              {"position=first;greatest=last", "1,0"}};
    for (size_t i = 0; i < 5; i++) {
        value R = run(set(set(job("new_ring"), "characteristic=5;variables=x,y"), cases[i][0]));
        value M = subquotient(R, "rank=2", matrix(R, "rows=2;text=[y^2,x]"), NULL);
        REQUIRE(is(on("groebner_basis", M), "module.generators.row_indices", cases[i][1]));
    }
    value R = ring("characteristic=5;variables=x,y");
    relgb_job *schreyer = set(with(job("new_free_module"), "ring", R), "rank=2");
    with(schreyer, "schreyer_target", run(set(with(job("new_free_module"), "ring", R), "rank=1")));
    value F = run(with(schreyer, "schreyer_map", matrix(R, "rows=1;text=1,x^2")));
    relgb_job *made = with(job("new_subquotient"), "ambient", F);
    value M = run(with(made, "generators", matrix(R, "rows=2;text=[y^2,x]")));
    REQUIRE(is(F, "schreyer", "1"));
    REQUIRE(is(on("groebner_basis", M), "module.generators.row_indices", "1,0"));
}

static void quotient_ring_and_homology(void) {
    value R = ring("characteristic=101;variables=x,y");
    value m = matrix(R, "rows=1;text=x,y"), I = matrix(R, "rows=1;text=x^2,y^2");
    value k = subquotient(R, "rank=1", NULL, m);
    relgb_job *resolve = set(with(job("resolution"), "module", k), "max_length=3");
    REQUIRE(is(run(with(resolve, "ideal", I)), "betti.totals", "1,2,3,4"));
    relgb_job *modulo = with(job("modulo_ideal"), "module", subquotient(R, "rank=1", m, NULL));
    REQUIRE(is(on("betti", run(with(modulo, "ideal", I))), "steps.0.counts", "2"));

    // The kernel of (x y), modulo x times its generator, is R/(x).
    relgb_job *homology = with(job("homology"), "outgoing", m);
    with(homology, "ambient", run(set(with(job("new_free_module"), "ring", R), "rank=2")));
    value H = run(with(homology, "incoming", matrix(R, "rows=2;text=[x*y,-x^2]")));
    REQUIRE(is(on("presentation", H), "differentials.0.exponents", "1,0"));
}

int main(void) {
    ideals_of_the_paper();
    flat_arrays();
    big_rationals();
    orders();
    quotient_ring_and_homology();
    free_kept();
}
