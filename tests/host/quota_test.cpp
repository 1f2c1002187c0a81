// A container's quota, read from a copy of the files that Linux shows.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>

#include "platform/processors.hpp"

namespace {

int quota_of(const std::string& groups, std::map<std::string, std::string> files) {
  const auto root = std::filesystem::temp_directory_path() / ("coscos" + std::to_string(getpid()));
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [name, text] : files) {
    const auto path = (root / "sys/fs/cgroup" / name).lexically_normal();
    create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  const int quota = coscos::platform::read_quota(root.c_str());
  remove_all(root);
  return quota;
}

TEST(Quota, IsTheLeastOfAGroupAndItsAncestorsRoundedUp) {
  EXPECT_EQ(quota_of("0::/", {{"cpu.max", "150000 100000"}}), 2);
  EXPECT_EQ(quota_of("0::/", {{"cpu.max", "1000 100000"}}), 1);
  EXPECT_EQ(quota_of("0::/a/b/c", {{"a/b/c/cpu.max", "max 100000"},
                                   {"a/b/cpu.max", "800000 100000"},
                                   {"a/cpu.max", "150000 50000"}}),
            3);
}

TEST(Quota, IsFoundInVersion1WhereAContainerSeesItsGroupAsTheRoot) {
  const std::map<std::string, std::string> files{{"cpu/cpu.cfs_quota_us", "400000"},
                                                 {"cpu/cpu.cfs_period_us", "100000"}};
  EXPECT_EQ(quota_of("5:memory:/docker/1\n4:cpu,cpuacct:/docker/1\n0::/", files), 4);
  EXPECT_EQ(quota_of("4:cpuset:/docker/1", files), 0);
}

TEST(Quota, IsNoneWhereThereIsNoLimitOrNoSense) {
  EXPECT_EQ(quota_of("0::/", {{"cpu.max", "max 100000"}}), 0);
  EXPECT_EQ(quota_of("1:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "1"}}),
            0);
  EXPECT_EQ(quota_of("0::/\nnonsense\n:", {{"cpu.max", "5 0"}}), 0);
  EXPECT_EQ(coscos::platform::read_quota("/no/such/folder"), 0);
}

}  // namespace
