// Module algebra over QQ[x, y] and its quotient by (xy), with values small enough to find by hand.
#include "support.h"

static value R;

static value row(const char *entries) {
    char arguments[64];
    snprintf(arguments, sizeof arguments, "rows=1;text=%s", entries);
    return matrix(R, arguments);
}

static value ideal(const char *entries) { return subquotient(R, "rank=1", row(entries), NULL); }

static value cyclic(const char *entries) { return subquotient(R, "rank=1", NULL, row(entries)); }

static relgb_job *of(const char *operation, value module, const char *key, value other) {
    return with(with(job(operation), "module", module), key, other);
}

static relgb_job *between(value source, value target, const char *key, const char *entries) {
    return with(with(with(job("new_map"), "source", source), "target", target), key, row(entries));
}

static void functors(void) {
    value k = cyclic("x,y"), line = cyclic("x");
    value hom = run(of("hom", line, "other", cyclic("x^2")));
    REQUIRE(is(hom, "generators.text", "x") && is(hom, "relations.text", "x^2"));
    REQUIRE(is(hom, "proved", "1"));
    relgb_job *element = of("homomorphism", line, "other", cyclic("x^2"));
    REQUIRE(is(run(with(element, "vector", field(hom, "generators"))), "images.text", "x"));
    REQUIRE(is(run(of("tensor", line, "other", cyclic("y"))), "relations.text", "x,y"));
    REQUIRE(is(run(set(of("ext", k, "other", ideal("1")), "index=2")), "ambient.degrees", "-2"));
    value tor = run(with(set(of("tor", k, "other", k), "index=5"), "ideal", row("x*y")));
    REQUIRE(is(on("degree", tor), "", "2"));
    REQUIRE(is(run(of("syzygies", ideal("x"), "ideal", row("x*y"))), "text", "y"));
}

static void ideals(void) {
    value I = ideal("x^2*y,x^3*y");
    REQUIRE(is(on("trim", I), "generators.text", "x^2*y"));
    REQUIRE(is(run(of("intersect", I, "other", ideal("y^2"))), "generators.text", "x^2*y^2"));
    REQUIRE(is(run(of("colon", I, "by", row("x"))), "generators.text", "x*y"));
    REQUIRE(is(run(of("saturate", I, "by", row("x"))), "generators.text", "y"));
    REQUIRE(is(run(of("colon_ideal", I, "other", ideal("y"))), "generators.text", "x^2"));
    REQUIRE(is(on("annihilator", cyclic("x*y")), "generators.text", "x*y"));
    relgb_job *eliminate = with(job("eliminate"), "module", ideal("x-y,x^2"));
    REQUIRE(is(run(set(eliminate, "variables=0")), "generators.text", "y^2"));
    relgb_job *kernel = with(with(job("ring_map_kernel"), "ring", R), "images", row("x,0"));
    REQUIRE(is(run(kernel), "generators.text", "y"));
}

static void numbers(void) {
    value M = cyclic("x^2,x*y"), series = on("hilbert_series", M);
    REQUIRE(is(series, "degrees", "0,2,3") && is(series, "coefficients", "1,-2,1"));
    REQUIRE(is(on("dimension", M), "", "1") && is(on("dimension", cyclic("1")), "", "-1"));
    REQUIRE(is(on("regularity", M), "", "1") && is(on("regularity", cyclic("1")), "", ""));
    REQUIRE(is(on("depth", M), "", "0"));
    REQUIRE(is(run(set(with(job("basis_in_degree"), "module", M), "degree=3")), "text", "y^3"));
}

static void maps(void) {
    value M = cyclic("x^3"), f = run(between(M, M, "matrix", "x"));
    value square = run(with(with(job("compose"), "outer", f), "inner", f));
    REQUIRE(is(run(with(job("map_matrix"), "map", square)), "text", "x^2"));
    REQUIRE(is(run(with(job("kernel"), "map", f)), "generators.text", "x^2"));
    REQUIRE(is(run(with(job("image"), "map", f)), "generators.text", "x"));
    REQUIRE(is(run(with(job("cokernel"), "map", f)), "relations.text", "x^3,x"));
    REQUIRE(is(run(of("preimage", ideal("x^2"), "map", f)), "generators.text", "x"));
    REQUIRE(is(run(with(with(job("lift"), "map", square), "through", f)), "images.text", "x"));
    FAILS(outcome(with(with(job("lift"), "map", f), "through", square)), RELGB_INVALID, "factor");
    FAILS(outcome(between(cyclic("x"), M, "images", "1")), RELGB_INVALID, "not well defined");
    REQUIRE(is(run(between(M, cyclic("x"), "ambient_matrix", "1")), "kind", "map"));
}

// A point that is born at `birth`.
static value point(const char *birth) {
    const char *shape = "characteristic=2;parameters=1;sizes=1;face_starts=0,0";
    return run(set(set(job("new_complex"), shape), birth));
}

static void filtrations(void) {
    value late = point("births=0.5"), early = point("births=0.25");
    relgb_job *inclusion = with(with(job("homology_map"), "source", late), "target", early);
    value cokernel = run(with(job("cokernel"), "map", run(set(inclusion, "degree=0"))));
    relgb_job *dimensions = with(job("hilbert_function"), "module", cokernel);
    REQUIRE(is(run(set(dimensions, "grades=0,0.3,0.5")), "", "0,1,0"));
    relgb_job *back = with(with(job("homology_map"), "source", early), "target", late);
    FAILS(outcome(set(back, "degree=0;starts=0,1;cells=0")), RELGB_INVALID, "no map");
    value free_module = run(set(with(job("homology"), "complex", late), "degree=0"));
    REQUIRE(is(run(of("ext_dimensions", cokernel, "other", free_module)), "", "0,1"));
}

int main(void) {
    R = run(set(job("new_ring"), "characteristic=0;variables=x,y"));
    functors();
    ideals();
    numbers();
    maps();
    filtrations();
    free_kept();
}
