// Every instruction set writes the same rows for a table, and refuses the same values.
#include <gtest/gtest.h>

#include "periodic/make.hpp"
#include "support/checks.hpp"
#include "support/known_tables.hpp"

namespace {

using namespace coscos::periodic;

constexpr std::size_t functions = 2 * most_lanes + 3;
constexpr Joint joints[] = {Joint::steps, Joint::linear, Joint::spline, Joint::pchip};

std::vector<const RowWriter*> available_writers() {
  std::vector<const RowWriter*> writers;
  for (const coscos::Backend backend : coscos::available_backends()) {
    if (backend != coscos::Backend::cuda) writers.push_back(&writer_of(backend));
  }
  return writers;
}

std::vector<double> numbers_of(const Pieces& made) {
  std::vector<double> numbers(made.row(0, 0), made.row(made.count(), 0));
  for (std::size_t i = 0; i < made.count(); ++i) {
    const Facts& facts = made.facts(i);
    numbers.insert(numbers.end(),
                   {facts.error, facts.negative_at.value_or(HUGE_VAL), made.average(i),
                    made.largest(i), made.has_inverse(i) ? 1.0 : 0.0});
  }
  numbers.push_back(made.view().has_steps ? 1 : 0);
  return numbers;
}

TEST(RowWriters, AllGiveTheBitsOfTheWriterOfOneLane) {
  for (int seed = 0; seed < 100; ++seed) {
    support::Random random(seed);
    const support::KnownTable like = support::known_table(random);
    std::vector<double> values;
    for (std::size_t i = 0; i < functions; ++i) {
      const double scale = std::abs(random.magnitude(-800, 800));
      const double least = random.one_in(3) ? -1 : 0;
      const bool has_zeros = seed % 2 == 0 && random.one_in(4);
      for (std::size_t row = 0; row < like.x.size(); ++row)
        values.push_back(has_zeros && random.one_in(2) ? 0 : scale * random.uniform(least, 1));
    }
    const auto by = [&](const RowWriter& writer) {
      return numbers_of(join(joints[seed / 2 % 4], {like.x.data(), like.x.size(), 1},
                             {values.data(), values.size(), 1}, functions, like.period, writer));
    };
    for (const RowWriter* writer : available_writers())
      EXPECT_TRUE(support::same_bits(by(*writer), by(writer_of_one()))) << seed << writer->lanes;
  }
}

TEST(RowWriters, AllFindTheExtremeAtEveryPosition) {
  for (const RowWriter* writer : available_writers()) {
    for (std::size_t count = 1; count <= functions; ++count) {
      for (std::size_t at = 0; at < count; ++at) {
        for (const std::ptrdiff_t stride : {1, 2}) {
          const auto with = [&](double value) {
            std::vector<double> values(count * stride, 1);
            values[at * stride] = value;
            const Range range = writer->range_of(values.data(), count, stride);
            return std::pair(range.least, range.most);
          };
          EXPECT_EQ(with(7), std::pair(0.0, 7.0));
          EXPECT_EQ(with(-7), std::pair(-7.0, count > 1 ? 1.0 : 0.0));
          for (const double bad : {HUGE_VAL, -HUGE_VAL, std::nan("")})
            EXPECT_EQ(with(bad).second, HUGE_VAL) << bad << " at " << at << " of " << count;
        }
      }
    }
  }
}

}  // namespace
