// Filtrations of points, images and simplices, with answers worked out by hand.
#include "support.h"

// A rectangle with sides 3 and 4, and diagonals 5.
#define POINTS "points=0,0, 3,0, 3,4, 0,4;dimension=2"

static relgb_job *homology(const char *operation, const char *arguments, const char *degree) {
    value filtration = run(set(job(operation), arguments));
    return set(set(with(job("homology"), "filtration", filtration), "characteristic=3"), degree);
}

// Whether H1 has these generators and relations.
static int presents(const char *operation, const char *arguments, const char *generators,
                    const char *relations) {
    value steps = on("resolution", run(homology(operation, arguments, "degree=1")));
    return is(steps, "complex.blocks.0.birth_doubles", generators) &&
           is(steps, "complex.blocks.1.birth_doubles", relations);
}

static void filtrations(void) {
    REQUIRE(presents("function_rips", POINTS ";functions=0.1,0.2,0.3,0.4", "4,0.4", "5,0.4"));
    REQUIRE(presents("function_rips", "distances=3,5,4,4,5,3;condensed=1", "4", "5"));
    REQUIRE(presents("function_rips", POINTS ";functions=1,2,3,4;superlevel=1", "4,1", "5,1"));
    REQUIRE(presents("function_rips", POINTS ";grid_starts=0,3;grid=6,4.5,0", "4.5", "6"));
    REQUIRE(presents("degree_rips", POINTS, "4,2", "5,2"));
    REQUIRE(presents("degree_rips", POINTS ";degrees=0,1", "4,1", "5,1"));
    REQUIRE(presents("function_delaunay", POINTS ";functions=1,1,1,7", "2,7", "2.5,7"));
    REQUIRE(presents("cubical", "shape=3,3;functions=0,1,0,0,5,0,0,0,2", "2", "5"));
    REQUIRE(presents("cubical", "shape=3,3;functions=0,1,0,0,5,0,0,0,2;values=pixels", "1", "5"));
    REQUIRE(presents("lower_star",
                     "simplex_starts=0,3,6,9,12;simplices=0,1,4, 1,2,4, 2,3,4, 3,0,4;"
                     "functions=0,1,2,3,8;bins=2", "4", "8"));
}

static void functions(void) {
    REQUIRE(is(run(set(job("ball_density"), POINTS ";radius=4")), "", "3,3,3,3"));
    REQUIRE(is(run(set(job("eccentricity"), POINTS)), "", "3,3,3,3"));
    REQUIRE(is(run(set(job("distance_to_measure"), POINTS ";neighbours=1")), "", "0,0,0,0"));
    REQUIRE(is(run(set(job("gaussian_density"), "distances=0,inf,inf,0;bandwidth=1")), "", "0.5,0.5"));
}

static void faults(void) {
    FAILS(outcome(set(job("degree_rips"), "points=0,0,1,nan;dimension=2")), RELGB_INVALID, "row 1");
    FAILS(outcome(set(job("degree_rips"), "distances=0,1,2,0")), RELGB_INVALID, "not symmetric");
    FAILS(outcome(set(job("function_rips"), POINTS ";functions=1")), RELGB_INVALID, "row 1");
    FAILS(outcome(set(job("function_rips"), POINTS ";bins=1,2")), RELGB_INVALID, "`bins`");
    static double line[3000];
    for (int i = 0; i < 3000; i++) line[i] = i;
    relgb_job *made = set(job("function_rips"), "dimension=1");
    OK(relgb_job_lend_doubles(made, "points", line, 3000));
    made = with(job("filtration_complex"), "filtration", run(made));
    FAILS(outcome(set(made, "degree=1;characteristic=2;memory_limit=50000000")), RELGB_LIMIT,
          "max_radius");
}

int main(void) {
    filtrations();
    functions();
    faults();
    free_kept();
}
