#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace relate::test {

/// A new empty folder, removed with all that is in it when this object ends.
class TempFolder {
 public:
  TempFolder();
  ~TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;

  /// The path that a file called `name` has in this folder.
  std::string file(std::string_view name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

}  // namespace relate::test
