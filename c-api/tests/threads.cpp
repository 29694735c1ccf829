// The header from C++, with one value shared by several threads.
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "support.h"

using Value = std::unique_ptr<const relgb_value, decltype(&relgb_value_free)>;

static Value run(relgb_job *job) { return {result(job), relgb_value_free}; }

// The residue field of GF(101)[x, y, z]. What it is made from is freed first.
static Value residue_field() {
    Value R = run(set(job("new_ring"), "characteristic=101;variables=x,y,z"));
    Value F = run(set(with(job("new_free_module"), "ring", R.get()), "rank=1"));
    Value m = run(set(with(job("new_matrix"), "ring", R.get()), "rows=1;text=x+y,y+z,z"));
    return run(with(with(job("new_subquotient"), "ambient", F.get()), "relations", m.get()));
}

int main() {
    const Value k = residue_field();
    std::vector<std::thread> threads;
    for (int i = 0; i < 4; i++) {
        threads.emplace_back([&k, i] {
            const std::string missing = "field" + std::to_string(i);
            for (int round = 0; round < 5; round++) {
                value found;
                REQUIRE(relgb_value_get(k.get(), missing.c_str(), &found) == RELGB_MISUSE);
                Value betti = run(with(job("betti"), "module", k.get()));
                REQUIRE(is(betti.get(), "totals", "1,3,3,1"));
                REQUIRE(is(k.get(), "relations.starts", "0,2,4,5"));
                REQUIRE(strstr(relgb_last_error(), missing.c_str()));
            }
        });
    }
    for (auto &thread : threads) thread.join();
}
