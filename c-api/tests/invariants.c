// Barcodes, signed measures, landscapes, distances and summands.
#include <math.h>

#include "support.h"

static int has(value of, const char *path, uint64_t length, const double *expected) {
    const double *data;
    uint64_t found;
    OK(relgb_value_doubles(of, path, &data, &found));
    return found == length && memcmp(data, expected, length * sizeof *data) == 0;
}

static value ask(const char *operation, value module, const char *arguments) {
    return run(set(with(job(operation), "module", module), arguments));
}

// The rectangle [1, 3) × [0, 2) and the free module at (0, 0), in a basis that mixes them.
static void a_rectangle_and_a_quadrant(void) {
    value X = run(set(job("new_complex"), "characteristic=5;parameters=2;sizes=2,2;"
                                          "births=0,0, 1,0, 3,0, 1,2;face_starts=0,0,0,2,4;"
                                          "faces=0,1,0,1;coefficients=2,1,2,1"));
    value H = on("minimal_presentation", run(set(with(job("homology"), "complex", X), "degree=0")));
    REQUIRE(is(H, "kind", "persistence_module") && is(H, "complex.blocks.1.size", "2"));
    REQUIRE(is(ask("hilbert_function", H, "grades=1,1"), "", "2"));
    REQUIRE(strstr(text(run(with(job("write"), "value", H)), ""), "relgb"));

    value exact = ask("barcodes", H, "bases=0,0, 0,2;directions=3,3, 1,0");
    REQUIRE(is(exact, "starts", "0,2,3") && is(exact, "bars", "0,inf,1/3,2/3,0,inf"));
    value rounded = ask("barcodes", H, "bases=0,2;directions=2,0;doubles=1");
    REQUIRE(has(rounded, "bars", 2, (double[]){0, INFINITY}));
    FAILS(outcome(set(with(job("barcodes"), "module", H), "bases=0,0;directions=1")), RELGB_INVALID,
          "`directions` 1");

    value bars = on("signed_barcode", H);
    REQUIRE(is(bars, "births", "0,0,1,0") && is(bars, "deaths", "inf,inf,3,2"));
    bars = ask("signed_barcode", H, "grid_starts=0,2,2;grid=2.5,0.5;doubles=1");
    REQUIRE(has(bars, "births", 4, (double[]){0.5, 0, 2.5, 0}) && is(bars, "signs", "1,1"));
    REQUIRE(has(bars, "deaths", 4, (double[]){INFINITY, INFINITY, INFINITY, 2}));
    value measure = ask("hilbert_measure", H, "resolution=4,2");
    REQUIRE(is(measure, "grades", "0,0,1,0,1,2,3,0,3,2") && is(measure, "signs", "1,1,-1,-1,1"));
    REQUIRE(is(run(with(job("euler_measure"), "complex", X)), "signs", "1,1,-1,-1"));
    value tents = ask("landscapes", H, "grid_starts=0,2,3;grid=1.5,4,1;count=2");
    REQUIRE(is(tents, "sizes", "2,1") && has(tents, "values", 4, (double[]){1, 1, 0.5, 0}));

    value sum = ask("decompose", H, "maps=1");
    REQUIRE(is(sum, "generator_starts", "0,1,2") && is(sum, "relation_starts", "0,0,2"));
    REQUIRE(is(sum, "intervals", "1,1") && is(sum, "proved", "1,1"));
    REQUIRE(is(sum, "inclusion.coefficients", "1,2,1") && is(sum, "projection.coefficients", "1,3,1"));
    value quadrant = run(set(with(job("summand"), "decomposition", sum), "index=0"));
    FAILS(outcome(set(with(job("summand"), "decomposition", sum), "index=2")), RELGB_INVALID, "among 2");

    // The rectangle's longest bar has length 2.
    value distance = run(set(with(with(job("matching_distance"), "module", H), "other", quadrant),
                             "error=0.05"));
    double lower = atof(text(distance, "lower")), upper = atof(text(distance, "upper"));
    REQUIRE(lower <= 1 && 1 <= upper && upper - lower < 0.051);
}

// The cokernel of (x, x·y) is R/x ⊕ R.
static void a_subquotient(void) {
    value R = run(set(job("new_ring"), "characteristic=0;variables=x,y"));
    value M = subquotient(R, "rank=2;degrees=1,0", NULL, matrix(R, "rows=2;text=[x,x*y]"));
    value sum = ask("decompose", M, "maps=1");
    REQUIRE(is(sum, "size", "2") && is(sum, "presentation.modules.0.degrees", "0,1"));
    REQUIRE(is(sum, "presentation.differentials.0.row_indices", "1"));
    REQUIRE(is(sum, "presentation.to_original.starts", "0,1,3"));
    REQUIRE(strstr(text(sum, "presentation.from_original.coefficients"), "-1"));
    M = subquotient(R, "rank=1", NULL, matrix(R, "rows=1;text=x+y"));
    FAILS(outcome(with(job("decompose"), "module", M)), RELGB_UNSUPPORTED, "Z^n-graded");
}

int main(void) {
    a_rectangle_and_a_quadrant();
    a_subquotient();
    free_kept();
}
