#include "support/library_path.h"

namespace relate::test {

const char* libraryPath() { return RELATE_LIBRARY_PATH; }

}  // namespace relate::test
