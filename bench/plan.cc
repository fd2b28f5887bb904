// Prints the least CPU time, in ns, of one jerk-limited plan over a table of moves, and the worst
// relative error of their durations.
#include <cstdio>
#include <ctime>
#include <vector>

#include "../runtime/motion/core/ramp.cc"

namespace {

struct Row {
  double distance, v0, a0, vMax, aMax, jMax, duration;
};

}  // namespace

int main(int, char** argv) {
  using namespace sinker::motion;
  std::FILE* file = std::fopen(argv[1], "r");
  if (file == nullptr || std::fscanf(file, "%*s") != 0) return 1;
  std::vector<Row> rows;
  for (Row row; std::fscanf(file, "%lf,%lf,%lf,%lf,%lf,%lf,%lf", &row.distance, &row.v0, &row.a0,
                            &row.vMax, &row.aMax, &row.jMax, &row.duration) == 7;) {
    rows.push_back(row);
  }

  constexpr int kPasses = 20;
  double least = kInfinity, worst = 0;
  for (int run = 0; run < 30; ++run) {
    const std::clock_t start = std::clock();
    for (int pass = 0; pass < kPasses; ++pass) {
      for (const Row& row : rows) {
        const PointToPoint plan(row.distance, {0, row.v0, row.a0}, row.vMax,
                                {row.aMax, row.jMax, row.jMax});
        worst = std::max(worst, std::abs(plan.duration() / row.duration - 1));
      }
    }
    least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::printf("%g %g\n", least * 1e9 / (kPasses * static_cast<double>(rows.size())), worst);
}
