#include "targets.h"

#include <fstream>
#include <stdexcept>

namespace relate::fuzz {
namespace {

std::vector<std::string> linesOf(const std::string& name) {
  std::ifstream file(RELATE_FUZZ_FOLDER "/" + name);
  if (!file) throw std::runtime_error("cannot read fuzz/" + name);
  std::vector<std::string> lines;
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with('#')) lines.push_back(line);
  }
  return lines;
}

}  // namespace

std::vector<std::string> seedsOf(std::string_view target) { return linesOf("seeds/" + std::string(target) + ".txt"); }

std::vector<std::string> dictionary() {
  std::vector<std::string> words = linesOf("words.dict");
  for (std::string& word : words) word = word.substr(1, word.size() - 2);
  return words;
}

}  // namespace relate::fuzz
