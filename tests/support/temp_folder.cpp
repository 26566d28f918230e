#include "support/temp_folder.h"

#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace relate::test {

TempFolder::TempFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "relate-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::system_error(errno, std::generic_category(), pattern);
  path_ = pattern;
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace relate::test
