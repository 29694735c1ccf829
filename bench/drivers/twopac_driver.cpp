// Minimal presentation of the middle homology of a one-critical two-parameter scc2020 file over
// GF(2), by the homology half of 2pac.
//
//     twopac_driver ROUTE INPUT OUTPUT
//
// ROUTE is `chunk` (with chunk preprocessing) or `plain`. The file is read by mpfree's reader, as
// 2pac's own is not in the source package. The last line of standard output is
// "parse SECONDS compute SECONDS".
#include <cassert>
#include <chrono>
#include <fstream>
#include <iostream>
#include <limits>
#include <tuple>

#include <scc/Scc.h>

#include "factor.hpp"
#include "lw.hpp"
#include "minimize.hpp"
#include "time_measurement.hpp"

using Clock = std::chrono::steady_clock;

static double since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

// The boundary matrices of the edges and of the triangles.
static std::pair<GradedMatrix, GradedMatrix> read(const char* path) {
  std::ifstream input(path);
  scc::Scc<> parser(input);
  std::vector<grade> grades[3];
  std::vector<std::vector<uint>> faces[3];
  std::vector<double> birth;
  std::vector<std::pair<long, int>> boundary;
  for (int degree = 0; degree < 3; ++degree) {
    parser.reset(3 - degree);
    while (parser.has_next_column(3 - degree)) {
      birth.clear();
      boundary.clear();
      parser.next_column(3 - degree, std::back_inserter(birth), std::back_inserter(boundary));
      grades[degree].push_back({birth[0], birth[1]});
      auto& column = faces[degree].emplace_back();
      for (auto entry : boundary) column.push_back(entry.first);
    }
  }
  parser.clear();
  auto matrix = [&](int degree) {
    SparseMatrix entries(grades[degree - 1].size(), std::move(faces[degree]));
    GradedMatrix result(grades[degree - 1], grades[degree], std::move(entries));
    result.sort_rows();
    result.sort_columns();
    return result;
  };
  return {matrix(1), matrix(2)};
}

static GradedMatrix present(GradedMatrix edges, GradedMatrix triangles, bool chunk) {
  std::vector<size_t> rows, columns;
  if (chunk) {
    std::tie(rows, columns, edges) = minimize(edges);
    triangles = triangles.get_rows(columns);
    std::tie(rows, columns, triangles) = minimize(triangles);
    edges = std::move(edges).get_columns(rows);
  }
  GradedMatrix cycles = std::get<0>(kernel_mgs(edges));
  auto [unused, boundaries, syzygies] = kernel_mgs(triangles);
  GradedMatrix relations = factor_matrix(boundaries, cycles);
  relations = std::move(relations).get_columns(std::get<0>(minimize(syzygies)));
  return std::get<2>(minimize(relations));
}

static void write(const char* path, GradedMatrix& presentation) {
  std::ofstream output(path);
  output.precision(17);
  output << "scc2020\n2\n" << presentation.columns() << ' ' << presentation.rows() << " 0\n";
  for (uint j = 0; j < presentation.columns(); ++j) {
    output << presentation.column_grades[j].x << ' ' << presentation.column_grades[j].y << " ;";
    while (presentation.data.pivot(j) != no_pivot) output << ' ' << presentation.data.pop_pivot(j);
    output << '\n';
  }
  for (grade birth : presentation.row_grades) output << birth.x << ' ' << birth.y << " ;\n";
}

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: twopac_driver chunk|plain INPUT OUTPUT\n";
    return 2;
  }
  Timing::mute();
  auto start = Clock::now();
  auto [edges, triangles] = read(argv[2]);
  const double parse = since(start);
  start = Clock::now();
  const bool chunk = std::string(argv[1]) == "chunk";
  GradedMatrix presentation = present(std::move(edges), std::move(triangles), chunk);
  const double compute = since(start);
  write(argv[3], presentation);
  std::cout << "parse " << parse << " compute " << compute << '\n';
}
