#include "periodic/cubic_rows.hpp"
#include "periodic/line_rows.hpp"
#include "periodic/range.hpp"
#include "periodic/totals.hpp"

namespace coscos::periodic {

const RowWriter& writer_of_one() {
  using kernel::periodic::fit_terms;
  static constexpr RowWriter writer{
      1, range_of<One>, write_lines<One>, write_cubics<One>, [](TotalGroup& group) {
        group.terms == fit_terms ? add_up<fit_terms, One>(group) : add_up_table<One>(group);
      }};
  return writer;
}

}  // namespace coscos::periodic
