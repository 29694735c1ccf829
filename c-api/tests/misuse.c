// Wrong calls and wrong input give a status and a message.
#include "support.h"

static void null_pointers(value R) {
    relgb_job *made = job("new_ring"), *stale = made;
    const int64_t *data;
    const char *words;
    uint64_t length;
    int64_t integer;
    value found;
    FAILS(relgb_job_new(NULL, &stale), RELGB_MISUSE, "operation");
    REQUIRE(stale == NULL);
    FAILS(relgb_job_new("new_ring", NULL), RELGB_MISUSE, "job");
    FAILS(relgb_job_set_integer(NULL, "threads", 1), RELGB_MISUSE, "job");
    FAILS(relgb_job_set_integer(made, NULL, 1), RELGB_MISUSE, "key");
    FAILS(relgb_job_set_integers(made, "degrees", NULL, 1), RELGB_MISUSE, "data");
    FAILS(relgb_job_set_text(made, "order", NULL, 1), RELGB_MISUSE, "data");
    FAILS(relgb_job_set_value(made, "order", NULL), RELGB_MISUSE, "value");
    OK(relgb_job_set_integers(made, "degrees", NULL, 0));
    FAILS(relgb_job_start(NULL), RELGB_MISUSE, "job");
    FAILS(relgb_job_poll(NULL, 0), RELGB_MISUSE, "job");
    FAILS(relgb_job_cancel(NULL), RELGB_MISUSE, "job");
    FAILS(relgb_job_progress(NULL, &words, &length, &length), RELGB_MISUSE, "job");
    OK(relgb_job_progress(made, NULL, NULL, NULL));
    FAILS(relgb_job_result(NULL, &found), RELGB_MISUSE, "job");
    FAILS(relgb_job_result(made, NULL), RELGB_MISUSE, "value");
    FAILS(relgb_value_get(NULL, "", &found), RELGB_MISUSE, "value");
    FAILS(relgb_value_get(R, NULL, &found), RELGB_MISUSE, "path");
    FAILS(relgb_value_get(R, "", NULL), RELGB_MISUSE, "field");
    FAILS(relgb_value_integer(NULL, "", &integer), RELGB_MISUSE, "value");
    FAILS(relgb_value_integer(R, "characteristic", NULL), RELGB_MISUSE, "integer");
    FAILS(relgb_value_integers(R, "degrees", NULL, &length), RELGB_MISUSE, "data");
    FAILS(relgb_value_integers(R, "degrees", &data, NULL), RELGB_MISUSE, "length");
    FAILS(relgb_value_text(R, "order", NULL, NULL), RELGB_MISUSE, "data");
    relgb_job_free(made);
    relgb_job_free(NULL);
    relgb_value_free(NULL);
}

static void names_kinds_and_states(value R) {
    relgb_job *made;
    value found;
    int64_t integer;
    FAILS(relgb_job_new("grobner", &made), RELGB_MISUSE, "grobner");
    made = job("groebner_basis");
    FAILS(relgb_job_set_integer(made, "max_dgree", 1), RELGB_MISUSE, "max_dgree");
    FAILS(relgb_job_poll(made, -1), RELGB_MISUSE, "not been started");
    OK(relgb_job_start(made));
    FAILS(relgb_job_start(made), RELGB_MISUSE, "already");
    FAILS(relgb_job_set_value(made, "module", R), RELGB_MISUSE, "already");
    FAILS(relgb_job_poll(made, -1), RELGB_MISUSE, "needs the argument `module`");
    FAILS(relgb_job_result(made, &found), RELGB_MISUSE, "needs the argument `module`");
    relgb_job_free(made);
    FAILS(outcome(with(job("betti"), "module", R)), RELGB_MISUSE, "a ring is not a module");
    FAILS(relgb_value_get(R, "rank", &found), RELGB_MISUSE, "no field `rank`");
    FAILS(relgb_value_integer(R, "degrees", &integer), RELGB_MISUSE, "2 numbers");
    FAILS(relgb_value_integer(R, "order", &integer), RELGB_MISUSE, "not numbers");

    made = set(job("new_ring"), "characteristic=2;variables=x;threads=-1");
    FAILS(relgb_job_start(made), RELGB_INVALID, "threads");
    relgb_job_free(made);
}

static void refuses(const char *operation, value R, const char *arguments, relgb_status status,
                    const char *words) {
    relgb_job *made = set(job(operation), arguments);
    FAILS(outcome(R ? with(made, "ring", R) : made), status, words);
}

static void wrong_lengths(value R) {
    const int64_t one[] = {1};
    relgb_job *made = job("new_matrix");
    FAILS(relgb_job_set_integers(made, "starts", one, UINT64_MAX), RELGB_MISUSE, "length");
    FAILS(relgb_job_set_text(made, "text", "x", UINT64_MAX), RELGB_MISUSE, "length");
    relgb_job_free(made);

    const char *matrices[][2] = {
        {"rows=1;starts=", "`starts`"},
        {"rows=1;starts=0,2,1", "`starts`"},
        {"rows=1;starts=0,1000000000000;row_indices=0", "`row_indices` has 1 entries"},
        {"rows=1;starts=0,1;row_indices=0;exponents=1", "`exponents` has 1 entries"},
        {"rows=1;starts=0,1;row_indices=0;exponents=1,1;coefficients=1,2", "`coefficients`"},
        {"rows=1;starts=0,1;row_indices=1;exponents=1,1", "out of range"},
        {"rows=1;starts=0,1;row_indices=0;exponents=1,-1", "`exponents`: entry 1"},
        {"rows=1;starts=0,1;row_indices=0;monomials=1,1;monomial_indices=1", "out of range"},
        {"rows=1;starts=0,1;row_indices=0;exponents=1,1;coefficients=1/7", "divisible"},
        {"rows=1;text=x+z", "z"},
    };
    for (size_t i = 0; i < sizeof matrices / sizeof *matrices; i++)
        refuses("new_matrix", R, matrices[i][0], RELGB_INVALID, matrices[i][1]);
    refuses("new_free_module", R, "rank=2;degrees=0", RELGB_INVALID, "`degrees`");
    refuses("new_free_module", R, "rank=1000000000000", RELGB_LIMIT, "limit");
    refuses("new_complex", NULL, "characteristic=2;parameters=1;sizes=1000000000000;face_starts=0",
            RELGB_INVALID, "`face_starts`");
    refuses("new_flange", NULL, "characteristic=2;parameters=2;generators=1", RELGB_INVALID,
            "`generators`");
    refuses("new_diagram", NULL,
            "characteristic=2;parameters=1;degrees=0,1;dimensions=1,2;sources=0;axes=0;"
            "coefficients=1",
            RELGB_INVALID, "`coefficients`");
}

static void wrong_mathematics(value R) {
    refuses("new_ring", NULL, "characteristic=6;variables=x", RELGB_INVALID, "not prime");
    refuses("new_ring", NULL, "characteristic=2;variables=x;weights=-1", RELGB_INVALID, "global");
    refuses("new_complex", NULL,
            "characteristic=2;parameters=1;sizes=1,1;births=1,0;face_starts=0,0,1;faces=0",
            RELGB_INVALID, "cell 0 of degree 1");
    refuses("read", NULL, "path=no-such-file", RELGB_IO, "no-such-file");
    value M = subquotient(R, "rank=1", NULL, matrix(R, "rows=1;text=x^2+y+1"));
    FAILS(outcome(with(job("resolution"), "module", M)), RELGB_UNSUPPORTED, "nonminimal");
}

int main(void) {
    value R = run(set(job("new_ring"), "characteristic=7;variables=x,y"));
    null_pointers(R);
    names_kinds_and_states(R);
    wrong_lengths(R);
    wrong_mathematics(R);
    free_kept();
}
