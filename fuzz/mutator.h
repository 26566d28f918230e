#pragma once

#include <rapidjson/document.h>

#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace relate::fuzz {

/// Changes a JSON text by grafting parts of the seeds onto it, so that most inputs get past the parser and many
/// past the dialect.
class Mutator {
 public:
  Mutator(const std::vector<std::string>& seeds, std::vector<std::string> words);

  /// A text that is not JSON gets a piece of a seed spliced in. The same arguments give the same result.
  std::string mutate(std::string_view input, unsigned seed);

 private:
  using Value = rapidjson::Value;
  using Allocator = rapidjson::Document::AllocatorType;

  /// A value in a document. The items of an array have the array's key.
  struct Part {
    Value* value;
    std::string_view key;
  };

  static void collect(Value& value, std::string_view key, std::vector<Part>& parts);
  size_t below(size_t count) { return random_() % count; }
  /// Mostly one that stood under the same key.
  const Part& donorFor(std::string_view key);
  Value word(Allocator& allocator);
  Value scalar(const Value& old, Allocator& allocator);
  void change(const Part& part, Allocator& allocator);
  void changeObject(const Part& part, Allocator& allocator);
  void changeArray(const Part& part, Allocator& allocator);
  std::string swapPiece(std::string text);
  std::string splice(std::string text);

  std::vector<std::string> seeds_;
  std::vector<std::string> words_;
  std::vector<rapidjson::Document> documents_;
  std::vector<Part> donors_;
  std::minstd_rand random_;
};

}  // namespace relate::fuzz
