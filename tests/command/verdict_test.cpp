// The judgement behind `coscos check`, given results that the library would never produce.
#include "cli/verdict.hpp"

#include <gtest/gtest.h>

#include "cli/evaluate.hpp"
#include "cli/sample.hpp"

namespace {

using namespace coscos::cli;

class CommandVerdict : public testing::Test {
 protected:
  void SetUp() override {
    source.next(rows);
    evaluate(settings, source, rows, results);
  }

  Verdict judge() {
    Verdict verdict;
    verdict.add(settings, source, rows, results, 0, 10);
    verdict.add(settings, source, rows, results, 10, 20);
    return verdict;
  }

  std::string first_broken() { return judge().first_broken.value_or(Finding{}).where; }

  Settings settings;
  Sample source{30, 5, 1};
  Rows rows;
  std::vector<double> results;
};

TEST_F(CommandVerdict, PassesRightResults) { EXPECT_TRUE(judge().passed()); }

TEST_F(CommandVerdict, NamesOneResultMovedSlightly) {
  results[17] += 1e-8;
  EXPECT_FALSE(judge().passed());
  EXPECT_EQ(first_broken(), "interval 18");
}

TEST_F(CommandVerdict, NamesANan) {
  results[29] = std::nan("");
  EXPECT_EQ(first_broken(), "interval 30");
}

TEST_F(CommandVerdict, HoldsEachMethodToItsOwnBound) {
  settings.options.method = coscos::Method::c1;
  evaluate(settings, source, rows, results);
  EXPECT_TRUE(judge().passed());
  settings.options.method = coscos::Method::c2;
  EXPECT_FALSE(judge().passed());
}

TEST_F(CommandVerdict, LooksAtImaginaryPartsToo) {
  settings.outer = coscos::Outer::expi;
  evaluate(settings, source, rows, results);
  EXPECT_TRUE(judge().passed());
  results[2 * 12 + 1] += 1e-8;
  EXPECT_EQ(first_broken(), "interval 13");
}

}  // namespace
