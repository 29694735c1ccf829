// Long jobs: progress, cancelling, memory limits, and what is left afterwards.
#define _POSIX_C_SOURCE 200809L
#include <dirent.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

// The cyclic 11-roots, whose basis takes hours.
static value cyclic(void) {
    enum { n = 11 };
    static char ideal[8000] = "rows=1;text=a*b*c*d*e*f*g*h*i*j*k-1";
    char *end = strchr(ideal, 0);
    for (int length = 1; length < n; length++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < length; j++)
                end += sprintf(end, "%c%c", j ? '*' : i ? '+' : ',', 'a' + (i + j) % n);
    value R = run(set(job("new_ring"), "characteristic=32003;variables=a,b,c,d,e,f,g,h,i,j,k"));
    return subquotient(R, "rank=1", matrix(R, ideal), NULL);
}

static void nap(void) { nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL); }

// Waits for the kernel to list one thread only, without calling the library.
static int is_alone_soon(void) {
    for (int tries = 0; tries < 6000; tries++, nap()) {
        int threads = 0;
        DIR *tasks = opendir("/proc/self/task");
        for (struct dirent *task; (task = readdir(tasks));) threads += task->d_name[0] != '.';
        closedir(tasks);
        if (threads == 1) return 1;
    }
    return 0;
}

static relgb_job *started(value module, const char *arguments) {
    relgb_job *made = set(with(job("groebner_basis"), "module", module), arguments);
    OK(relgb_job_start(made));
    return made;
}

static void cancelling(value M) {
    relgb_job *made = started(M, "threads=2");
    const char *phase = "";
    uint64_t done, total;
    value found;
    while (!*phase) {
        REQUIRE(relgb_job_poll(made, 10) == RELGB_RUNNING);
        OK(relgb_job_progress(made, &phase, &done, &total));
    }
    REQUIRE(relgb_job_result(made, &found) == RELGB_RUNNING && found == NULL);
    OK(relgb_job_cancel(made));
    FAILS(relgb_job_poll(made, -1), RELGB_CANCELLED, "cancelled");
    FAILS(relgb_job_result(made, &found), RELGB_CANCELLED, "cancelled");
    REQUIRE(is_alone_soon());
    relgb_job_free(made);

    made = with(job("groebner_basis"), "module", M);
    OK(relgb_job_cancel(made));
    REQUIRE(outcome(made) == RELGB_CANCELLED);

    relgb_job_free(started(M, ""));
    REQUIRE(is_alone_soon());
}

static void keepalive(value M) {
    relgb_job *made = started(M, "keepalive=200");
    REQUIRE(relgb_job_poll(made, 1) == RELGB_RUNNING);
    REQUIRE(relgb_job_poll(made, 600) == RELGB_RUNNING);
    REQUIRE(is_alone_soon());
    REQUIRE(relgb_job_poll(made, 0) == RELGB_CANCELLED);
    relgb_job_free(made);
}

static void memory_limit(value M) {
    relgb_job *made = started(M, "memory_limit=2000000");
    FAILS(relgb_job_poll(made, -1), RELGB_MEMORY, "memory limit");
    REQUIRE(is_alone_soon());
    relgb_job_free(made);
}

static void forking(value M) {
    pid_t child = fork();
    if (child == 0) {
        value basis = run(set(with(job("groebner_basis"), "module", M), "max_degree=2"));
        REQUIRE(is(basis, "module.generators.columns", "2"));
        free_kept();
        exit(0);
    }
    int status;
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    value M = cyclic();
    cancelling(M);
    keepalive(M);
    memory_limit(M);
    forking(M);
    free_kept();
}
